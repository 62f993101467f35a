using GgmCore.Tables;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Types.Numeric;

/// <summary>What a table's columns show of their tails.</summary>
internal static class HeavyTails
{
    /// <summary>That of a t law with 10 degrees of freedom. Lighter tails change little.</summary>
    private const double LeastExcess = 1;

    /// <summary>The sample kurtosis is skewed, so chance needs many of its standard errors.</summary>
    private const double StandardErrors = 4;

    /// <summary>A rare answer on a short scale has a large kurtosis, and no tails.</summary>
    private const int FewValues = 7;

    /// <summary>These show tails clearly, and more would slow a long table's fit.</summary>
    private const int MostRows = 10_000;

    /// <summary>A t law with 3 degrees of freedom has 1.5 of these, and the cap is for single gross values.</summary>
    private const double MostRobustSds = 3;

    /// <summary>The median absolute deviation of a normal law, in standard deviations.</summary>
    private const double NormalMad = 0.6744897501960817;

    /// <summary>A residual below this share of its column's largest value is rounding.</summary>
    private const double RoundingShare = 1e-13;

    /// <summary>A resistant fit has settled when a step leaves more of the spread than this.</summary>
    private const double LeastShrinkage = 0.95;

    /// <summary>The median of the columns' excess kurtosis, if the tails are clearly heavy. Otherwise null.</summary>
    public static double? Kurtosis(Table table)
    {
        double[] excesses = table.ForEachColumn(column =>
        {
            double[] values = Observed(table, column, step: 1 + (table.Rows / MostRows));
            double excess = values.Kurtosis();
            bool isClear =
                excess > StandardErrors * Math.Sqrt(24.0 / values.Length) && values.Distinct().Skip(FewValues).Any();
            return isClear ? excess : 0;
        });
        return excesses.Order().ElementAt((excesses.Length - 1) / 2) is > LeastExcess and double median ? median : null;
    }

    /// <summary>A centre and a spread that a few gross values cannot set, since t rows discount those.</summary>
    public static ColumnScale Resist(Table table, int column, ColumnScale plain, bool center)
    {
        double[] values = Observed(table, column);
        double centre = center ? values.Median() : 0,
            spread = RobustReach(values.Select(value => value - centre));
        return spread > ColumnScale.SmallestSd && spread < plain.Sd ? new ColumnScale(centre, spread) : plain;
    }

    /// <summary>
    /// Residuals that a few gross values cannot set. Least squares spreads such a value over all rows, so it is pulled in
    /// and the column fitted again (Huber's pseudo-values). A row that is fitted exactly, such as a person's only one,
    /// says nothing of the spread and has no residual.
    /// </summary>
    public static double[] Resist(Column column, Func<double[], double[]> fit)
    {
        double[] cells = [.. column.Values],
            residuals = fit(cells);
        double rounding = RoundingShare * Math.Max(-column.Extent.Least, column.Extent.Most),
            reach = double.PositiveInfinity;
        bool[] isFree = Array.ConvertAll(residuals, residual => Math.Abs(residual) > rounding);
        while (
            RobustReach(residuals.Where((_, row) => isFree[row])) is double next
            && next < LeastShrinkage * reach
            && next > rounding
        )
        {
            reach = next;
            residuals = fit([
                .. cells.Zip(residuals, (cell, residual) => cell - residual + Math.Clamp(residual, -next, next)),
            ]);
        }

        return [.. residuals.Select((residual, row) => isFree[row] ? residual : double.NaN)];
    }

    private static double RobustReach(IEnumerable<double> deviations) =>
        MostRobustSds * deviations.Select(Math.Abs).Median() / NormalMad;

    private static double[] Observed(Table table, int column, int step = 1)
    {
        ReadOnlySpan<double> cells = table.Cells(column);
        var observed = new List<double>((cells.Length / step) + 1);
        for (int row = 0; row < cells.Length; row += step)
        {
            if (!double.IsNaN(cells[row]))
            {
                observed.Add(cells[row]);
            }
        }

        return [.. observed];
    }
}
