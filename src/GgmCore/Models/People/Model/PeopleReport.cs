using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Checks;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;

namespace GgmCore.Models.People.Model;

/// <summary>The own results of `var` and `multilevel`, and their print: the data that were used, and then each network.</summary>
internal sealed class PeopleReport(PeopleModel model, Posterior posterior, Results results)
{
    private readonly PeopleData data = model.Data;
    private readonly PeopleQuantities recorded = model.Recorded;
    private readonly int lags = model.Data.Shape.Lags;

    private bool IsAlone => data.People.Length == 1;

    public string[] Write()
    {
        WriteCounts();
        if (recorded.Temporal is not null)
        {
            var average = new RowLaw(data.Shape.Size, lags);
            average.ReadEffects(posterior.Of(recorded.Temporal).Edges.Weights);
            results.Add(SeriesFit.Autocorrelation(data, average.Effects));
        }
        recorded.Missing.Report(results, posterior);
        string variables = Wording.Count(data.Shape.Size, "variable");
        return
        [
            lags == 0
                ? $"Multilevel Gaussian graphical model: {variables}"
                : $"{(IsAlone ? "Graphical" : "Multilevel graphical")} vector autoregression: {variables}, {Wording.Count(lags, "lag")}",
            .. DescribeRows(),
            .. WriteCoefficients(),
            .. recorded.Temporal is null
                ? []
                : Section(
                    $"Temporal network, in standard deviations{Prose.If(!IsAlone, " within people")} (`temporal`):",
                    posterior.Of(recorded.Temporal).Overview
                ),
            .. Section(
                lags == 0
                    ? "Network within clusters (`within`):"
                    : "Contemporaneous network, of what the lags leave (`contemporaneous`):",
                posterior.Of(recorded.Within).Overview
            ),
            .. recorded.Between is null
                ? []
                : Section(
                    lags == 0
                        ? "Network of the clusters' means (`between`):"
                        : "Between-person network, of the people's means (`between`):",
                    [
                        .. PeopleChecks.Centring(data) is string note ? new[] { note } : [],
                        .. posterior.Of(recorded.Between).Overview,
                    ]
                ),
            .. IsAlone ? [] : new[] { "", DescribeVariation() },
        ];
    }

    private static string[] Section(string title, IEnumerable<string> lines) => ["", title, .. lines];

    private void WriteCounts()
    {
        results.Add("type", Value.Text("gaussian"));
        results.Add("n", Value.Number(data.Sources.Length));
        results.Add("n_people", Value.Number(data.People.Length));
        results.Add("vary", Value.Flag(data.Varies));
        results.AddTable(
            "people",
            ("id", Value.Texts(data.People.Select(person => person.Label))),
            ("rows", Value.Wholes([.. data.People.Select(person => person.Series.Rows.Length)]))
        );
        if (lags > 0)
        {
            results.Add("n_pairs", Value.Number(data.Pairs));
            results.Add("lags", Value.Whole(lags));
            results.AddTable("people", ("pairs", Value.Wholes([.. data.People.Select(person => person.Counts[^1])])));
        }
    }

    private IEnumerable<string> DescribeRows()
    {
        string rows = $"{Wording.Count(data.Sources.Length, "row")}{recorded.Missing.Description}";
        yield return lags == 0
            ? $"{data.People.Length:N0} clusters of '{model.Keys.Id}', {rows}. The median cluster has {Wording.Count(data.MedianPairs, "row")}."
        : IsAlone ? $"One series, {rows}, {Wording.Count(data.Pairs, "usable pair")}."
        : $"{data.People.Length:N0} people, {rows}, {Wording.Count(data.Pairs, "usable pair")}. The median person has {Wording.Count(data.MedianPairs, "pair")}.";
        if (lags > 0)
        {
            yield return DescribeBreaks();
        }
        int unused = data.Given.Nodes.Rows - data.Sources.Length - data.EmptyCount,
            absent = data.Timeline.People.Length - data.People.Length;
        string[] left =
        [
            Prose.If(data.EmptyCount > 0, $"{Wording.Count(data.EmptyCount, "row")} without any answer"),
            Prose.If(absent > 0, $"{Wording.Count(absent, "id")} with only such rows"),
            Prose.If(unused > 0, $"{Wording.Count(unused, "incomplete row")} at the start of a stretch"),
        ];
        if (Prose.List(left.Where(part => part != "")) is [_, ..] list)
        {
            yield return $"Left out: {list}.";
        }
    }

    private string DescribeBreaks()
    {
        Occasion At(int row) => data.Timeline[data.Sources[row]];
        bool[] areNights =
        [
            .. from person in data.People
            from k in Enumerable.Range(0, person.Series.Rows.Length - 1)
            where person.Series.Depths[k] == 0
            select At(person.Series.Rows[k]).Day != At(person.Series.Rows[k + 1]).Day,
        ];
        string[] causes =
        [
            Prose.If(areNights.Contains(true), $"{Wording.Count(areNights.Count(true), "time")} at a new day"),
            Prose.If(
                areNights.Contains(false),
                $"{Wording.Count(areNights.Count(false), "time")} at a skipped or empty row"
            ),
        ];
        return Prose.If(model.Keys.Time is null, "Without `time`, rows follow in the table's order. ")
            + (
                areNights is []
                    ? "Nothing broke the series."
                    : $"The series broke {Prose.List(causes.Where(cause => cause != ""))}."
            );
    }

    private string[] WriteCoefficients()
    {
        if (recorded.Coefficients is null)
        {
            return [];
        }
        (VectorSummary drawn, string[] terms, string[] names) = (
            posterior.Of(recorded.Coefficients),
            data.Data.Design!.Terms,
            data.Variables.Names
        );
        CoefficientTable
            .Crossed(terms, names, drawn.Mean, drawn.Sd)
            .Store(results, [.. drawn.Lower.Zip(drawn.Upper)], terms, names);
        return [CoefficientTable.Adjustment(data.Data.Design)];
    }

    private string DescribeVariation() =>
        (recorded.Variation is null ? [] : posterior.Of(recorded.Variation).Mean) switch
        {
            [double partial] =>
                $"Standard deviation of the partial correlations between clusters: {partial:F2}. See ggm_person.",
            [double loops, double crossed, double partial] =>
                $"Standard deviations between people: autoregressions {loops:F2}, cross-lagged effects {crossed:F2}, "
                    + $"partial correlations {partial:F2}. See ggm_person.",
            _ => $"{(lags == 0 ? "Clusters" : "People")} differ only in their means (`vary` is false).",
        };
}
