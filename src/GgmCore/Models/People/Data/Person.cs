using GgmCore.Numerics;

namespace GgmCore.Models.People.Data;

/// <summary>A person's own units: a value y in the chain's units is Factor (y - Origin) in them.</summary>
/// <param name="Origins">The person's observed means.</param>
/// <param name="Factors">One over the person's standard deviations, or all 1.</param>
/// <param name="Shortfalls">The variance that each row is given besides, where the person hardly moves.</param>
internal sealed record PersonScale(double[] Origins, double[] Factors, double[] Shortfalls);

/// <summary>One person's data. The windows without a missing cell enter only by their moments.</summary>
internal sealed class Person
{
    private readonly PeopleShape shape;

    /// <summary>Rows with less than the least depth are conditioned on, and must be complete.</summary>
    public Person(string label, Series series, PersonScale scale, PeopleShape shape, int leastDepth)
    {
        (Label, Series, Scale, this.shape) = (label, series, scale, shape);
        int[] rows = [.. Enumerable.Range(0, series.Rows.Length)];
        Counts =
        [
            .. Enumerable.Range(0, shape.Lags + 1).Select(depth => depth < leastDepth ? 0 : series.Depths.Count(depth)),
        ];
        Moments = [.. Counts.Select((count, depth) => count == 0 ? null : new Matrix(shape.Width * (depth + 1)))];
        Gaps =
        [
            .. from row in rows
            let columns = Enumerable
                .Range(0, shape.Size)
                .Where(j => double.IsNaN(series.Cells[(row * shape.Width) + j]))
                .ToArray()
            where columns.Length > 0
            select (row, columns),
        ];
        ILookup<bool, int> windows = rows.Where(row => series.Depths[row] >= leastDepth)
            .ToLookup(row => Window(series.Cells, row).Contains(double.NaN));
        OpenWindows = [.. windows[true]];
        AddWindows(series.Cells, [.. windows[false]], Moments);
    }

    public string Label { get; }

    public Series Series { get; }

    public PersonScale Scale { get; }

    /// <summary>The modelled rows of each depth.</summary>
    public int[] Counts { get; }

    /// <summary>The cross-products of the complete windows of each depth. Null for a depth without rows.</summary>
    public Matrix?[] Moments { get; }

    /// <summary>The rows that have all their lags.</summary>
    public IEnumerable<int> PairRows =>
        Enumerable.Range(0, Series.Rows.Length).Where(row => Series.Depths[row] == shape.Lags);

    /// <summary>The rows with missing cells, and the columns of those.</summary>
    public (int Row, int[] Columns)[] Gaps { get; }

    /// <summary>The rows whose window has a missing cell.</summary>
    public int[] OpenWindows { get; }

    public void AddWindows(double[] cells, int[] rows, Matrix?[] moments)
    {
        foreach (int row in rows)
        {
            Crew.ThrowIfCancelled();
            ReadOnlySpan<double> window = Window(cells, row);
            Matrix sums = moments[Series.Depths[row]]!;
            for (int k = 0; k < window.Length; k++)
            {
                Kernels.AddScaled(sums.Row(k), window[k], window);
            }
        }
    }

    private ReadOnlySpan<double> Window(double[] cells, int row) =>
        cells.AsSpan(row * shape.Width, (Series.Depths[row] + 1) * shape.Width);
}
