using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgmCore.Exchange;
using static GgmCore.Exchange.SparseWords;

namespace GgmCore.Inference.Recording;

/// <summary>
/// One chain's kept draws in their stored form. A draw is a bit for each variable, in 64-bit words, set where the
/// value is not zero, and then those values. Most entries of a precision matrix are zero.
/// </summary>
public sealed class DrawLog(int width)
{
    private byte[] bytes = [];
    private int used,
        mask;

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
            ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(rest)[..MaskWords(width)];
            int size = 8 * (words.Length + PopCount(words));
            if (draw % keepEvery == 0)
            {
                rest[..size].CopyTo(bytes.AsSpan(used));
                used += size;
            }

            rest = rest[size..];
        }
    }

    /// <summary>Starts a draw, whose variables are all zero until they are set.</summary>
    public void Begin()
    {
        (mask, used) = (used, used + (8 * MaskWords(width)));
        bytes.AsSpan(mask..used).Clear();
    }

    /// <summary>The variables must come in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int variable, double value)
    {
        if (value != 0)
        {
            bytes[mask + (variable >> 3)] |= (byte)(1 << (variable & 7));
            MemoryMarshal.Write(bytes.AsSpan(used), in value);
            used += sizeof(double);
        }
    }

    public ReadOnlyMemory<byte> Bytes => bytes.AsMemory(0, used);

    public Value ToValue() => Value.Bytes(bytes, used);
}
