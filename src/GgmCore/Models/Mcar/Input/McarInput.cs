using GgmCore.Exchange;
using GgmCore.Maps;
using GgmCore.Maps.Matching;
using GgmCore.Models.Mcar.Data;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Reads and validates the data inputs of the task `mcar`. docs/c.md lists them.</summary>
internal static class McarInput
{
    /// <summary>Of long or repeated data. A chain numbers them, with their padding, in 32 bits.</summary>
    private const int MostRows = 50_000_000;

    private const string WithheldAdvice =
        "Convert it to numbers, with NA where a value was withheld. If such a count is known to lie in a range, give "
        + "that range as `censored`.";

    public static McarData Read(Request request)
    {
        Inputs inputs = request.Inputs;
        int[] shape = (inputs.Numbers("y", rank: 2) ?? throw Inputs.Missing("y")).Shape;
        inputs.Texts(Inputs.ValueLabels);
        if (inputs.Has("time") && !inputs.Has("region"))
        {
            throw GgmException.Invalid("`time` needs `region`, to tell which rows are one region's.");
        }

        bool idsRepeat = IsRepeated(inputs) || inputs.Has("outcome") || inputs.Has("time");
        int mostRows = idsRepeat ? MostRows : MapLimits.MostRegions;
        if (shape[0] < 2 || shape[0] > mostRows || shape[1] is < 1 or > OutcomeRows.MostOutcomes)
        {
            throw GgmException.Invalid(
                $"The data must have from 2 to {mostRows:N0} rows and from 1 to {OutcomeRows.MostOutcomes:N0} "
                    + $"outcomes, but have {Wording.Count(shape[0], "row")} and {Wording.Count(shape[1], "outcome")}."
            );
        }

        // What a trial has to say is not for the user.
        var trial = new Request(inputs, request.Cancellation) { IsRebuilding = request.IsRebuilding };
        RegionRows matched = RegionRows.Match(request, shape[0], idsRepeat, rows =>
            MatchingEvidence.Of(ReadOn(trial, rows, poolsPeriods: true), rows.RegionsInRowOrder)
        );
        return ReadOn(request, matched, IsRepeated(inputs) ? RowOrder.ByContent(ReadOn(trial, matched)) : null);
    }

    private static bool IsRepeated(Inputs inputs) => inputs.Switch("repeated", byDefault: false);

    private static McarData ReadOn(Request request, RegionRows rows, int[]? order = null, bool poolsPeriods = false)
    {
        Inputs inputs = request.Inputs;
        (Periods Periods, int[] OfRow)? time = poolsPeriods ? null : PeriodInput.Read(inputs, rows.OrderOf);
        double nodes = (double)rows.Ids.Length * (time?.Periods.Count ?? 1);
        if (nodes > MostRows)
        {
            throw GgmException.Invalid(
                $"The regions times the periods must be at most {MostRows:N0}, but are {nodes:N0}."
            );
        }

        double cells = Math.Max(nodes, rows.Count) * inputs.Find("y")!.Shape[1];
        MemoryLimit.Require(80 * cells, "The table of outcomes", "Use fewer outcomes.");
        if (rows.Ids.Length < 2)
        {
            throw GgmException.Invalid("The map must have at least 2 regions, but has 1.");
        }

        Table table = Table.Read(inputs, "y")!;
        if (Array.Find(table.Columns, column => column.Values.Any(double.IsInfinity)) is Column infinite)
        {
            throw GgmException.Invalid(
                $"The column '{infinite.Name}' is infinite for {rows.Name(infinite.RowsWhere(double.IsInfinity)[0])}."
            );
        }

        table.RequireNumbers(WithheldAdvice);
        OutcomeRows layout = OutcomeRows.Read(
            inputs,
            rows,
            time,
            table,
            IsRepeated(inputs) || (poolsPeriods && inputs.Has("time")),
            order
        );
        bool isAmbiguous = rows.RegionsInRowOrder.Length < rows.Count;
        string Name(int[] some) =>
            rows.Name(some) + (isAmbiguous && some is [int row] ? $" (row {row + 1:N0} of {rows.Count:N0})" : "");

        var dataRows = new DataRows(rows.Count, rows.OrderOf, Name);
        var counts = new CountInput(
            inputs,
            request.Results,
            dataRows,
            layout.Names,
            CountInput.ReadFamilies(inputs, layout.Names)
        );
        CountRules?[] rules = counts.ReadRules();
        OutcomeDesign[] designs = new DesignInput(request, dataRows, layout, rows.Ids.Length).Read();
        bool isZeroInflated = inputs.Switch("zero_inflated", byDefault: false);
        if (isZeroInflated && rules.All(each => each is null))
        {
            inputs.Refuse("zero_inflated", "no outcome has counts");
        }

        OutcomeData OutcomeOf(string name, int k)
        {
            Cell[] cells = CellsOf(table, layout.Shape.IsLong ? 0 : k, rules[k], layout.Entries[k]);
            return rules[k] is CountRules own
                ? new CountOutcome(own.Family, k, name, cells, designs[k], layout.Entries[k])
                {
                    IsZeroInflated = isZeroInflated,
                }
                : new GaussianOutcome(k, name, cells, designs[k], layout.Entries[k]);
        }

        OutcomeData[] outcomes = [.. layout.Names.Names.Select(OutcomeOf)];

        var data = new McarData(rows.Map, rows.Ids, rows.RegionOfRow, layout.Names, outcomes, layout.Shape)
        {
            Time = time?.Periods,
        };
        var checks = new McarChecks(request, data);
        if (inputs.Switch("prior_only") != true)
        {
            checks.OfValues(table, rules);
        }

        checks.OfAbsentRows();
        return data;
    }

    private static Cell[] CellsOf(Table table, int column, CountRules? rules, Entries entries)
    {
        if (table.Columns[column].IsFactor)
        {
            throw table.Refusal(column, "is a factor. An outcome must be numeric.");
        }

        // In the data's order, so that a refusal names the first fault that the user will find.
        var cells = new Cell[entries.Count];
        foreach ((int entry, int row) in entries.RowOf.Index().OrderBy(each => each.Item))
        {
            double value = row < 0 ? double.NaN : table.Cells(column)[row];
            cells[entry] =
                rules is null ? GaussianOutcome.CellOf(value)
                : row < 0 ? new Cell(CellKind.Missing, value, double.NaN)
                : rules.Classify(row, value);
        }

        return cells;
    }
}
