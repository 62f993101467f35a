using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Reports;

/// <summary>What became of the empty cells of one table, or of several groups' tables.</summary>
internal static class GapProse
{
    public static string[] Of(IEnumerable<Dataset?> tables)
    {
        Table[] nodes = [.. tables.OfType<Dataset>().Select(data => data.Nodes)];
        Column[] limited = [.. nodes.SelectMany(table => table.Columns).Where(column => column.Undetected > 0)];
        long undetected = limited.Sum(column => (long)column.Undetected);
        return
        [
            Prose.Imputation(nodes.Sum(table => table.MissingCells) - undetected),
            Prose.If(
                undetected > 0,
                $"Values below a detection limit ({Wording.Count(undetected, "cell")}) were treated as left-censored, in "
                    + $"{Prose.List(limited.Select(column => $"{column.Name} (limit {Prose.Number(column.Limit)})").Distinct())}."
            ),
        ];
    }
}
