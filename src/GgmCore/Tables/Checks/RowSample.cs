using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tables.Checks;

/// <summary>
/// All of a short table, or evenly spread runs of a long one's rows, so that a check costs the same however long it is.
/// </summary>
internal sealed class RowSample
{
    private const int FewestRows = 600,
        RowsPerColumn = 10,
        RunLength = 30;

    private readonly int[] rows;
    private readonly Lazy<Matrix> correlations;
    private readonly Lazy<RowSample> scores;

    private RowSample(int[] rows, double[][] columns)
    {
        (this.rows, Columns) = (rows, columns);
        Standardized = Array.ConvertAll(columns, Standardize);
        IsComplete = !Array.Exists(columns, column => double.IsNaN(Kernels.Dot(column, column)));
        correlations = new(() => CorrelationsOf(Standardized));
        scores = new(() => Map(NormalScores));
    }

    public int Count => rows.Length;

    /// <summary>NaN is a missing cell.</summary>
    public double[][] Columns { get; }

    /// <summary>Each column with a mean of 0 and a sum of squares of 1, unless it is constant. A missing cell is 0.</summary>
    public double[][] Standardized { get; }

    public bool IsComplete { get; }

    /// <summary>Missing cells shrink them, but leave the matrix semi-definite.</summary>
    public Matrix Correlations => correlations.Value;

    public RowSample Scores => scores.Value;

    public static RowSample Of(Table table) =>
        Of(table.Rows, table.Variables.Count, (row, column) => table.Cells(column)[row]);

    public static RowSample Of(int length, int size, Func<int, int, double> cell)
    {
        int runs = Math.Max(FewestRows, RowsPerColumn * size) / RunLength;
        int[] rows =
            length <= runs * RunLength
                ? [.. Enumerable.Range(0, length)]
                :
                [
                    .. Enumerable
                        .Range(0, runs)
                        .SelectMany(run => Enumerable.Range((int)((long)run * length / runs), RunLength)),
                ];
        return new(
            rows,
            [.. Enumerable.Range(0, size).Select(column => Array.ConvertAll(rows, row => cell(row, column)))]
        );
    }

    public static Matrix CorrelationsOf(double[][] standardized)
    {
        Matrix products = new(standardized.Length),
            block = new(RowProducts.RowsPerBlock, standardized.Length);
        for (int first = 0, length = standardized.FirstOrDefault()?.Length ?? 0; first < length; first += block.Rows)
        {
            int count = Math.Min(block.Rows, length - first);
            foreach ((int column, double[] cells) in standardized.Index())
            {
                for (int row = 0; row < count; row++)
                {
                    block[row, column] = cells[first + row];
                }
            }

            CrossProducts.AddLower(products, block, block, count);
        }

        CrossProducts.Mirror(products);
        return products;
    }

    public RowSample Map(Converter<double[], double[]> change) => new(rows, Array.ConvertAll(Columns, change));

    /// <summary>These columns, in the rows that hold all of them.</summary>
    public RowSample CompleteIn(int[] columns)
    {
        double[][] chosen = Array.ConvertAll(columns, column => Columns[column]);
        if (IsComplete)
        {
            return new(rows, chosen);
        }

        double[] gaps = new double[Count];
        Array.ForEach(chosen, column => Kernels.AddScaled(gaps, 0, column));
        int[] kept = [.. Enumerable.Range(0, Count).Where(k => gaps[k] == 0)];
        return new(
            Array.ConvertAll(kept, k => rows[k]),
            Array.ConvertAll(chosen, column => Array.ConvertAll(kept, k => column[k]))
        );
    }

    /// <summary>Whether the sample's row comes straight after the one before it in the table too.</summary>
    public bool Follows(int k) => rows[k] == rows[k - 1] + 1;

    private static double[] Standardize(double[] cells)
    {
        // Halves, and then units of the range, keep the largest numbers from overflowing.
        (double least, double most, double sum, int count) = (double.MaxValue, double.MinValue, 0, 0);
        foreach (double cell in cells)
        {
            (least, most) = (cell < least ? cell : least, cell > most ? cell : most);
        }

        double[] result = new double[cells.Length];
        double unit = 1 / ((most / 2) - (least / 2));
        if (!(most > least && double.IsFinite(unit)))
        {
            return result;
        }

        for (int k = 0; k < cells.Length; k++)
        {
            result[k] = ((cells[k] / 2) - (least / 2)) * unit;
            (sum, count) = double.IsNaN(cells[k]) ? (sum, count) : (sum + result[k], count + 1);
        }

        double mean = sum / count;
        for (int k = 0; k < cells.Length; k++)
        {
            result[k] = double.IsNaN(cells[k]) ? 0 : result[k] - mean;
        }

        Kernels.Scale(result, 1 / Math.Sqrt(Kernels.Dot(result, result)));
        return result;
    }

    private static double[] NormalScores(double[] cells)
    {
        int[] order = [.. Enumerable.Range(0, cells.Length).Where(k => !double.IsNaN(cells[k]))];
        double[] sorted = Array.ConvertAll(order, k => cells[k]),
            result = [.. cells];
        Array.Sort(sorted, order);
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && sorted[end] == sorted[start])
            {
                end++;
            }

            double score = Normal.InvCDF(0, 1, (start + end) / (2.0 * order.Length));
            Array.ForEach(order[start..end], k => result[k] = score);
        }

        return result;
    }
}
