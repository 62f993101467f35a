using GgmCore.Exchange;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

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
    private readonly Lazy<RowSample> scores;
    private Matrix? correlations;

    private RowSample(int[] rows, double[][] columns)
    {
        (this.rows, Columns) = (rows, columns);
        Standardized = Each(columns, Standardize);
        IsComplete = !Array.Exists(columns, column => double.IsNaN(Kernels.Dot(column, column)));
        scores = new(() => new(rows, Each(columns, NormalScores)) { HoldsScores = true });
    }

    public int Count => rows.Length;

    /// <summary>NaN is a missing cell.</summary>
    public double[][] Columns { get; }

    /// <summary>Each column with a mean of 0 and a sum of squares of 1, unless it is constant. A missing cell is 0.</summary>
    public double[][] Standardized { get; }

    public bool IsComplete { get; }

    public bool HoldsScores { get; private init; }

    /// <summary>Missing cells shrink them, but leave the matrix semi-definite.</summary>
    public Matrix Correlations =>
        correlations ??= CrossProducts.Of(Count, Columns.Length, (row, k) => Standardized[k][row]);

    public RowSample Scores => scores.Value;

    public static RowSample Of(Table table) =>
        Of(table.Rows, table.Variables.Count, (row, column) => table.Cells(column)[row]);

    public static RowSample Of(int length, int size, Func<int, int, double> cell)
    {
        int[] rows = RowsOf(length, size);
        return new(
            rows,
            Each([.. Enumerable.Range(0, size)], column => Array.ConvertAll(rows, row => cell(row, column)))
        );
    }

    /// <summary>The rows that are read of a table of this length and this many columns.</summary>
    public static int[] RowsOf(int length, int size)
    {
        int runs = Math.Max(FewestRows, RowsPerColumn * size) / RunLength;
        return length <= runs * RunLength
            ? [.. Enumerable.Range(0, length)]
            :
            [
                .. Enumerable
                    .Range(0, runs)
                    .SelectMany(run => Enumerable.Range((int)((long)run * length / runs), RunLength)),
            ];
    }

    public RowSample Map(Converter<double[], double[]> change) => new(rows, Each(Columns, change));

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

    /// <summary>Runs a search of the correlations and then frees them, so that a wide table never has two such matrices.</summary>
    public T Search<T>(Func<ForwardSelection, T> search)
    {
        T found = Run(search);
        correlations = null;
        MemoryLimit.Reclaim(sizeof(double) * Math.Pow(Columns.Length, 2));
        return found;
    }

    /// <summary>A frame of its own, since unoptimised code keeps a method's temporaries alive.</summary>
    private T Run<T>(Func<ForwardSelection, T> search) => search(new ForwardSelection(Correlations, Count - 1));

    private static double[][] Each<T>(T[] columns, Converter<T, double[]> make) => Array.ConvertAll(columns, column =>
        {
            Crew.ThrowIfCancelled();
            return make(column);
        });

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
        double[] ranks = ArrayStatistics.RanksInplace(Array.FindAll(cells, cell => !double.IsNaN(cell)));
        int next = 0;
        return Array.ConvertAll(cells, cell =>
            double.IsNaN(cell) ? cell : Normal.InvCDF(0, 1, (ranks[next++] - 0.5) / ranks.Length)
        );
    }
}
