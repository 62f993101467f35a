using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Inference.Saving;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Inference.Prediction;

/// <summary>What a stored fit says about observations, old and new. It refuses what its model cannot answer.</summary>
internal interface IPredictor
{
    /// <summary>The draws, of any quantity, that the other members count by.</summary>
    Draws Draws { get; }

    /// <summary>Whether <see cref="Predict"/> reads `type`, to choose between outcomes and their rates.</summary>
    bool PredictsRates => false;

    Pointwise LogLikelihood();

    /// <summary>Each new observation's log density, averaged over the posterior.</summary>
    double[] LogDensity(Request request);

    Forecast Predict(Request request, double level);

    Simulator Simulate(Request request);
}

/// <summary>A fit as its predictor sees it.</summary>
/// <param name="Stored">All that the fit stored.</param>
/// <param name="Original">The inputs of the task that made it.</param>
internal sealed record StoredFit(Inputs Stored, Request Original)
{
    public bool IsPriorOnly => Original.Inputs.Switch("prior_only") ?? false;

    public bool IsCentred => Original.Inputs.Switch("center") ?? true;

    public Draws DrawsOf(Quantity quantity) => Draws.Load(Stored, quantity.Group, quantity.Name, quantity.Width);

    /// <summary>The draws of a vector quantity, or null if the fit has none.</summary>
    public Draws? Vector(string name) =>
        Stored.Texts(VectorSummary.StoredNames(name)) is string[] names
            ? Draws.Load(Stored, "", name, names.Length)
            : null;

    /// <summary>The means and standard deviations of a quantity over all chains, from their running sums.</summary>
    public (double[] Mean, double[] Sd) Moments(VectorQuantity quantity) =>
        VectorRecorder.Pool([
            .. SavedRun
                .Load(Stored.All)
                .Chains.Select(chain =>
                {
                    var recorder = new VectorRecorder(quantity, _ => { });
                    recorder.Transfer(
                        Archive.RestoringFrom(chain.State).Group($"sums.{quantity.Group}{quantity.Name}")
                    );
                    return recorder;
                }),
        ]);
}

/// <summary>The log likelihood of each observation.</summary>
/// <param name="Labels">Name the observations.</param>
/// <param name="Observed">Equal for two fits only if their likelihoods are of the same values.</param>
/// <param name="Read">Writes the log likelihoods at one draw.</param>
internal sealed record Pointwise(string[] Labels, IEnumerable<double> Observed, Action<int, Span<double>> Read)
{
    /// <summary>How many draws WAIC reads, where each is slow.</summary>
    public int MostDraws { get; init; } = int.MaxValue;
}

/// <summary>Makes data sets of one shape.</summary>
/// <param name="Shape">Of one data set.</param>
/// <param name="Labels">For each axis.</param>
/// <param name="Write">Fills one data set from one draw.</param>
internal sealed record Simulator(int[] Shape, string[]?[] Labels, Action<int, RandomStream, Span<double>> Write);

/// <summary>The predictive distribution of one cell.</summary>
internal readonly record struct PredictiveSummary(double Mean, double Sd, double Lower, double Upper)
{
    /// <summary>It may reorder the values.</summary>
    public static PredictiveSummary OfSample(double[] values, double level)
    {
        (double mean, double variance) = ArrayStatistics.MeanVariance(values);
        double Quantile(double share) => ArrayStatistics.QuantileCustomInplace(values, share, QuantileDefinition.R7);
        return new PredictiveSummary(mean, Math.Sqrt(variance), Quantile((1 - level) / 2), Quantile((1 + level) / 2));
    }
}

/// <summary>The summaries of an array of cells, column-major.</summary>
internal sealed record Forecast(int[] Shape, string[]?[] Labels, PredictiveSummary[] Cells);
