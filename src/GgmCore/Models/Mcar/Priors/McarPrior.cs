using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Priors;

/// <summary>The prior as the user gave it. docs/mcar.md states the model.</summary>
/// <param name="Spatial">The prior of K_R.</param>
/// <param name="Outcomes">The prior of the graph between outcomes, and of z K_C.</param>
/// <param name="Scale">How the scale is shared between K_R and K_C.</param>
/// <param name="CoefficientMeans">By outcome and term. Null takes the default.</param>
/// <param name="CoefficientSds">Likewise.</param>
/// <param name="PriorOnly">Whether the likelihood is ignored.</param>
internal sealed record McarPrior(
    SpatialChoice Spatial,
    GraphPrior Outcomes,
    ScalePrior Scale,
    double[]?[] CoefficientMeans,
    double[]?[] CoefficientSds,
    bool PriorOnly
)
{
    /// <summary>Of a standardised covariate's coefficient: far wider than any real effect on a link scale.</summary>
    public const double DefaultCoefficientSd = 10;

    /// <summary>Whether the prior applies to Gaussian outcomes of unit variance.</summary>
    public bool Standardizes { get; init; } = !Scale.IsPaper;

    /// <summary>By outcome: null, or absent, without noise.</summary>
    public NoisePrior?[] Noise { get; init; } = [];

    /// <summary>By outcome: the prior mean of the sd of its trend's steps, in the user's units. Empty unless the map is over time.</summary>
    public double[] TrendMeans { get; init; } = [];

    public bool HasNoise(int outcome) => outcome < Noise.Length && Noise[outcome] is not null;

    /// <summary>Whether a latent value is observed. It would fit itself perfectly, so its rate is its mean given all others.</summary>
    public bool IsObserved(OutcomeData outcome, int node) =>
        !PriorOnly && !HasNoise(outcome.Index) && outcome.Reveals(node);

    public static McarPrior Read(Request request, McarData data, Func<McarPrior, RhoEstimate> estimateRho)
    {
        Inputs inputs = request.Inputs;
        var prior = new McarPrior(
            new CarChoice(),
            new GraphPrior(
                GraphPrior.ReadDf(inputs, "df_col"),
                Matrix.Identity(data.Outcomes.Length),
                EdgePriorInput.Read(inputs, data.OutcomeNames, "_col")
            ),
            ScalePrior.Read(inputs),
            CoefficientPriorInput.Read(inputs, "coef_prior_mean", data, positive: false),
            CoefficientPriorInput.Read(inputs, "coef_prior_sd", data, positive: true),
            inputs.Switch("prior_only", byDefault: false)
        )
        {
            Noise = NoisePrior.Read(request, data),
            TrendMeans = data.Time is null
                ? []
                : Array.ConvertAll(data.Outcomes, each => NoisePrior.UsualMean * each.Scale().Spread),
        };

        // This comes last, because learning rho takes a run under the rest of the prior.
        return prior with
        {
            Spatial = SpatialChoice.Read(request, () => estimateRho(prior)),
        };
    }
}
