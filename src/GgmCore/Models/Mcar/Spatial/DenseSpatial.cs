using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>The G-Wishart spatial precision of a small map, by a sampler that holds it as a dense matrix.</summary>
internal sealed class DenseSpatial : ISpatialPrecision
{
    private readonly GWishartPrior prior;
    private readonly IPrecisionSampler sampler;
    private readonly WishartTarget target;
    private readonly Matrix priorInverseScale;

    public DenseSpatial(GWishartPrior prior, Func<GraphPrior, IPrecisionSampler> newSampler)
    {
        this.prior = prior;
        Values = prior.NewMode();
        SparseGraph map = Values.Graph;
        target = new WishartTarget(prior.Df, new Matrix(map.Size));
        var known = EdgePrior.Known(Graph.Of(map.Size, map.Has));
        sampler = newSampler(new GraphPrior(prior.Df, Matrix.Identity(map.Size), known));
        sampler.Precision.CopyFrom(Matrix.Of(map.Size, map.Size, (i, j) => Values[i, j]));
        sampler.Refresh();
        priorInverseScale = Matrix.Of(map.Size, map.Size, (i, j) => (prior.Df - 2) * sampler.Covariance[i, j]);
    }

    public SparseSymmetric Values { get; }

    public double Rho => prior.Rho;

    public void Update(
        ColumnPrecision outcomes,
        IEffectScatter scatter,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        sampler.Multiply(prior.MoveScale(Values, outcomes, scatter));
        target.InverseScale.CopyFrom(priorInverseScale);
        scatter.AddBetweenRegions(target.InverseScale);
        target.Df = prior.Df + scatter.Outcomes;
        sampler.Update(target, random, cancellation);
        Collect();
    }

    public void Transfer(Archive archive)
    {
        sampler.Transfer(archive);
        Collect();
    }

    private void Collect()
    {
        for (int node = 0; node < Values.Graph.Size; node++)
        {
            Values.Diagonal[node] = sampler.Precision[node, node];
        }

        for (int edge = 0; edge < Values.Graph.EdgeCount; edge++)
        {
            Values.OnEdges[edge] = sampler.Precision[Values.Graph.Edges[edge].First, Values.Graph.Edges[edge].Second];
        }
    }
}
