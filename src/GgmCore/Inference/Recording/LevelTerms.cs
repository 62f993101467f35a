using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Inference.Recording;

/// <summary>Parts one column's terms into those of a factor of many levels, and the others.</summary>
/// <param name="First">The place of the factor's first term, which is that of its second level.</param>
/// <param name="Averages">For each level, the other terms' averages over its rows.</param>
internal sealed record LevelTerms(int First, Matrix Averages)
{
    public int Count => Averages.Rows;

    public int Terms => Averages.Columns + Count - 1;

    /// <summary>The places of the other terms.</summary>
    public int[] Others { get; } =
    [.. Enumerable.Range(0, Averages.Columns).Select(k => k < First ? k : k + Averages.Rows - 1)];

    public static LevelTerms Of(DesignMatrix design, int[] levelOfRow, int first)
    {
        int[] counts = [.. levelOfRow.CountBy(level => level).OrderBy(each => each.Key).Select(each => each.Value)];
        var levels = new LevelTerms(first, new Matrix(counts.Length, design.Terms.Length - counts.Length + 1));
        foreach ((int row, int term, double value) in design.Entries)
        {
            if (Array.BinarySearch(levels.Others, term) is >= 0 and int other)
            {
                levels.Averages[levelOfRow[row], other] += value / counts[levelOfRow[row]];
            }
        }

        return levels;
    }

    public void WriteOthers(ReadOnlySpan<double> terms, Span<double> others)
    {
        terms[..First].CopyTo(others);
        terms[(First + Count - 1)..].CopyTo(others[First..]);
    }

    /// <summary>Each level's fitted value, averaged over its rows.</summary>
    public void WriteAverages(ReadOnlySpan<double> terms, Span<double> averages)
    {
        for (int level = 0; level < Count; level++)
        {
            averages[level] = (level == 0 ? 0 : terms[First + level - 1]) + OfOthers(level, terms);
        }
    }

    /// <summary>What the other terms add to a level's average.</summary>
    public double OfOthers(int level, ReadOnlySpan<double> terms) =>
        Kernels.Dot(Averages.Row(level)[..First], terms)
        + Kernels.Dot(Averages.Row(level)[First..], terms[(First + Count - 1)..]);
}
