using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Priors;

/// <summary>
/// The sd of the errors on a Gaussian surface that is smoother than a CAR, with its 95% interval. To explain the broad shape
/// of such a surface, a CAR becomes rough enough to take up the errors too, and the intervals of `rate` shrink to nothing.
/// So the errors are measured first, under spectra that may fall faster. docs/methods-maps.md has the model.
/// </summary>
internal sealed record NoiseEstimate(double Sd, double Lower, double Upper)
{
    private const string Name = "noise.estimate";

    /// <summary>Fewer frequencies, in all or for each covariate, do not show the shape of a spectrum.</summary>
    private const int FewestFrequencies = 24,
        FrequenciesPerTerm = 5;

    /// <summary>How many times as likely the data must be under the best smooth spectrum as under the best CAR.</summary>
    private const double LeastLikelihoodRatio = 5;

    /// <summary>In units of the outcome's spread, so that a surface without errors leaves a proper prior.</summary>
    private const double LeastSd = 1e-4;

    /// <summary>
    /// By outcome: null where the surface may be a CAR. A fit stores these among its inputs, so that it goes on under the
    /// same prior in any release.
    /// </summary>
    public static NoiseEstimate?[] Read(Request request, McarData data, bool isWanted)
    {
        int count = data.Outcomes.Length;
        NoiseEstimate?[] estimates = request.Inputs.Numbers(Name, rank: 1)?.Items switch
        {
            null => Array.ConvertAll(data.Outcomes, outcome => isWanted ? Of(data.Map, outcome) : null),
            double[] stored when stored.Length == 3 * count && stored.All(figure => figure is >= 0 and < 1e145) =>
            [
                .. stored.Chunk(3).Select(own => own[0] > 0 ? new NoiseEstimate(own[0], own[1], own[2]) : null),
            ],
            _ => throw GgmException.Invalid($"`{Name}` must be an sd and its two limits for each outcome, or zeros."),
        };
        if (estimates.Any(estimate => estimate is not null))
        {
            request.Substitutes[Name] = Value.Numbers([
                .. estimates.SelectMany(own => new[] { own?.Sd ?? 0, own?.Lower ?? 0, own?.Upper ?? 0 }),
            ]);
        }

        return estimates;
    }

    public static NoiseEstimate? Of(SparseGraph map, OutcomeData outcome)
    {
        if (outcome is not GaussianOutcome { Entries.HasRepeats: false } || outcome.Entries.Nodes > map.Size)
        {
            return null;
        }

        double spread = outcome.Scale().Spread;
        MapSpectrum spectrum = MapSpectrum.Of(map, outcome, spread);
        int count = spectrum.Amplitudes.Length,
            slopes = outcome.Design.Slopes.Length;
        if (count < Math.Max(FewestFrequencies, FrequenciesPerTerm * slopes))
        {
            return null;
        }

        SpectrumFit[] smooth = [.. Fits(spectrum, powers: [2, 3, 4])];
        double best = smooth.Max(fit => fit.LogLikelihood);
        if (!(best - Fits(spectrum, powers: [1]).Max(fit => fit.LogLikelihood) > Math.Log(LeastLikelihoodRatio)))
        {
            return null;
        }

        double total = smooth.Sum(fit => Math.Exp(fit.LogLikelihood - best));
        double Mean(Func<double, double> ofVariance) =>
            smooth.Sum(fit => Math.Exp(fit.LogLikelihood - best) * ofVariance(fit.NoiseVariance)) / total;

        // The logarithm of the sd varies between the spectra, and within each as that of a chi-squared variable.
        double sd = Math.Max(LeastSd, Math.Sqrt(Mean(variance => variance) * count / (count - slopes))),
            centre = Mean(Math.Log),
            error = Math.Sqrt(Mean(variance => Math.Pow(Math.Log(variance) - centre, 2)) + (2.0 / count)) / 2;

        // Two digits are more than the data know, and hide how a processor rounds.
        double Rounded(double errors) => double.Parse($"{spread * sd * Math.Exp(errors * error):E1}");
        return new(Rounded(0), Rounded(-1.96), Rounded(1.96));
    }

    /// <summary>A frequency's variance is the noise's times 1 + signal ((1 + knee)/(frequency + knee))^power. A CAR has the power 1.</summary>
    private static IEnumerable<SpectrumFit> Fits(MapSpectrum spectrum, int[] powers) =>
        from power in powers
        from knee in Enumerable.Range(0, 7).Select(step => Math.Pow(10, -step / 2.0))
        let shape = Array.ConvertAll(spectrum.Frequencies, frequency =>
            Math.Pow((1 + knee) / (frequency + knee), power)
        )
        from signal in Enumerable.Range(-28, 37).Select(step => Math.Pow(10, step / 4.0))
        select Fit(spectrum.Amplitudes, shape, signal);

    private static SpectrumFit Fit(double[] amplitudes, double[] shape, double signal)
    {
        (double squares, double logs) = (0, 0);
        for (int k = 0; k < amplitudes.Length; k++)
        {
            double variance = 1 + (signal * shape[k]);
            squares += amplitudes[k] * amplitudes[k] / variance;
            logs += Math.Log(variance);
        }

        double noise = squares / amplitudes.Length;
        return new(-(logs + (amplitudes.Length * Math.Log(noise))) / 2, noise);
    }

    private readonly record struct SpectrumFit(double LogLikelihood, double NoiseVariance);
}
