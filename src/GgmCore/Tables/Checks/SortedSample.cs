using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Stands in for a sorted column, at the cost of one pass over a long one.</summary>
internal static class SortedSample
{
    private const int LeastSize = 500;

    /// <summary>A value that the sample holds less often than this, at one of its ends, is counted in the whole column.</summary>
    private const int TailRank = 4;

    /// <summary>All of the rows, or some spread evenly over them but with no period that the data could share.</summary>
    public static int[] Rows(int rows, int most)
    {
        int[] chosen = new int[Math.Min(rows, most)];
        for (int k = 0; k < chosen.Length; k++)
        {
            long start = (long)k * rows / chosen.Length,
                end = (k + 1L) * rows / chosen.Length;

            chosen[k] = (int)(start + (long)((k * MathNet.Numerics.Constants.GoldenRatio % 1) * (end - start)));
        }

        return chosen;
    }

    /// <summary>The observed cells, ascending: all of a short column, and of a long one a sample with both tails whole.</summary>
    public static double[] WithTails(ReadOnlySpan<double> cells)
    {
        // The tails shrink as the sample grows, and this size makes the two about equal.
        int size = Math.Max(LeastSize, (int)Math.Sqrt(2.0 * TailRank * cells.Length));
        List<double> kept = new(size);
        foreach (int row in Rows(cells.Length, size))
        {
            if (!double.IsNaN(cells[row]))
            {
                kept.Add(cells[row]);
            }
        }

        kept.Sort();
        if (cells.Length > size)
        {
            (double low, double high) =
                kept.Count < 2 * TailRank
                    ? (double.PositiveInfinity, double.NegativeInfinity)
                    : (kept[TailRank - 1], kept[^TailRank]);
            kept.RemoveAll(cell => cell < low || cell > high);
            SpanKernels.AddOutside(kept, cells, low, high);
            kept.Sort();
        }

        return [.. kept];
    }
}
