using GgmCore.Tables;
using MathNet.Numerics.Distributions;

namespace GgmCore.Models.Types.Copula;

/// <summary>A column's order: its observed rows by level, where a level is a value that occurs.</summary>
public sealed class RankedColumn
{
    public RankedColumn(Table table, int column)
    {
        ReadOnlySpan<double> cells = table.Cells(column);
        int observed = table.RequireVariation(column).Count;
        double[] sorted = new double[observed];
        Rows = new int[observed];
        for (int row = 0, k = 0; row < cells.Length; row++)
        {
            if (!double.IsNaN(cells[row]))
            {
                (sorted[k], Rows[k++]) = (cells[row], row);
            }
        }

        Array.Sort(sorted, Rows);
        Starts = [.. Enumerable.Range(0, observed).Where(k => k == 0 || sorted[k] != sorted[k - 1]), observed];
        Values = [.. Starts.SkipLast(1).Select(start => sorted[start])];
        Scores = [.. Starts[1..^1].Select(below => Normal.InvCDF(0, 1, (double)below / observed))];
        for (int level = 0; level < Levels; level++)
        {
            // With rising rows within a level, a pass in the table's order reads each level in sequence.
            Rows.AsSpan(Range(level)).Sort();
        }

        if (Values[0] < table.Columns[column].Limit)
        {
            double ScoreOf(int place) => Normal.InvCDF(0, 1, (place + 0.5) / observed);
            Tail = new(
                table.Columns[column].Limit,
                sorted[Starts[1]..],
                [.. Enumerable.Range(Starts[1], observed - Starts[1]).Select(ScoreOf)]
            );
        }

        Places = new int[cells.Length];
        for (int row = 0, next = observed; row < cells.Length; row++)
        {
            Places[row] = double.IsNaN(cells[row]) ? next++ : 0;
        }

        for (int place = 0; place < observed; place++)
        {
            Places[Rows[place]] = place;
        }
    }

    public int[] Rows { get; }

    /// <summary>Where each of the table's rows stands in <see cref="Rows"/>. The missing ones follow, in their order.</summary>
    public int[] Places { get; }

    /// <summary>Where each level begins in <see cref="Rows"/>, and at the end their count.</summary>
    public int[] Starts { get; }

    public double[] Values { get; }

    /// <summary>The normal score of the share of cells up to and in each level but the last.</summary>
    public double[] Scores { get; }

    public int Levels => Values.Length;

    /// <summary>Null unless the first level holds the cells below a detection limit.</summary>
    public UndetectedTail? Tail { get; }

    /// <summary>How many of the rising cuts lie below a point.</summary>
    public static int LevelAmong(ReadOnlySpan<double> cuts, double point) =>
        cuts.BinarySearch(point) is int at && at < 0 ? ~at : at;

    /// <summary>Whether other cells have this order or its reverse, ties included, wherever both are observed.</summary>
    public bool OrdersLike(ReadOnlySpan<double> other)
    {
        (int shared, int direction, int lastLevel, double last) = (0, 0, -1, 0);
        for (int level = 0; level < Levels; level++)
        {
            foreach (int row in Rows.AsSpan(Range(level)))
            {
                if (double.IsNaN(other[row]))
                {
                    continue;
                }

                int step = other[row].CompareTo(last);
                bool rises = level > lastLevel;
                if (shared++ > 0 && (rises ? step == 0 || step == -direction : step != 0))
                {
                    return false;
                }

                (direction, lastLevel, last) = (rises && shared > 1 ? step : direction, level, other[row]);
            }
        }

        return direction != 0 && shared >= CollinearSets.FewestSharedRows;
    }

    /// <summary>The sum of squares of the cells' expected normal scores: their count, less what ties hide.</summary>
    public double RevealedSquares()
    {
        double Density(int cut) => cut < 0 || cut == Scores.Length ? 0 : Normal.PDF(0, 1, Scores[cut]);
        return Enumerable
            .Range(0, Levels)
            .Sum(level =>
                Math.Pow(Rows.Length * (Density(level - 1) - Density(level)), 2) / (Starts[level + 1] - Starts[level])
            );
    }

    public Range Range(int level) => Starts[level]..Starts[level + 1];

    public double ValueAt(double score) =>
        Tail is not null && score <= Scores[0] ? Tail.ValueAt(Scores[0] - score) : Values[LevelAmong(Scores, score)];
}
