using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Rows;

/// <summary>A table's missing cells, numbered by row and then by column, and the table `imputed` that reports them.</summary>
internal sealed class MissingCells
{
    /// <summary>The standard deviations that hold 95% of a normal law, and very nearly of a t law.</summary>
    private const double IntervalInSds = 1.959963984540054;

    /// <summary>A quarter of the default `max_draws_mb`. Draws of more cells would crowd out those of K.</summary>
    private const int MostWithDraws = 2000;

    private readonly string[] names;
    private readonly Func<int, int> numberOf;
    private readonly int undetected;

    public MissingCells(Table table)
    {
        (numberOf, undetected) = (table.NumberOf, table.Columns.Sum(column => column.Undetected));
        Limits = Array.ConvertAll(table.Columns, column => column.Limit);
        (names, FirstOfRow) = (table.Variables.Names, new int[table.Rows + 1]);
        Visit(table, (row, _) => FirstOfRow[row + 1]++);
        for (int row = 0; row < table.Rows; row++)
        {
            FirstOfRow[row + 1] += FirstOfRow[row];
        }

        (Rows, Columns) = (new int[Count], new int[Count]);
        int[] next = [.. FirstOfRow];
        Visit(table, (row, column) => (Rows[next[row]], Columns[next[row]++]) = (row, column));
        bool keepsDraws = Count <= MostWithDraws;
        string[] labels =
        [
            .. Rows.Select((row, cell) => keepsDraws ? $"{table.NumberOf(row)},{names[Columns[cell]]}" : ""),
        ];
        Quantity = new VectorQuantity("imputed", labels, Scrutiny.None) { KeepsDraws = keepsDraws };
        Scores = VectorQuantity.WithoutDraws("imputed_scores", Count);
    }

    public int Count => FirstOfRow[^1];

    /// <summary>The number of each row's first missing cell, and at the end the count of all.</summary>
    public int[] FirstOfRow { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>By column: see <see cref="Column.Limit"/>.</summary>
    public double[] Limits { get; }

    /// <summary>The cells' values, on the data's scale.</summary>
    public VectorQuantity Quantity { get; }

    /// <summary>Discrete cells on a scale where they are nearly normal. Their moments stand in for draws that are not kept.</summary>
    public VectorQuantity Scores { get; }

    public IEnumerable<VectorQuantity> DiscreteQuantities =>
        Count == 0 ? []
        : Quantity.KeepsDraws ? [Quantity]
        : [Quantity, Scores];

    public string Description =>
        Prose.If(Count > undetected, $", {Wording.Count(Count - undetected, "missing cell")} imputed")
        + Prose.If(undetected > 0, $", {Wording.Count(undetected, "cell")} below a detection limit");

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(FirstOfRow[row]..FirstOfRow[row + 1]);

    /// <summary>Where the draws are not kept: the median and the interval of a normal law, taken to each cell's scale.</summary>
    public static double[][] NormalQuantiles(VectorSummary moments, Func<double, int, double> toScale) =>
        [
            .. new[] { 0, -IntervalInSds, IntervalInSds }.Select(sds =>
                moments.Mean.Zip(moments.Sd, (mean, sd) => mean + (sds * sd)).Select(toScale).ToArray()
            ),
        ];

    /// <summary>For cells that were recorded on the data's scale. Without any, there is no table.</summary>
    public void Report(Results results, Posterior posterior)
    {
        if (Count > 0)
        {
            VectorSummary values = posterior.Of(Quantity);
            Report(
                results,
                values,
                Quantity.KeepsDraws
                    ? [values.Median, values.Lower, values.Upper]
                    : NormalQuantiles(values, (value, cell) =>
                        double.IsNaN(Limits[Columns[cell]]) ? value : BelowLimit(value, values, cell)
                    )
            );
        }
    }

    /// <summary>For the <see cref="DiscreteQuantities"/>. The function takes a cell's score to its value.</summary>
    public void ReportDiscrete(Results results, Posterior posterior, Func<double, int, double> toScale)
    {
        if (Count > 0)
        {
            VectorSummary values = posterior.Of(Quantity);
            Report(
                results,
                values,
                Quantity.KeepsDraws ? OrderStatistics(values.Draws) : NormalQuantiles(posterior.Of(Scores), toScale)
            );
        }
    }

    /// <summary>An interpolated quantile may be no value of the column.</summary>
    private static double[][] OrderStatistics(Draws draws)
    {
        int last = draws.Count - 1,
            tail = (int)(last * (1 - TraceAnalysis.UsualLevel) / 2);
        int[] ranks = [last / 2, tail, last - tail];
        double[][] byCell = draws.Summarise(new Effort(1, default), trace => Array.ConvertAll(ranks, trace.Ranked));
        return [.. ranks.Select((_, k) => Array.ConvertAll(byCell, limits => limits[k]))];
    }

    /// <summary>Takes a normal quantile to that of a Gamma law of the distance below the limit (Wilson and Hilferty).</summary>
    private double BelowLimit(double quantile, VectorSummary moments, int cell)
    {
        double limit = Limits[Columns[cell]],
            distance = limit - moments.Mean[cell],
            root = 1 - Math.Pow(moments.Sd[cell] / distance / 3, 2) + ((moments.Mean[cell] - quantile) / distance / 3);
        return Math.Min(double.BitDecrement(limit), limit - (distance * root * root * root));
    }

    private void Report(Results results, VectorSummary values, double[][] quantiles) =>
        results.AddTable(
            "imputed",
            ("row", Value.Wholes([.. Rows.Select(numberOf)])),
            ("variable", Value.Texts(Columns.Select(column => names[column]))),
            ("mean", Value.Numbers(values.Mean)),
            ("sd", Value.Numbers(values.Sd)),
            ("median", Value.Numbers(quantiles[0])),
            ("lower", Value.Numbers(quantiles[1])),
            ("upper", Value.Numbers(quantiles[2]))
        );

    private static void Visit(Table table, Action<int, int> visit)
    {
        for (int column = 0; column < table.Variables.Count; column++)
        {
            Crew.ThrowIfCancelled();
            ReadOnlySpan<double> cells = table.Cells(column);
            for (int row = 0; row < cells.Length; row++)
            {
                if (double.IsNaN(cells[row]))
                {
                    visit(row, column);
                }
            }
        }
    }
}
