using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Families;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Mcar.Input;

/// <summary>What the user should know about a disease map's data before the run.</summary>
internal sealed class McarChecks(Request request, McarData data)
{
    private readonly Results results = request.Results;

    /// <summary>Also refuses an outcome that says nothing.</summary>
    public void OfValues(Table table, CellRules[] rules)
    {
        List<(string Name, Tally[] Far)> columns = [];
        foreach ((int k, OutcomeData outcome) in data.Outcomes.Index())
        {
            double[] byRow = [.. Enumerable.Repeat(double.NaN, table.Rows)];
            foreach (int entry in outcome.Entries.WithRow)
            {
                byRow[outcome.Entries.RowOf[entry]] = outcome.Cells[entry].Value;
            }

            try
            {
                RequireInformation(table.With([table.Columns[data.Shape.IsLong ? 0 : k].WithCells(byRow)]), 0, outcome);
            }
            catch (GgmException refusal) when (data.Shape.IsLong)
            {
                throw GgmException.Invalid($"In the rows of '{outcome.Name}': {refusal.Message}");
            }

            ExposureScale.Check(outcome.Name, byRow, rules[k].Exposure, results);
            if (outcome.Family is CountFamily)
            {
                string sizes = outcome.Family == Family.Poisson ? "exposure" : "trials";
                columns.Add((outcome.Name, CodedCounts.In(outcome.Cells, cell => cell.Value)));
                columns.Add((sizes, CodedCounts.In(outcome.Cells, cell => cell.Size)));
            }
            else
            {
                columns.Add((outcome.Name, FarValues.In(byRow)));
            }
        }

        IEnumerable<(string Name, Tally[] Far)> covariates = data
            .Outcomes.DistinctBy(outcome => outcome.Design)
            .SelectMany(FarCovariates);
        if (
            FarValues.Describe(
                columns.Concat(covariates).Where(each => each.Far.Length > 0).DistinctBy(each => each.Name)
            )
            is Finding far
        )
        {
            results.Add(far);
        }
    }

    public void OfAbsentRows()
    {
        bool hasCovariates = data.Outcomes.Any(outcome =>
            outcome.Design.Terms.Length > (outcome.Design.Intercept < 0 ? 0 : 1)
        );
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
            Tell(data.ListedRegions.Where(region => outcome.Entries.RowOf[region] < 0), $" for '{outcome.Name}'");
        }
    }

    private static IEnumerable<(string, Tally[])> FarCovariates(OutcomeData outcome) =>
        outcome.Design.Terms.Select(
            (term, k) =>
                (
                    term,
                    FarValues.In(Array.ConvertAll(outcome.Entries.WithRow, entry => outcome.Design.Values[entry, k]))
                )
        );

    private void RequireInformation(Table table, int column, OutcomeData outcome)
    {
        if (outcome.Family == Family.Gaussian)
        {
            // This refuses a column that is constant, nearly empty or in extreme units.
            _ = ColumnScale.Of(table, column, center: true);
        }

        int[] informed = [.. outcome.Entries.WithRow.Where(entry => outcome.Cells[entry].Informs)];
        if (informed.Length == 0)
        {
            throw table.Refusal(column, "has no observed values. Leave it out.");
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
    }
}
