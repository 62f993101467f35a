using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Prediction;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Tasks;

/// <summary>The posterior probability that each rate of a disease map is above a threshold.</summary>
internal static class ExceedanceTask
{
    /// <summary>A threshold that is this many times too large or too small is likely to be in other units.</summary>
    private const double FarFactor = 20;

    public static void Run(Request request)
    {
        StoredMap fit = StoredMap.Load(request.Inputs);
        double[] thresholds = ReadThresholds(request.Inputs, fit.Outcomes);
        var comparer = new ThresholdComparer(thresholds);
        (int[] shape, string[]?[] labels, double[] shares) = OfSites(request, fit, comparer);

        // The whole map shows the rates' units. A few new rows may well lie all on one side of the threshold.
        if (NewMapRows.AreIn(request.Inputs))
        {
            (shape, labels, shares) = OfNewRows(request, comparer);
        }

        request.Results.Add("exceedance", Value.Numbers(shares, shape), labels);
        if (
            Enumerable.Range(0, thresholds.Length).Where(k => IsFar(thresholds[k], comparer.Ranges[k])).ToArray()
            is [_, ..] far
        )
        {
            request.Results.Add(FarThreshold(request, far, thresholds));
        }
    }

    private static (int[], string[]?[], double[]) OfSites(Request request, StoredMap fit, ThresholdComparer comparer)
    {
        int cells = fit.RowIds.Length * (fit.Periods?.Length ?? 1);
        double[] rates = new double[fit.Rates.Width],
            above = new double[cells * fit.Outcomes.Count];
        for (int draw = 0; draw < fit.Rates.Count; draw++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            fit.Rates.Read(draw, rates);
            for (int at = 0; at < above.Length; at++)
            {
                above[at] += comparer.Exceeds(at / cells, rates[at]);
            }
        }

        return (
            Array.ConvertAll(fit.Axes, axis => axis.Length),
            fit.Axes,
            Array.ConvertAll(above, count => count / fit.Rates.Count)
        );
    }

    private static (int[], string[]?[], double[]) OfNewRows(Request request, ThresholdComparer comparer)
    {
        Request original = MapFits.OriginalOf(request);
        MapDraws map = MapFits.DrawsOf(request, original);
        var rows = new NewMapRows(request, map.Data, original.Inputs);
        (Target[] targets, var draws) = (rows.Read(request, needsSizes: false), new RowDraws(map));
        double Share(Target target)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            return draws.Rates(target).Average(rate => comparer.Exceeds(target.Site.Outcome, rate));
        }

        return (rows.Shape.Extents, rows.Shape.Labels, Array.ConvertAll(targets, Share));
    }

    /// <summary>The default of 1 was not chosen for these rates, so it need only miss every draw.</summary>
    private static bool IsFar(double threshold, (double Least, double Most) draws)
    {
        double gap = Math.Max(draws.Least - threshold, threshold - draws.Most);
        return gap > 0
            && (
                threshold == 1
                || (
                    draws.Least > 0
                        ? threshold > FarFactor * draws.Most || threshold < draws.Least / FarFactor
                        : gap > FarFactor * (draws.Most - draws.Least)
                )
            );
    }

    private static Finding FarThreshold(Request request, int[] far, double[] thresholds)
    {
        McarData data = MapFits.DataOf(request);
        OutcomeData[] outcomes = Array.ConvertAll(far, k => data.Outcomes[k]);
        string[] names = Array.ConvertAll(outcomes, outcome => outcome.Name);
        IEnumerable<string> overall = outcomes.Select(outcome =>
            $"{outcome.RateAt(outcome.Scale().Level):G3}".ToLowerInvariant() + $" for '{outcome.Name}'"
        );
        return new Finding(
            "far_threshold",
            names,
            $"The threshold {string.Join(" or ", far.Select(k => thresholds[k]).Distinct())} is far from every rate of {Wording.List(names)}, so the "
                + "probabilities are all 0 or all 1. A rate is a relative risk only if the exposure is an expected count. To find "
                + $"where it is raised, give the overall rate as `threshold`: {string.Join(", ", overall)}."
        );
    }

    private static double[] ReadThresholds(Inputs inputs, Variables outcomes)
    {
        double[] given = inputs.Numbers("threshold", rank: 1)?.Items ?? [1];
        if ((given.Length != 1 && given.Length != outcomes.Count) || !given.All(double.IsFinite))
        {
            throw GgmException.Invalid(
                $"`threshold` must be one finite number, or one for each outcome ({Wording.List(outcomes.Names)})."
            );
        }

        return given.Length == 1
            ? [.. Enumerable.Repeat(given[0], outcomes.Count)]
            : Array.ConvertAll(outcomes.PositionsIn(inputs.Labels("threshold", 0), "threshold"), at => given[at]);
    }

    /// <summary>Compares rates with their outcomes' thresholds, and notes their ranges.</summary>
    private sealed class ThresholdComparer(double[] thresholds)
    {
        public (double Least, double Most)[] Ranges { get; } =
            Array.ConvertAll(thresholds, _ => (double.MaxValue, double.MinValue));

        public double Exceeds(int outcome, double rate)
        {
            Ranges[outcome] = (Math.Min(Ranges[outcome].Least, rate), Math.Max(Ranges[outcome].Most, rate));
            return rate > thresholds[outcome] ? 1 : 0;
        }
    }
}
