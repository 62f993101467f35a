using GgmCore.Exchange;
using GgmCore.Inference.Chains;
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

    public MissingCells(Table table)
    {
        numberOf = table.NumberOf;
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
    }

    public int Count => FirstOfRow[^1];

    /// <summary>The number of each row's first missing cell, and at the end the count of all.</summary>
    public int[] FirstOfRow { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>The cells' values, on the data's scale.</summary>
    public VectorQuantity Quantity { get; }

    public string Description => Count == 0 ? "" : $", {Wording.Count(Count, "missing cell")} imputed";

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
                    : NormalQuantiles(values, (value, _) => value)
            );
        }
    }

    public void Report(Results results, VectorSummary values, double[][] quantiles) =>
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
