using GgmCore.Tables;

namespace GgmCore.Inference.Prediction;

/// <summary>Observations x size, column-major, with NaN for a missing cell, and their covariates if the model has any.</summary>
internal sealed record GivenRows(double[] Cells, DesignMatrix? Design = null)
{
    /// <summary>By column: see <see cref="Column.Limit"/>. Null if the model has none.</summary>
    public double[]? Limits { get; init; }

    public double LimitOf(int column) => Limits?[column] ?? double.NaN;
}

/// <summary>Observations with missing cells, rearranged so that those that miss the same cells stand together.</summary>
internal sealed class Observations
{
    private readonly double[] cells;

    public Observations(GivenRows rows, int size)
    {
        ((double[] given, Design), Given) = (rows, rows);
        (Size, int count) = (size, given.Length / size);
        int[] all = [.. Enumerable.Range(0, size).OrderBy(cell => double.IsFinite(rows.LimitOf(cell)))];
        var patterns = EqualityComparer<int[]>.Create(
            (first, second) => first.AsSpan().SequenceEqual(second),
            pattern => pattern.Aggregate(0, HashCode.Combine)
        );
        (int Source, int[] Missing)[] grouped =
        [
            .. Enumerable
                .Range(0, count)
                .GroupBy(row => Array.FindAll(all, cell => double.IsNaN(given[row + (count * cell)])), patterns)
                .SelectMany(group => group, (group, row) => (row, group.Key)),
        ];
        Sources = Array.ConvertAll(grouped, row => row.Source);
        Missing = Array.ConvertAll(grouped, row => row.Missing);
        cells = new double[given.Length];
        for (int at = 0; at < cells.Length; at++)
        {
            cells[at] = given[Sources[at % count] + (at - (at % count))];
        }
    }

    public int Count => Sources.Length;

    public int Size { get; }

    public GivenRows Given { get; }

    /// <summary>In the given order.</summary>
    public DesignMatrix? Design { get; }

    /// <summary>Each observation's place among the given ones.</summary>
    public int[] Sources { get; }

    /// <summary>Each observation's missing cells, the undetected ones last. Equal lists are one object.</summary>
    public int[][] Missing { get; }

    public int MostMissing => Missing.Select(pattern => pattern.Length).DefaultIfEmpty().Max();

    public int Undetected(int at) =>
        Given.Limits is null ? 0 : Missing[at].Count(cell => double.IsFinite(Given.LimitOf(cell)));

    public ReadOnlySpan<double> Cell(int cell) => cells.AsSpan(cell * Count, Count);
}
