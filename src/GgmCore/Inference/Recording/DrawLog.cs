using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Numerics;
using static GgmCore.Exchange.SparseWords;

namespace GgmCore.Inference.Recording;

/// <summary>
/// One chain's kept draws in their stored form. A draw is a bit for each variable, in 64-bit words, set where the
/// value is not zero, and then those values. Most entries of a precision matrix are zero.
/// </summary>
public sealed class DrawLog(int width)
{
    private byte[] bytes = [];
    private int used;

    /// <summary>Makes room for this many more draws. Pages that stay untouched cost no memory.</summary>
    public void Reserve(int draws)
    {
        if (draws == 0)
        {
            return;
        }

        long room = used + (8L * draws * (MaskWords(width) + width));
        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(room, Array.MaxLength));
        bytes.AsSpan(0, used).CopyTo(larger);
        bytes = larger;
    }

    /// <summary>Starts from a stored log, of which it keeps the last draw in each group of so many.</summary>
    public void Restore(Value log, int keepEvery)
    {
        (bytes, used) = ((byte[])log.Items, log.Length);
        if (keepEvery == 1)
        {
            return;
        }

        ReadOnlySpan<byte> rest = bytes.AsSpan(0, used);
        (bytes, used) = (GC.AllocateUninitializedArray<byte>(used), 0);
        for (int draw = 1; !rest.IsEmpty; draw++)
        {
            ReadOnlySpan<ulong> mask = MemoryMarshal.Cast<byte, ulong>(rest)[..MaskWords(width)];
            int size = 8 * (mask.Length + PopCount(mask));
            if (draw % keepEvery == 0)
            {
                rest[..size].CopyTo(bytes.AsSpan(used));
                used += size;
            }

            rest = rest[size..];
        }
    }

    public void Append(ReadOnlySpan<double> draw)
    {
        Span<ulong> mask = MemoryMarshal.Cast<byte, ulong>(bytes.AsSpan(used))[..MaskWords(width)];
        Span<double> values = MemoryMarshal.Cast<byte, double>(bytes.AsSpan(used))[mask.Length..];
        int count = 0;
        for (int word = 0; word < mask.Length; word++)
        {
            ReadOnlySpan<double> part = draw.Slice(word * 64, Math.Min(64, width - (word * 64)));
            mask[word] = SpanKernels.NonZeros(part);
            for (ulong rest = mask[word]; rest != 0; rest &= rest - 1)
            {
                values[count++] = part[System.Numerics.BitOperations.TrailingZeroCount(rest)];
            }
        }

        used += 8 * (mask.Length + count);
    }

    public ReadOnlyMemory<byte> Bytes => bytes.AsMemory(0, used);

    public Value ToValue() => Value.Bytes(bytes, used);
}
