using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Maps;

/// <summary>A table's columns, read as ids.</summary>
public static class IdColumns
{
    public static string[] Ids(this Table table, int column) =>
        Labels(table.Columns[column]) ?? RegionIds.FromNumbers([.. table.Cells(column)], table.Name);

    /// <summary>The columns of an input that could identify its rows, by name.</summary>
    public static List<(string Name, string[] Ids)> Keys(Inputs inputs, string name) =>
        [
            .. from column in Table.Read(inputs, name)?.Columns ?? []
            let ids = Labels(column)
                ?? [.. column.Values.Select(number => double.IsInteger(number) ? RegionIds.FromNumber(number) : "")]
            where RegionIds.AreDistinct(ids)
            select (column.Name, ids),
        ];

    /// <summary>Null for a column of numbers.</summary>
    private static string[]? Labels(Column column) =>
        column.IsText || (column.IsFactor && column.Texts.Length > 0)
            ? RegionIds.FromTexts([.. Enumerable.Range(0, column.Cells.Length).Select(column.Label)])
            : null;
}
