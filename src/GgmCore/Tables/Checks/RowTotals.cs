using GgmCore.Exchange;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds a table of counts whose rows differ in size, as sequenced samples do in depth. That links all columns.</summary>
internal static class RowTotals
{
    private const int FewestColumns = 10,
        LeastTotal = 20;

    /// <summary>A column or two of something else may stand beside the counts.</summary>
    private const double CountShare = 0.9;

    /// <summary>Of the totals' upper quartile to their lower one.</summary>
    private const double LeastRatio = 4.0 / 3;

    /// <summary>Of the most abundant column's total to the least's. Scores on like scales are closer.</summary>
    private const double LeastRange = 5;

    public static Finding? Find(Dataset data)
    {
        Table table = data.Nodes;
        if (table.Columns.Length < FewestColumns)
        {
            return null;
        }

        Column[] counts = Array.FindAll(table.Columns, column =>
            column is { Kind: "numeric", Extent.Least: >= 0 } && column.Values.All(double.IsInteger)
        );

        // Ratings share a highest value, and counts do not.
        if (
            counts.Length < Math.Max(FewestColumns, CountShare * table.Columns.Length)
            || 2 * counts.CountBy(column => column.Extent.Most).Max(each => each.Value) > counts.Length
        )
        {
            return null;
        }

        double[] totals = new double[table.Rows];
        Array.ForEach(counts, column => Kernels.AddScaled(totals, 1, column.Cells));
        (double low, double high) = (totals.LowerQuartile(), totals.UpperQuartile());
        double[] sums = Array.ConvertAll(counts, column => SpanKernels.Sum(column.Cells));
        return
            low >= LeastTotal
            && high >= LeastRatio * low
            && sums.Max() >= LeastRange * sums.Min()
            && MostRise(counts, totals, data.Covariates)
            ? new Finding(
                "row_totals",
                [],
                $"The columns look like counts from samples of unequal size: the middle half of the rows' totals runs from {low:N0} to "
                    + $"{high:N0}, and most columns rise with the total. If that is sequencing depth or effort, it makes false "
                    + "edges between all columns, under the copula too. Use type = \"counts\"."
            )
            : null;
    }

    /// <summary>By their ranks, against the total of the others and given any numeric covariates.</summary>
    private static bool MostRise(Column[] counts, double[] totals, Table? covariates)
    {
        int[] rows = RowSample.RowsOf(totals.Length, size: 1);
        double[] Ranks(Func<int, double> value) => ArrayStatistics.RanksInplace([.. rows.Select(value)]);
        var given = new LeastSquares();
        given.TryAdd(Ranks(_ => 1), 0);
        foreach (Column covariate in covariates?.Columns.Where(each => each.IsNumber) ?? [])
        {
            given.TryAdd(Ranks(row => covariate.Cells[row]), 1e-9);
        }

        bool Rises(Column column) =>
            Correlation.Pearson(
                given.Fit(Ranks(row => column.Cells[row])).Residuals,
                given.Fit(Ranks(row => totals[row] - column.Cells[row])).Residuals
            )
            > 2 / Math.Sqrt(rows.Length);
        return 2 * counts.Count(Rises) > counts.Length;
    }
}
