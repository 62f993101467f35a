using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>The G-Wishart spatial precision, by the sparse lattice sampler.</summary>
internal sealed class GibbsSpatial(GWishartPrior prior) : ISpatialPrecision
{
    private readonly LatticeSampler sampler = new(prior.Plan, prior.NewMode());

    public SparseSymmetric Values => sampler.Precision.Values;

    public double Rho => prior.Rho;

    public void Update(
        ColumnPrecision outcomes,
        IEffectScatter scatter,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        sampler.Precision.Scale(prior.MoveScale(Values, outcomes, scatter));
        SparseSymmetric inverseScale = scatter.BetweenRegions();
        Kernels.AddScaled(inverseScale.Entries, 1, prior.InverseScale.Entries);
        sampler.Update(prior.Df + scatter.Outcomes, inverseScale, random, cancellation);
    }

    public void Transfer(Archive archive) => sampler.Transfer(archive);
}
