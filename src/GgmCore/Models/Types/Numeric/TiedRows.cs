using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Numeric;

/// <summary>
/// The t likelihood has no bound where the share of rows that are equal in c of the p columns reaches 1 - c/(nu + p)
/// (Kent and Tyler 1991): it shrinks on to those rows, and takes all others for outliers.
/// </summary>
internal static class TiedRows
{
    public static Finding? Find(Table table, double nu)
    {
        var alike = EqualityComparer<int>.Create(
            (first, second) => Array.TrueForAll(table.Columns, column => column.Cells[first] == column.Cells[second]),
            row => table.Columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, column.Cells[row]))
        );
        bool AreTooMany(int rows, int columns) =>
            rows > 1 && (double)rows / table.Rows >= 1 - (columns / (nu + table.Columns.Length));

        // A row with a gap equals no other.
        int[] tied =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Where(row => alike.Equals(row, row))
                .GroupBy(row => row, alike)
                .MaxBy(same => same.Count())
                ?? Enumerable.Empty<int>(),
        ];
        if (AreTooMany(tied.Length, table.Columns.Length))
        {
            string which = Wording.Rows(Array.ConvertAll(tied, row => table.NumberOf(row) - 1));
            return Describe([], $"{tied.Length:N0} of {table.Rows:N0} rows are identical ({which})");
        }

        int[] ties = table.ForEachColumn(k =>
            table.Columns[k].Values.Where(double.IsFinite).CountBy(value => value).Max(each => each.Value)
        );
        return table.Variables.Names.Where((_, k) => AreTooMany(ties[k], 1)).ToArray() is [_, ..] names
            ? Describe(names, $"Up to {ties.Max():N0} of {table.Rows:N0} rows have one value in {Wording.List(names)}")
            : null;
    }

    private static Finding Describe(string[] columns, string ties) =>
        new(
            "tied_rows",
            columns,
            $"{ties}. Type \"t\" can collapse on to so many tied rows, and take all others for outliers. "
                + "Use type = \"copula\", which allows for ties."
        )
        {
            ExplainsBreakdown = true,
        };
}
