using System.Runtime.InteropServices;

namespace GgmCore.Inference.Recording;

/// <summary>
/// A stored draw that lists its non-zero variables, where a bit for each would cost more than the values. In 64-bit words it
/// is two 32-bit counts; the variables, rising, in 32 bits each; their values; and an appendix of further numbers.
/// </summary>
internal readonly ref struct ListedDraw
{
    /// <summary>The words begin with the draw, and may go on beyond it.</summary>
    public ListedDraw(ReadOnlySpan<ulong> words)
    {
        (int count, int appended) = Counts(words);
        Words = (int)WordsOf(count, appended);
        Variables = MemoryMarshal.Cast<ulong, int>(words[1..Words])[..count];
        ReadOnlySpan<double> numbers = MemoryMarshal.Cast<ulong, double>(words[(Words - count - appended)..Words]);
        Values = numbers[..count];
        Appendix = numbers[count..];
    }

    public int Words { get; }

    public ReadOnlySpan<int> Variables { get; }

    public ReadOnlySpan<double> Values { get; }

    public ReadOnlySpan<double> Appendix { get; }

    public static long WordsOf(long count, long appended) => 1 + ((count + 1) / 2) + count + appended;

    /// <summary>Whether the words begin with a whole draw of a quantity of this width.</summary>
    public static bool IsSound(ReadOnlySpan<ulong> words, int width)
    {
        (int count, int appended) = Counts(words);
        if (count < 0 || appended < 0 || WordsOf(count, appended) > words.Length)
        {
            return false;
        }

        int last = -1;
        foreach (int variable in new ListedDraw(words).Variables)
        {
            if (variable <= last)
            {
                return false;
            }

            last = variable;
        }

        return last < width;
    }

    /// <summary>The target has exactly the draw's size.</summary>
    public static void Write(
        Span<byte> target,
        ReadOnlySpan<int> variables,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> appendix
    )
    {
        target.Clear();
        Span<int> wholes = MemoryMarshal.Cast<byte, int>(target);
        (wholes[0], wholes[1]) = (variables.Length, appendix.Length);
        variables.CopyTo(wholes[2..]);
        Span<double> numbers = MemoryMarshal.Cast<byte, double>(target)[^(values.Length + appendix.Length)..];
        values.CopyTo(numbers);
        appendix.CopyTo(numbers[values.Length..]);
    }

    private static (int Variables, int Appended) Counts(ReadOnlySpan<ulong> words) =>
        ((int)words[0], (int)(words[0] >> 32));
}
