using System.Numerics;

namespace GgmCore.Numerics;

/// <summary>Sets of numbers, in which bit k of word w stands for 64 w + k.</summary>
internal static class Bits
{
    /// <summary>Lists the members, in rising order, at the start of the buffer.</summary>
    public static Span<int> List(ReadOnlySpan<ulong> words, Span<int> buffer)
    {
        int count = 0;
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong rest = words[word]; rest != 0; rest &= rest - 1)
            {
                buffer[count++] = (word << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }

        return buffer[..count];
    }
}
