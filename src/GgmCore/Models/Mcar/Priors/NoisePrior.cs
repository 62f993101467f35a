using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Priors;

/// <summary>The gamma prior of an outcome's noise sd, or of the sd of its trend's steps.</summary>
/// <param name="Mean">In the user's units.</param>
/// <param name="Shape">At least 1, which is the exponential law.</param>
internal sealed record NoisePrior(double Mean, double Shape)
{
    private const string MeanName = "noise_prior_mean",
        SdName = "noise_prior_sd";

    /// <summary>Times the outcome's spread. It leaves 5% above 1.5, at which regions' risks differ by hundreds of times.</summary>
    public const double UsualMean = 0.5;

    /// <summary>Of the prior's sd to its mean. A tighter prior would be lost in rounding, and says no more.</summary>
    private const double LeastRatio = 1e-4;

    /// <summary>The same ratio around an estimate. Under a looser prior, the CAR would pull the sd down again.</summary>
    private const double HeldRatio = 0.05;

    /// <summary>Null unless the prior was set from the data.</summary>
    public NoiseEstimate? Estimate { get; init; }

    /// <summary>By outcome: null without noise.</summary>
    public static NoisePrior?[] Read(Request request, McarData data)
    {
        Inputs inputs = request.Inputs;
        bool isAsked = inputs.Switch("noise", byDefault: false);

        // Rows that share an effect could not differ without errors of their own.
        bool[] has = Array.ConvertAll(data.Outcomes, each =>
            isAsked || each is GaussianOutcome { Entries.HasRepeats: true }
        );
        if (!has.Contains(true))
        {
            inputs.Refuse(MeanName, "there is no noise without noise = TRUE");
            inputs.Refuse(SdName, "there is no noise without noise = TRUE");
            return new NoisePrior?[has.Length];
        }

        if (!isAsked)
        {
            request.Results.Tell(
                "noise",
                $"Each repeated row of {Wording.List(data.OutcomeNames.Names.Where((_, k) => has[k]))} has an error of its "
                    + "own, as with noise = TRUE. `noise_sd` is its size."
            );
        }

        bool isOpen = !inputs.Has(MeanName) && !inputs.Has(SdName) && inputs.Switch("prior_only") != true;
        NoiseEstimate?[] estimates = NoiseEstimate.Read(request, data, isWanted: isOpen && isAsked);
        double[] means = ByOutcome(inputs, MeanName, data) ?? UsualMeans(inputs, data, estimates),
            sds = ByOutcome(inputs, SdName, data) ?? UsualSds(inputs, means, estimates);
        return
        [
            .. data.Outcomes.Select(
                (outcome, k) => has[k] ? Of(means[k], sds[k], outcome.Name) with { Estimate = estimates[k] } : null
            ),
        ];
    }

    private static NoisePrior Of(double mean, double sd, string outcome) =>
        sd / mean is >= LeastRatio and <= 1
            ? new NoisePrior(mean, mean / sd * (mean / sd))
            : throw GgmException.Invalid(
                $"`{SdName}` must be from {LeastRatio} to 1 times `{MeanName}`, but for '{outcome}' they are {sd} and {mean}."
            );

    private static double[] UsualMeans(Inputs inputs, McarData data, NoiseEstimate?[] estimates)
    {
        double[] usual =
        [
            .. data.Outcomes.Zip(estimates, (outcome, estimate) =>
                estimate?.Sd ?? (UsualMean * outcome.Scale().Spread)
            ),
        ];
        inputs.Default(MeanName, Value.Numbers(usual));
        return usual;
    }

    private static double[] UsualSds(Inputs inputs, double[] means, NoiseEstimate?[] estimates)
    {
        double[] usual = [.. means.Zip(estimates, (mean, estimate) => estimate is null ? mean : HeldRatio * mean)];
        if (!usual.SequenceEqual(means))
        {
            inputs.Default(SdName, Value.Numbers(usual));
        }

        return usual;
    }

    private static double[]? ByOutcome(Inputs inputs, string name, McarData data)
    {
        if (inputs.Numbers(name, rank: 1)?.Items is not double[] given)
        {
            return null;
        }

        int count = data.Outcomes.Length;
        string[]? labels = inputs.Labels(name, 0);
        return !given.All(value => value is > 1e-145 and < 1e145)
            || (given.Length != count && (given.Length != 1 || labels is not null))
                ? throw GgmException.Invalid(
                    $"`{name}` must be one positive number, or one for each outcome ({Wording.List(data.OutcomeNames.Names)})."
                )
            : given.Length == count ? Array.ConvertAll(data.OutcomeNames.PositionsIn(labels, name), k => given[k])
            : [.. Enumerable.Repeat(given[0], count)];
    }
}
