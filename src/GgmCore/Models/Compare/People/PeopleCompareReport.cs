using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Prediction;
using GgmCore.Models.Compare.Reporting;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Models.Compare.People;

/// <summary>The results and the print of a comparison whose units are people.</summary>
internal static class PeopleCompareReport
{
    /// <summary>Of the shifts in a strength: wide enough to shrink nothing.</summary>
    private const double WideVariance = 100;

    private const int StrengthDraws = 4000;

    public static string[] Write(PeopleComparison model, Posterior posterior, Results results)
    {
        (DifferenceQuantities recorded, PeopleDesign design) = (model.Recorded, model.Design);
        PeopleData[] groups = [.. model.Groups.Select(group => group.Data)];
        int[] people = [.. groups.Select(group => group.People.Length)];
        results.Add("n", Value.Numbers([.. groups.Select(group => (double)group.Sources.Length)]), recorded.Labels);
        results.Add("n_people", Value.Numbers([.. people.Select(count => (double)count)]), recorded.Labels);
        results.Add("type", Value.Text("gaussian"));
        foreach ((int g, PeopleData group) in groups.Index())
        {
            var own = new Results();
            own.Add("n", Value.Number(group.Sources.Length));
            own.Add(
                "overview",
                Value.Texts([
                    $"Group '{recorded.Labels[g]}' of a comparison, within people: {people[g]:N0} people, {Wording.Count(group.Sources.Length, "row")}",
                    "",
                    .. posterior.Of(recorded.Graphs[g]).Overview,
                ])
            );
            if (group.Given.Nodes.RowNumbers is int[] numbers)
            {
                own.Add("rows", Value.Wholes(numbers));
            }
            results.AddUnder(recorded.Graphs[g].Place.Group, own);
        }
        var differences = new DifferenceReport(recorded, posterior) { AreGraphsApart = true };
        var overall = new AnyDifference(recorded, model.Prior, posterior, evidence => Resolve(model, evidence));
        var strengths = new Strengths(recorded, ("people", people), posterior, StrengthsOf(model, posterior));
        differences.Write(results);
        overall.Write(results);
        strengths.Write(results);
        int everyone = groups.SelectMany(group => group.People, (_, person) => person.Label).Distinct().Count(),
            unused = everyone - design.SinglePeople - design.RepeatedPeople;
        string[] notes =
        [
            Prose.If(
                design.RepeatedPeople > 0,
                $"{design.RepeatedPeople:N0} people are in several groups, and are compared with themselves."
            ),
            Prose.If(
                unused > 0,
                $"{unused:N0} of the people count only in their groups' graphs: they have under {PersonEstimates.LeastRows} rows, or too few others are in the same groups."
            ),
            Prose.If(
                groups[0].Data.Covariates is not null,
                $"Each group is adjusted for {string.Join(", ", groups[0].Data.Covariates?.Variables.Names ?? [])}."
            ),
        ];
        return
        [
            $"Comparison of the networks within people in {groups.Length} groups: {Wording.Count(model.Prior.Size, "variable")}, "
                + $"{everyone:N0} people, {groups.Sum(group => (long)group.Sources.Length):N0} rows",
            .. notes.Where(note => note != ""),
            "",
            .. overall.Describe(),
            "",
            .. differences.Describe(overall.SuggestsDifferences),
            "",
            "Each group's graph is fitted apart, so their edges may differ by chance. Global strength (sum of absolute partial correlations):",
            .. strengths.Describe(),
        ];
    }

    /// <summary>The least shift of one group that gives this evidence with the stated power, in the noisiest pair.</summary>
    private static double Resolve(PeopleComparison model, double evidence)
    {
        (PeopleDesign design, double variance) = (model.Design, model.Prior.DeviationVariance);
        var shifts = new GroupShifts(design, variance);
        double needed = Resolution.LogFactorNeeded(model.Prior, evidence),
            df = Math.Max(design.Counts.Sum() - design.Groups, 1);
        double Least(GroupFigures figures)
        {
            shifts.Weigh(figures, GroupShifts.Precisions(design, figures));
            double kept = 1 / (1 + ((1 - (1.0 / design.Groups)) / (variance * shifts.LeastInformation))),
                t = Math.Sqrt(df * (Math.Exp(2 * Math.Max(needed + shifts.Penalty, 0) / df) - 1) / kept);

            // The estimated variance adds to the statistic's own spread.
            return (t + (Normal.InvCDF(0, 1, Resolution.Power) * Math.Sqrt(1 + (t * t / (2 * df)))))
                / Math.Sqrt(shifts.LeastInformation);
        }
        return model.Figures.Max(Least);
    }

    /// <summary>Each person's estimates are summed with the signs of the groups' graphs.</summary>
    private static Difference[][] StrengthsOf(PeopleComparison model, Posterior posterior)
    {
        (PeopleDesign design, int size) = (model.Design, model.Prior.Size);
        (GroupShifts shifts, RandomStream random) = (new(design, WideVariance), new(~posterior.Settings.Seed));
        int[] PairsOf(int node) =>
            [
                .. node == size
                    ? Enumerable.Range(0, Pairs.Count(size))
                    : Enumerable.Range(0, size).Where(other => other != node).Select(other => Pairs.Index(node, other)),
            ];
        Difference Of(int group, (double[] First, double[] Own) signs, int[] pairs)
        {
            GroupFigures figures = design.Summarise(person =>
                pairs.Sum(pair => person.ByPair[pair] * (person.Group == 0 ? signs.First : signs.Own)[pair])
            );
            double[] precisions = GroupShifts.Precisions(design, figures),
                draws = new double[StrengthDraws];
            for (int draw = 0; draw < draws.Length; draw++)
            {
                shifts.Weigh(figures, precisions);
                shifts.Redraw(figures, areShifted: true, precisions, random);
                draws[draw] = shifts.Shifts[group] - shifts.Shifts[0];
            }
            PredictiveSummary summary = PredictiveSummary.OfSample(draws, TraceAnalysis.UsualLevel);
            return new(summary.Mean, summary.Lower, summary.Upper);
        }
        return
        [
            .. StrengthDifferences
                .Signs(model.Recorded, posterior)
                .Select(
                    (signs, k) =>
                        Enumerable.Range(0, size + 1).Select(node => Of(k + 1, signs, PairsOf(node))).ToArray()
                ),
        ];
    }
}
