using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tasks;

/// <summary>Watanabe's information criterion, with the estimates and standard errors of the R package loo.</summary>
internal static class WaicTask
{
    /// <summary>An observation with a larger penalty makes the approximation doubtful.</summary>
    private const double MostPenalty = 0.4;

    public static void Run(Request request)
    {
        Dictionary<string, Value>[] stored = LongRunTasks.Fits(request.Inputs);
        string[] given = request.Inputs.Texts("names") ?? new string[stored.Length];
        string[] names =
            given.Length == stored.Length
                ? Variables.From(given, stored.Length, "names", "fit").Names
                : throw GgmException.Invalid(
                    $"`names` has {given.Length} entries for {Wording.Count(stored.Length, "fit")}."
                );
        (IPredictor Predictor, Pointwise Pointwise)[] fits =
        [
            .. stored.Select((fit, k) => PredictionTasks.Likelihood(fit, request, $"The fit '{names[k]}'")),
        ];
        request.Inputs.RefuseUnknown();
        Pointwise first = fits[0].Pointwise;
        foreach ((int k, (IPredictor predictor, Pointwise pointwise)) in fits.Index())
        {
            if (
                k > 0
                && (pointwise.Labels.Length != first.Labels.Length || !pointwise.Observed.SequenceEqual(first.Observed))
            )
            {
                throw GgmException.Invalid(
                    $"The fits '{names[0]}' and '{names[k]}' are of different data. WAIC compares fits of the same observations, "
                        + "in the same units and order, and cannot compare a count's probability with a Gaussian density, "
                        + "or free depths with known ones."
                );
            }

            if (predictor.Draws.Count < 2)
            {
                throw GgmException.Invalid($"The fit '{names[k]}' has one draw, which is too few for WAIC.");
            }
        }

        Report(
            request.Results,
            names,
            [
                .. fits.Select(fit =>
                    PointwiseSums.Of(
                        request,
                        fit.Predictor.Draws.Spaced(fit.Pointwise.MostDraws),
                        first.Labels.Length,
                        fit.Pointwise.Read
                    )
                ),
            ]
        );
    }

    private static void Report(Results results, string[] names, PointwiseSums[] fits)
    {
        double[][] scores =
        [
            .. fits.Select(fit => fit.LogMeans.Zip(fit.Variances, (mean, penalty) => mean - penalty).ToArray()),
        ];
        double[] best = scores.MaxBy(score => score.Sum())!;
        double[][] differences = [.. scores.Select(score => score.Zip(best, (own, other) => own - other).ToArray())];
        int[] doubtful = [.. fits.Select(fit => fit.Variances.Count(penalty => penalty > MostPenalty))];
        static Value Sums(IEnumerable<double[]> rows, double factor = 1) =>
            Value.Numbers([.. rows.Select(row => factor * row.Sum())]);
        static Value Errors(IEnumerable<double[]> rows, double factor = 1) =>
            Value.Numbers([.. rows.Select(row => factor * Math.Sqrt(row.Length * row.Variance()))]);

        results.AddTable(
            "waic",
            ("fit", Value.Texts(names)),
            ("waic", Sums(scores, -2)),
            ("se_waic", Errors(scores, 2)),
            ("p_waic", Sums(fits.Select(fit => fit.Variances))),
            ("elpd", Sums(scores)),
            ("se_elpd", Errors(scores)),
            ("elpd_diff", Sums(differences)),
            ("se_diff", Errors(differences)),
            ("n_doubtful", Value.Wholes(doubtful))
        );
        if (doubtful.Max() > 0)
        {
            results.Tell(
                "waic",
                $"WAIC is doubtful for up to {doubtful.Max():N0} of {Wording.Count(best.Length, "observation")}, "
                    + $"whose penalty is above {MostPenalty}. Confirm a close comparison on held-out data."
            );
        }
    }
}
