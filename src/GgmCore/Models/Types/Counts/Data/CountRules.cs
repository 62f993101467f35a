using GgmCore.Exchange;
using GgmCore.Tables;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Types.Counts.Data;

/// <summary>Refuses tables that are not counts, and depths that are not theirs.</summary>
internal static class CountRules
{
    /// <summary>Beyond this, rounding in a count's logarithm shows in its likelihood.</summary>
    private const double LargestCount = 1e10;

    /// <summary>The logarithm of any real depth is below this, in any base.</summary>
    private const double LargestLogarithm = 40;

    /// <summary>Totals grow with the first power of a depth, and with about the L-th of a depth's logarithm L.</summary>
    private const double LoggedPower = 2.5,
        StandardErrors = 3;

    /// <summary>Of any table, new rows too.</summary>
    public static void RequireCounts(Table table)
    {
        foreach ((int k, Column column) in table.Columns.Index())
        {
            Numerics.Crew.ThrowIfCancelled();
            if (Fault(table, column) is string cause)
            {
                throw table.Refusal(k, cause);
            }
        }
    }

    public static void RequireFit(Dataset data, Request request)
    {
        Table table = data.Nodes;
        RequireCounts(table);
        if (table.Columns.Where(column => !(column.Extent.Most > 0)).ToArray() is [_, ..] unseen)
        {
            throw GgmException.Invalid(
                $"{Wording.List(unseen.Select(column => column.Name))} {(unseen.Length == 1 ? "is" : "are")} never seen: "
                    + "every count is zero or missing. Leave out such columns."
            );
        }

        double[] totals = CountTable.RowTotalsOf(table);
        if (data.Depth is null)
        {
            RequireRatios(table, totals);
        }
        else if (!request.IsRebuilding)
        {
            RefuseLogarithms(data.Depth, totals);
        }
    }

    private static string? Fault(Table table, Column column)
    {
        string Where(int[] rows) => $"row {table.NumberOf(rows[0])} holds {column.Cells[rows[0]]}";
        return column.Kind != "numeric"
                ? $"is {(column.IsFactor ? "a factor" : column.Kind)}, not a count. Leave it out, or name it in `covariates`."
            : column.RowsWhere(cell => cell < 0) is [_, ..] negative
                ? $"is negative: {Where(negative)}. Type 'counts' needs the raw counts, without logarithms or centring, "
                    + "and NA (NaN) for a missing one."
            : column.RowsWhere(cell => cell % 1 > 0) is [_, ..] fractions
                ? $"is not a whole number: {Where(fractions)}. Type 'counts' needs the raw counts, because proportions and "
                    + "normalised values do not tell how precise they are. Round counts that were estimated."
            : column.RowsWhere(cell => cell > LargestCount) is [_, ..] huge
                ? $"is too large for a count: {Where(huge)}, and the most is {LargestCount:0e0}."
            : null;
    }

    private static void RequireRatios(Table table, double[] totals)
    {
        if (table.Columns.Length < 2)
        {
            throw GgmException.Invalid("Free depths need at least two columns of counts. Give the `depth`.");
        }

        int[] empty = [.. Enumerable.Range(0, table.Rows).Where(row => totals[row] == 0)];
        if (empty.Length > 0)
        {
            throw GgmException.Invalid(
                $"Empty samples say nothing about ratios, and every count is zero or missing in "
                    + $"{Wording.Rows(Array.ConvertAll(empty, row => table.NumberOf(row) - 1))} of `{table.Name}`. Leave them "
                    + "out, or give the `depth`."
            );
        }
    }

    private static void RefuseLogarithms(Table depths, double[] totals)
    {
        if (depths.Columns.Max(column => column.Extent.Most) > LargestLogarithm || totals.Length < 4)
        {
            return;
        }

        double[] x = Array.ConvertAll(CountTable.RowTotalsOf(depths), Math.Log),
            y = Array.ConvertAll(totals, total => Math.Log(total + 0.5));
        double power = Fit.Line(x, y).B,
            error = Math.Sqrt(Math.Max(0, (y.Variance() / x.Variance()) - (power * power)) / (x.Length - 2));
        if (power - (StandardErrors * error) > LoggedPower)
        {
            Column first = depths.Columns[0];
            throw GgmException.Invalid(
                $"`{Depths.Name}` looks logged: it runs from {first.Extent.Least:G3} to {first.Extent.Most:G3}, while the rows' "
                    + $"totals run from {totals.Min():N0} to {totals.Max():N0}. Give the depth itself, not its logarithm."
            );
        }
    }
}
