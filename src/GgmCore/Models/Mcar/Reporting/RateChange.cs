using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>The draws of the regions' rates in the two periods that the input `periods` names, by default the first and the last.</summary>
internal sealed class RateChange
{
    private const double Sure = 0.95;

    private readonly McarData data;

    /// <summary>By outcome and listed region, first for the one period and then for the other.</summary>
    private readonly double[][] traces;

    public RateChange(MapDraws draws, Request request)
    {
        data = draws.Data;
        Periods time = data.Time
            ?? throw GgmException.Invalid("A change needs a map over time: give ggm_mcar() its `time`.");
        int[] periods = time.Chosen(request.Inputs) ?? [0, time.Count - 1];
        Span =
            periods is [int from, int to] && from < to
                ? $"{time.Labels[from]} to {time.Labels[to]}"
                : throw GgmException.Invalid("`periods` must be two periods, the earlier one first.");

        // Such a rate is a mean given the other cells, whose draws hardly vary.
        Outcomes = Array.FindAll(data.Outcomes, outcome => outcome.IsDiscrete || draws.Prior.HasNoise(outcome.Index));
        if (data.Outcomes.Except(Outcomes).Select(outcome => outcome.Name).ToArray() is [_, ..] exact)
        {
            string cause =
                $"Without noise the Gaussian values of {Wording.List(exact)} count as exact, so any change would seem certain. Fit with noise = TRUE.";
            request.Results.Tell("change", Outcomes is [] ? throw GgmException.Invalid(cause) : cause);
        }

        int[] sites =
        [
            .. from period in periods
            from outcome in data.Outcomes
            from region in data.ListedRegions
            select data.Sites.IndexOf(new Site(data.NodeAt(region, period), outcome.Index)),
        ];
        double[] rates = new double[draws.Rates.Width];
        void Read(int draw, Span<double> values)
        {
            draws.Rates.Read(draw, rates);
            for (int k = 0; k < sites.Length; k++)
            {
                values[k] = rates[sites[k]];
            }
        }

        traces = draws.Rates.Traces(sites.Length, Read);
    }

    /// <summary>Such as "2007 to 2011".</summary>
    public string Span { get; }

    /// <summary>Those that have a change.</summary>
    public OutcomeData[] Outcomes { get; }

    /// <summary>
    /// By listed region: the median ratio of the rates, or for a Gaussian outcome their median difference. Where the direction
    /// is in doubt it is no change, since small counts would otherwise colour a third of a map on which nothing changed.
    /// </summary>
    public double[] Clear(OutcomeData outcome)
    {
        double none = outcome.IsDiscrete ? 1 : 0;
        return
        [
            .. Compared(outcome, (before, after) => outcome.IsDiscrete ? after / before : after - before)
                .Select(draws =>
                    (double)draws.Count(draw => draw > none) / draws.Length is >= Sure or <= 1 - Sure
                        ? ArrayStatistics.MedianInplace(draws)
                        : none
                ),
        ];
    }

    public void Write(Results results, double level)
    {
        double[][] differences =
            [.. Outcomes.SelectMany(outcome => Compared(outcome, (before, after) => after - before))],
            ratios =

            [
                .. Outcomes.SelectMany(outcome =>
                    Compared(outcome, (before, after) => outcome.IsDiscrete ? after / before : double.NaN)
                ),
            ];
        IEnumerable<(string, Value)> Columns(double[][] draws, string middle, string prefix)
        {
            PredictiveSummary[] summaries = Array.ConvertAll(draws, each =>
                double.IsNaN(each[0]) ? new(0, 0, each[0], each[0]) : PredictiveSummary.OfSample(each, level)
            );
            yield return (
                middle,
                Value.Numbers(
                    Array.ConvertAll(draws, each =>
                        double.IsNaN(each[0]) ? each[0] : ArrayStatistics.MedianInplace(each)
                    )
                )
            );
            yield return ($"{prefix}lower", Value.Numbers(Array.ConvertAll(summaries, each => each.Lower)));
            yield return ($"{prefix}upper", Value.Numbers(Array.ConvertAll(summaries, each => each.Upper)));
        }

        results.AddTable(
            "change",
            [
                ("region", Value.Texts(Outcomes.SelectMany(_ => data.ListedIds))),
                ("outcome", Value.Texts(Outcomes.SelectMany(outcome => data.ListedRegions.Select(_ => outcome.Name)))),
                .. Columns(differences, "change", ""),
                (
                    "prob_rise",
                    Value.Numbers(Array.ConvertAll(differences, each => each.Average(change => change > 0 ? 1.0 : 0)))
                ),
                .. Columns(ratios, "ratio", "ratio_"),
            ]
        );
    }

    private IEnumerable<double[]> Compared(OutcomeData outcome, Func<double, double, double> compare) =>
        Enumerable
            .Range(outcome.Index * data.ListedRegions.Length, data.ListedRegions.Length)
            .Select(at => traces[at].Zip(traces[at + (traces.Length / 2)], compare).ToArray());
}
