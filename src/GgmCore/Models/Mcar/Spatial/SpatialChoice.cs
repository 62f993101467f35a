using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.GWishart.Choice;
using GgmCore.GWishart.Lattice;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>The input `spatial` with its options: the prior of K_R, before it meets a map.</summary>
internal abstract record SpatialChoice
{
    private const double UsualRho = 0.99,
        UsualDf = 30;

    /// <summary>Closer to 1 or -1, rho leaves E - rho W singular to working precision.</summary>
    private const double LeastRhoMargin = 1e-9;

    /// <summary>As users give it and read it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether rho is part of a chain's state.</summary>
    public abstract bool DrawsRho { get; }

    public static SpatialChoice Read(Request request, Func<RhoEstimate> estimateRho)
    {
        Inputs inputs = request.Inputs;
        string name = inputs.Choice("spatial", GWishartChoice.Label, CarChoice.Label);
        bool learnsRho = Learnable.IsLearned(inputs, "rho");
        double rho = learnsRho
                ? UsualRho
                : inputs.Number("rho", above: -1, below: 1) ?? inputs.Default("rho", UsualRho),
            df = GraphPrior.ReadDf(inputs, "df_row", UsualDf);
        if (name == GWishartChoice.Label && learnsRho)
        {
            RhoEstimate estimate = RhoEstimate.Read(request, estimateRho);
            return new GWishartChoice(estimate.Median, df) { Estimate = estimate };
        }

        if (name == GWishartChoice.Label)
        {
            return 1 - Math.Abs(rho) >= LeastRhoMargin
                ? new GWishartChoice(rho, df)
                : throw GgmException.Invalid($"`rho` must stay at least 1e-9 away from 1 and -1, was {rho}.");
        }

        // A saved fit holds the defaults of its day, which may no longer be the usual values.
        if (rho != UsualRho && !request.IsRebuilding)
        {
            inputs.Refuse("rho", "spatial 'car' learns it");
        }

        if (df != UsualDf && !request.IsRebuilding)
        {
            inputs.Refuse("df_row", "spatial 'car' has no G-Wishart prior on the map");
        }

        inputs.Default("rho", rho);
        return new CarChoice();
    }

    /// <summary>The result `rho`, and the words for a fit's print, given the summary of any draws of rho.</summary>
    public abstract (double Rho, string Description) Describe(VectorSummary draws);

    public abstract ISpatialPrior On(
        LatticePlan plan,
        double tau2,
        SamplerChoice sampler,
        CancellationToken cancellation
    );
}

/// <summary>K_R is G-Wishart around a CAR.</summary>
/// <param name="Rho">Where the prior is centred.</param>
/// <param name="Df">How closely K_R follows that centre.</param>
internal sealed record GWishartChoice(double Rho, double Df) : SpatialChoice
{
    public const string Label = "gwishart";

    public override string Name => Label;

    public override bool DrawsRho => false;

    /// <summary>Where rho came from, unless the user chose it.</summary>
    public RhoEstimate? Estimate { get; init; }

    public override (double Rho, string Description) Describe(VectorSummary draws) =>
        (
            Rho,
            $"G-Wishart with df {Df}, centred on a proper CAR with rho {(Estimate is null ? "" : "learned and then held at ")}{Rho}"
        );

    public override ISpatialPrior On(
        LatticePlan plan,
        double tau2,
        SamplerChoice sampler,
        CancellationToken cancellation
    ) => new GWishartPrior(this, plan, tau2, sampler, cancellation);
}

/// <summary>The classical model: K_R = (E - rho W)/tau2, with rho uniform between 0 and 1.</summary>
internal sealed record CarChoice : SpatialChoice
{
    public const string Label = "car";

    public override string Name => Label;

    public override bool DrawsRho => true;

    public override (double Rho, string Description) Describe(VectorSummary draws) =>
        (
            draws.Mean[0],
            $"CAR, rho {draws.Mean[0]:F3} (95% credible interval {draws.Lower[0]:F3} to {draws.Upper[0]:F3})"
        );

    public override ISpatialPrior On(
        LatticePlan plan,
        double tau2,
        SamplerChoice sampler,
        CancellationToken cancellation
    ) => new CarPrior(plan.Graph, new CarDeterminant(plan, cancellation), tau2);
}
