using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Choice;
using GgmCore.GWishart.Lattice;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>W_G(df, D_R) on the map, with D_R = (df - 2) tau2 (E - rho W)^-1. Its mode is (E - rho W)/tau2.</summary>
internal sealed class GWishartPrior : ISpatialPrior
{
    /// <summary>The paper's sampler holds K_R as a dense matrix.</summary>
    private const int MostRegionsForPaperSampler = 300;

    private readonly GWishartChoice choice;
    private readonly double tau2;
    private readonly SamplerChoice sampler;

    public GWishartPrior(
        GWishartChoice choice,
        LatticePlan plan,
        double tau2,
        SamplerChoice sampler,
        CancellationToken cancellation
    )
    {
        if (!sampler.HasSparseForm && plan.Graph.Size > MostRegionsForPaperSampler)
        {
            throw GgmException.Invalid(
                $"Sampler '{sampler.Name}' is for small maps, of at most {MostRegionsForPaperSampler} regions, and "
                    + $"this one has {plan.Graph.Size:N0}. Use sampler 'gibbs'."
            );
        }

        this.choice = choice;
        this.tau2 = tau2;
        this.sampler = sampler;
        Plan = plan;
        var mode = new LatticeMatrix(plan, NewMode());
        mode.Refresh(cancellation);
        InverseScale = mode.SelectedInverse(cancellation);
        Kernels.Scale(InverseScale.Entries, Df - 2);
    }

    public LatticePlan Plan { get; }

    public double Df => choice.Df;

    public double Rho => choice.Rho;

    /// <summary>The entries off the map's edges do not enter the density.</summary>
    public SparseSymmetric InverseScale { get; }

    public SparseSymmetric NewMode() => new SparseSymmetric(Plan.Graph).SetAutoregression(Rho, tau2);

    public ISpatialPrecision Start(RandomStream random) =>
        sampler.HasSparseForm ? new GibbsSpatial(this) : new DenseSpatial(this, prior => sampler.Create(prior));

    /// <summary>Moves the scale of K_C and z, and returns the factor by which K_R must follow.</summary>
    public double MoveScale(SparseSymmetric precision, ColumnPrecision outcomes, IEffectScatter scatter)
    {
        // tr(K_R D_R)/2 is Gamma with this shape.
        double shape = (Plan.Graph.Size * Df / 2) + Plan.Graph.EdgeCount;
        var own = new FactorScale(shape, precision.TraceOfProduct(InverseScale));
        return outcomes.MoveScale(scatter.BetweenOutcomes, scatter.Regions, own);
    }
}
