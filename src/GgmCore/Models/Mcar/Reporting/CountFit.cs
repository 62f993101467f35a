using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>Posterior predictive checks of a map's counts: their Pearson statistic, and their zeros.</summary>
internal sealed class CountFit(MapDraws draws)
{
    private const int DrawsUsed = 50;

    /// <summary>A statistic is reported if it is this many times that of replicated data, and this many of their sds above it.</summary>
    private const double LeastRatio = 1.25,
        StandardDeviations = 4;

    public Finding?[] Find()
    {
        OutcomeData[] outcomes = Array.FindAll(draws.Data.Outcomes, outcome => outcome.IsDiscrete);
        (Check Spread, Check Zeros)[] checks = Array.ConvertAll(outcomes, _ => (new Check(), new Check()));
        foreach (int draw in outcomes is [] ? [] : draws.Rates.Spaced(DrawsUsed))
        {
            draws.Read(draw);
            foreach ((OutcomeData outcome, (Check spread, Check zeros)) in outcomes.Zip(checks))
            {
                Crew.ThrowIfCancelled();
                Replicate(
                    outcome,
                    draws.VariationOf(new Site(0, outcome.Index), draw),
                    new RandomStream(((long)outcome.Index << 32) + draw),
                    spread,
                    zeros
                );
            }
        }

        Finding? Of(string kind, IEnumerable<Check> own, Func<Check, string> describe, string consequence) =>
            outcomes.Zip(own).Where(each => each.Second.Fails).ToArray() is [_, ..] found
                ? new Finding(
                    kind,
                    Array.ConvertAll(found, each => each.First.Name),
                    Wording.Clauses(found, each => $"'{each.First.Name}' {describe(each.Second)}") + consequence
                )
                : null;

        Finding? overdispersed = Of(
            "overdispersion",
            checks.Select(each => each.Spread),
            check => $"has {check.Ratio:0.0} times the variance that the model allows",
            ". With this overdispersion the credible intervals are too narrow, and covariates without any effect may seem to have one."
                + (draws.Data.HasRepeats ? " A region's rows share one effect, and one noise term too." : "")
                + OverdispersionAdvice(outcomes)
        );
        Finding? excess = Of(
            "excess_zeros",
            checks.Select(each => each.Zeros),
            check => $"has {check.Observed.Mean:N0} zeros, where the model expects {check.Replicated.Mean:N0}",
            $". Such excess zeros pass for differences in risk{(overdispersed is null ? "" : ", though overdispersion can make them too")}. If a zero means that nothing was reported, replace it with NA (NaN)."
                + (draws.Recorded.ExcessZeros is null ? " If you cannot tell which do, give zero_inflated = TRUE." : "")
        );
        return [overdispersed, excess];
    }

    private string OverdispersionAdvice(OutcomeData[] outcomes) =>
        (
            outcomes.Any(outcome => outcome is CountOutcome { Family.Pools: true })
                ? " For Poisson counts, use family = \"negbin\"."
                : ""
        ) + (draws.Data is { HasRepeats: true, Time: null } ? " If the rows are periods, give them as `time`." : "");

    private void Replicate(OutcomeData outcome, Variation variation, RandomStream random, Check spread, Check zeros)
    {
        (double squares, double newSquares, int empty, int newEmpty) = (0, 0, 0, 0);
        foreach (int entry in outcome.Entries.WithRow.Where(entry => outcome.Cells[entry].Kind == CellKind.Observed))
        {
            (Cell cell, double latent) = (outcome.Cells[entry], draws.Latent(new Observation(outcome, entry)));
            double rate = outcome.RateAt(latent),
                count = outcome.Draw(cell, latent, variation, random),
                mean = rate * cell.Size * (1 - variation.ExcessZeros);

            // The one keeps a rare event, where next to none is expected, from making the whole sum.
            double variance = outcome.Variance(cell, rate, variation) + 1;
            squares += Math.Pow(cell.Value - mean, 2) / variance;
            newSquares += Math.Pow(count - mean, 2) / variance;
            empty += cell.Value == 0 ? 1 : 0;
            newEmpty += count == 0 ? 1 : 0;
        }

        spread.Add(squares, newSquares);
        zeros.Add(empty, newEmpty);
    }

    private sealed class Check
    {
        public RunningStatistics Observed { get; } = new();

        public RunningStatistics Replicated { get; } = new();

        public double Ratio => Observed.Mean / Replicated.Mean;

        /// <summary>The one allows for a statistic that is a small count.</summary>
        public bool Fails =>
            Ratio > LeastRatio
            && Observed.Mean - Replicated.Mean > StandardDeviations * Math.Sqrt(Replicated.Variance + 1);

        public void Add(double observed, double replicated)
        {
            Observed.Push(observed);
            Replicated.Push(replicated);
        }
    }
}
