using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds tables that were made from counts by closing each row: centred log ratios, and proportions.</summary>
internal static class Compositions
{
    /// <summary>A few columns with a constant sum are a total and its parts, which is another finding.</summary>
    private const int FewestColumns = 5;

    /// <summary>Of a row's length: what rounding to two decimals leaves of its sum.</summary>
    private const double Rounding = 0.02;

    private const int FewestRows = 5;

    public static Finding? Find(Table table)
    {
        if (table.Columns.Length < FewestColumns || table.Rows < FewestRows || table.MissingCells > 0)
        {
            return null;
        }

        int[] rows = RowSample.RowsOf(table.Rows, table.Columns.Length);
        bool SumTo(double total) =>
            rows.All(row =>
            {
                double[] cells = Array.ConvertAll(table.Columns, column => column.Cells[row]);
                return Math.Abs(cells.Sum() - total) <= Rounding * Math.Sqrt(Kernels.Dot(cells, cells));
            });

        string? what =
            SumTo(0) ? "Every row sums to zero, as centred log ratios do. The centring and any pseudo-count"
            : table.Columns.All(column => column.Extent.Least >= 0) && (SumTo(1) || SumTo(100))
                ? "Every row sums to 1 or 100, as proportions do. That ties the columns, and can"
            : null;
        return what is null
            ? null
            : new Finding(
                "composition",
                [],
                $"{what} make false edges. If the values come from counts, fit those with type = \"counts\"."
            );
    }
}
