using GgmCore.Exchange;
using GgmCore.Maps;
using GgmCore.Maps.Matching;
using GgmCore.Models.Mcar.Data;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Which outcomes the data hold, and in which rows: a column each, or with `outcome` some rows each.</summary>
internal sealed record OutcomeRows(Variables Names, Entries[] Entries, DataShape Shape)
{
    /// <summary>The graph between the outcomes is dense algebra.</summary>
    public const int MostOutcomes = 1000;

    /// <summary>`order` lists the rows, or is null for the data's own order.</summary>
    public static OutcomeRows Read(
        Inputs inputs,
        RegionRows rows,
        (Periods Periods, int[] OfRow)? time,
        Table y,
        bool mayRepeat,
        int[]? order
    )
    {
        IEnumerable<int> all = order ?? Enumerable.Range(0, rows.Count);
        int nodes = rows.Ids.Length * (time?.Periods.Count ?? 1);
        int[] nodeOfRow =
        [
            .. rows.RegionOfRow.Select((region, row) => region + (rows.Ids.Length * (time?.OfRow[row] ?? 0))),
        ];
        Entries Of(IEnumerable<int> own, string subject)
        {
            var entries = new Entries(nodes, nodeOfRow, own);
            int[] further = entries.RowOf[nodes..];
            return mayRepeat || further is []
                ? entries
                : throw GgmException.Invalid(
                    $"{subject} more than one row in "
                        + (
                            time is var (periods, periodOf)
                                ? $"{rows.Name(further[0])} in period {periods.Labels[periodOf[further[0]]]}. If those are groups"
                                : $"{rows.Name(further)}. If those are years, give `time`. If they are groups"
                        )
                        + " or people who share the region's effect, give repeated = TRUE."
                );
        }

        DataShape Shape(bool isLong) =>
            new(
                rows.Count,
                isLong || rows.RegionsInRowOrder.Length < rows.Count ? inputs.Labels("y", 0) : rows.RowIds,
                y.Variables.Names,
                isLong
            )
            {
                FirstIndex = MapInput.FirstIndex(inputs),
            };

        if (RegionIds.Read(inputs, "outcome") is not string[] given)
        {
            return new OutcomeRows(
                y.Variables,
                [.. Enumerable.Repeat(Of(all, "The data have"), y.Variables.Count)],
                Shape(isLong: false)
            );
        }

        string[] labels = Array.ConvertAll(rows.OrderOf("outcome"), row => given[row]);
        string[] names = NamesOf(inputs, labels, y);
        MemoryLimit.Require(100.0 * nodes * names.Length, "The table of outcomes", "Use fewer outcomes.");
        ILookup<string, int> byOutcome = all.ToLookup(row => labels[row]);
        Entries[] entries = Array.ConvertAll(names, name => Of(byOutcome[name], $"The outcome '{name}' has"));
        return new OutcomeRows(new Variables(names, AreNamed: true), entries, Shape(isLong: true));
    }

    /// <summary>In the order of `outcome.levels`, and otherwise sorted, numbers by their value.</summary>
    private static string[] NamesOf(Inputs inputs, string[] labels, Table y)
    {
        if (y.Variables.Count > 1)
        {
            throw GgmException.Invalid(
                $"With `outcome`, all values stand in one column, but there are {y.Variables.Count}: {Wording.List(y.Variables.Names)}."
            );
        }

        string source = inputs.Text("outcome.name") is string column ? $"`outcome` ('{column}')" : "`outcome`";
        if (Array.IndexOf(labels, "") is >= 0 and int empty)
        {
            throw GgmException.Invalid($"{source} is missing in row {empty + 1:N0} of {labels.Length:N0}.");
        }

        string[] distinct = [.. labels.Distinct()];
        if (distinct.Length > MostOutcomes)
        {
            throw GgmException.Invalid(
                $"{source} may take {MostOutcomes:N0} values at most, but takes {distinct.Length:N0}."
            );
        }

        IEnumerable<string> sorted = RegionIds.SortedOrder(distinct).Select(k => distinct[k]);
        return [.. (RegionIds.Read(inputs, "outcome.levels") ?? []).Intersect(distinct).Union(sorted)];
    }
}
