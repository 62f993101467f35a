using GgmCore.Exchange;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Types.Counts.Model;

/// <summary>The findings about a table of counts. Far values are ordinary in it, so they are not among them.</summary>
internal static class CountChecks
{
    /// <summary>With fewer columns, a dense graph can mimic a sparse one.</summary>
    private const int FewestForFreeDepths = 10;

    /// <summary>A column is rare if it is seen in fewer samples than this, and in under this share of them.</summary>
    private const int FewestSightings = 10;
    private const double RareShare = 0.1;

    private static readonly string[] DepthWords =
    [
        "total",
        "depth",
        "libsize",
        "library",
        "reads",
        "ncount",
        "n_count",
    ];

    public static void Run(Dataset data, DataChecks checks)
    {
        Table table = data.Nodes;
        checks.OfLayout(data);
        checks.Add(data.Depth is null ? FewColumns(table) : null);
        checks.Add(TotalAmongCounts(table));
        checks.Add(Rare(table));
    }

    private static Finding? FewColumns(Table table) =>
        table.Columns.Length < FewestForFreeDepths
            ? new Finding(
                "few_parts",
                [],
                $"With free depths only ratios are known, and {table.Columns.Length} columns are too few for sparsity to settle "
                    + $"the graph: an edge may be an artefact of the prior. Use at least {FewestForFreeDepths} columns, or give the `depth`."
            )
            : null;

    private static Finding? TotalAmongCounts(Table table)
    {
        double[] totals = CountTable.RowTotalsOf(table);
        bool IsTotal(Column column)
        {
            IEnumerable<double> excess = column.Values.Zip(totals, (own, all) => (2 * own) - all);
            bool isNamed = DepthWords.Any(word => column.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
            return excess.All(each => isNamed ? each >= 0 : each == 0);
        }

        return table.Columns.Length > 2 && Array.Find(table.Columns, IsTotal) is Column found
            ? new Finding(
                "total_column",
                [found.Name],
                $"'{found.Name}' looks like the samples' total, but is taken as one more count, which makes false edges. Name "
                    + "it as `depth`, or leave it out."
            )
            : null;
    }

    private static Finding? Rare(Table table)
    {
        double fewest = Math.Clamp(RareShare * table.Rows, 3, FewestSightings);
        bool[] isRare = table.ForEachColumn(k => table.Columns[k].Values.Count(count => count > 0) < fewest);
        string[] names = [.. table.Variables.Names.Where((_, k) => isRare[k])];
        return names.Length == 0
            ? null
            : new Finding(
                "rare_counts",
                names,
                $"{Wording.List(names)} {(names.Length == 1 ? "is" : "are")} seen in fewer than {Math.Ceiling(fewest)} samples, "
                    + "which is too rare to show an edge. The evidence for those pairs is \"undecided\"."
            )
            {
                IsMessage = true,
                UndecidedPairs =
                [
                    .. Pairs
                        .All(isRare.Length)
                        .Where(at => isRare[at.First] || isRare[at.Second])
                        .Select(at => Pairs.Index(at.First, at.Second)),
                ],
            };
    }
}
