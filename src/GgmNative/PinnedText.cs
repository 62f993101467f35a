using System.Text;

namespace GgmNative;

/// <summary>C strings in arrays that the collector never moves, and frees once they are unreachable.</summary>
internal static class PinnedText
{
    /// <summary>The strings one after another in UTF-8, each followed by a zero byte.</summary>
    public static byte[] Encode(params ReadOnlySpan<string> strings)
    {
        int size = 0;
        foreach (string text in strings)
        {
            size = checked(size + SizeOf(text));
        }

        byte[] buffer = GC.AllocateArray<byte>(size, pinned: true);
        int offset = 0;
        foreach (string text in strings)
        {
            offset += Encoding.UTF8.GetBytes(text, buffer.AsSpan(offset)) + 1;
        }

        return buffer;
    }

    /// <summary>The bytes that one string takes, with its zero.</summary>
    public static int SizeOf(string text) => Encoding.UTF8.GetByteCount(text) + 1;
}
