using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Mcar.Input;

/// <summary>What the user should know about a disease map's data before the run.</summary>
internal sealed class McarChecks(Request request, McarData data)
{
    private readonly Results results = request.Results;

    /// <summary>Also refuses an outcome that says nothing.</summary>
    public void OfValues(Table table, CountRules?[] rules)
    {
        List<(string Name, Tally[] Far)> columns = [];
        foreach (OutcomeData outcome in data.Outcomes)
        {
            double[] byRow = [.. Enumerable.Repeat(double.NaN, table.Rows)];
            Array.ForEach(outcome.Entries.WithRow, entry =>
                byRow[outcome.Entries.RowOf[entry]] = outcome.Cells[entry].Value
            );
            Table own = table.With([table.Columns[data.Shape.IsLong ? 0 : outcome.Index].WithCells(byRow)]);
            columns.AddRange(
                GgmException.In(data.Shape.IsLong ? $"the rows of '{outcome.Name}'" : null, () => Check(own, outcome))
            );

            results.Add(
                rules[outcome.Index]?.Exposure is RowValues exposure
                    ? ExposureScale.Find(outcome.Name, byRow, exposure)
                    : null
            );
        }

        columns.AddRange(
            from outcome in data.Outcomes.DistinctBy(outcome => outcome.Design)
            from term in outcome.Design.Terms.Index()
            select (term.Item, FarValues.In(outcome.Design.Column(term.Index, outcome.Entries.WithRow)))
        );
        new DataChecks(request).OfLabels([
            .. data
                .Outcomes.SelectMany(outcome => outcome.Design.Source?.Covariates ?? [])
                .DistinctBy(each => each.Name),
        ]);
        results.Add(data.Shape.IsLong ? LabelChecks.Similar("outcome", data.OutcomeNames.Names) : null);
        results.Add(FarValues.Describe(columns.Where(each => each.Far.Length > 0).DistinctBy(each => each.Name)));
    }

    public void OfAbsentRows()
    {
        bool hasCovariates = data.Outcomes.Any(outcome => outcome.Design.Slopes.Length > 0);
        void Tell(IEnumerable<int> regions, string rowOf)
        {
            if (regions.Select(region => data.RegionIds[region]).ToArray() is [_, ..] ids)
            {
                results.Tell(
                    "no_row",
                    $"{Wording.Count(ids.Length, "region")} on the map {(ids.Length == 1 ? "has" : "have")} no row{rowOf}, and "
                        + $"{(ids.Length == 1 ? "is" : "are")} predicted{(hasCovariates ? " at the covariates' averages" : "")}: {Wording.List(ids)}."
                );
            }
        }

        Tell(data.RegionsWithoutRow, "");
        foreach (OutcomeData outcome in data.Outcomes)
        {
            double[] shares = data.OverPeriods(node => outcome.Entries.RowOf[node] < 0 ? 0 : 1);
            Tell(data.ListedRegions.Where(region => shares[region] == 0), $" for '{outcome.Name}'");
        }

        if (data.Time is Periods time)
        {
            OfAbsentPeriods(time, hasCovariates);
        }
    }

    private void OfAbsentPeriods(Periods time, bool hasCovariates)
    {
        int[] nodes =
        [
            .. data
                .Outcomes.SelectMany(each => each.Entries.WithRow, (each, entry) => each.Entries.NodeOf[entry])
                .Distinct(),
        ];
        string[] empty =
        [
            .. Enumerable
                .Range(0, time.Count)
                .Except(nodes.Select(data.PeriodOf))
                .Select(period => time.Labels[period]),
        ];
        if ((data.ListedRegions.Length * time.Count) - nodes.Length is > 0 and int absent)
        {
            results.Tell(
                "no_row",
                $"Of the regions' {data.ListedRegions.Length * time.Count:N0} periods, {absent:N0} {(absent == 1 ? "has" : "have")} no row"
                    + (empty is [] ? "" : $", including all of {Wording.List(empty)}")
                    + $". These are predicted{(hasCovariates ? " at each region's average covariates" : "")}, and not taken for zeros."
            );
        }
    }

    private (string Name, Tally[] Far)[] Check(Table table, OutcomeData outcome)
    {
        (string, Tally[])[] far = [.. outcome.CheckValues(table)];
        int[] informed = [.. outcome.Entries.WithRow.Where(entry => outcome.Cells[entry].Informs)];
        if (informed.Length == 0)
        {
            throw table.Refusal(0, "has no observed values. Leave it out.");
        }

        if (
            informed.Length < outcome.Entries.WithRow.Length
            && outcome.Design.FindDependence(informed) is Dependence found
        )
        {
            results.Warn(
                "collinear",
                $"Where '{outcome.Name}' is observed, {found.Text}. Only the prior sets that coefficient."
            );
        }

        return far;
    }
}
