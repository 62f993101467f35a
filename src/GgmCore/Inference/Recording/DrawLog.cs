using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgmCore.Exchange;
using static GgmCore.Exchange.SparseWords;

namespace GgmCore.Inference.Recording;

/// <summary>
/// One chain's kept draws in their stored form. A draw is a bit for each variable, in 64-bit words, set where the
/// value is not zero, and then those values. Most entries of a precision matrix are zero. A listed log holds a
/// <see cref="ListedDraw"/> for each draw instead.
/// </summary>
public sealed class DrawLog(int width, bool isListed = false)
{
    /// <summary>A listed log leaves room for its later draws to be this much larger than the latest.</summary>
    private const double Headroom = 1.25;

    private byte[] bytes = [];
    private int used,
        mask,
        drawsLeft;

    /// <summary>Makes room for this many more draws. Pages that stay untouched cost no memory.</summary>
    public void Reserve(int draws)
    {
        if (draws == 0)
        {
            return;
        }

        // A listed draw's size is not known yet, but a restored log must still not be written into.
        drawsLeft = draws;
        MoveTo(used + (isListed ? 0 : 8L * draws * (MaskWords(width) + width)));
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
            ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(rest);
            int size =
                8 * (isListed ? new ListedDraw(words).Words : MaskWords(width) + PopCount(words[..MaskWords(width)]));
            if (draw % keepEvery == 0)
            {
                rest[..size].CopyTo(bytes.AsSpan(used));
                used += size;
            }

            rest = rest[size..];
        }
    }

    /// <summary>Starts a draw, whose variables are all zero until they are set. A listed draw is appended whole instead.</summary>
    public void Begin()
    {
        if (isListed)
        {
            return;
        }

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

    /// <summary>Adds a draw to a listed log.</summary>
    public void Append(ReadOnlySpan<int> variables, ReadOnlySpan<double> values, ReadOnlySpan<double> appendix)
    {
        long size = 8 * ListedDraw.WordsOf(variables.Length, appendix.Length);
        if (used + size > Array.MaxLength)
        {
            throw new GgmException(
                FailureKind.OutOfMemory,
                "The graph has so many edges that one chain's draws pass 2 GB. Use a smaller `max_draws_mb`."
            );
        }

        if (used + size > bytes.Length)
        {
            MoveTo(used + (long)(Headroom * size * Math.Max(drawsLeft, 1)));
        }

        ListedDraw.Write(bytes.AsSpan(used, (int)size), variables, values, appendix);
        (used, drawsLeft) = (used + (int)size, drawsLeft - 1);
    }

    public ReadOnlyMemory<byte> Bytes => bytes.AsMemory(0, used);

    public Value ToValue() => Value.Bytes(bytes, used);

    private void MoveTo(long room)
    {
        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(room, Array.MaxLength));
        bytes.AsSpan(0, used).CopyTo(larger);
        bytes = larger;
    }
}
