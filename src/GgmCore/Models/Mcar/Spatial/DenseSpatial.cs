using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>The G-Wishart spatial precision of a small map, by a sampler that holds it as a dense matrix.</summary>
internal sealed class DenseSpatial : ISpatialPrecision
{
    private readonly SpatialPrior prior;
    private readonly IPrecisionSampler sampler;
    private readonly WishartTarget target;

    public DenseSpatial(SpatialPrior prior, Func<GraphPrior, IPrecisionSampler> newSampler)
    {
        (this.prior, Values) = (prior, prior.NewMode());
        SparseGraph map = Values.Graph;
        target = new WishartTarget(prior.Df, new Matrix(map.Size));
        var known = EdgePrior.Known(Graph.Of(map.Size, map.Has));
        sampler = newSampler(new GraphPrior(prior.Df, Matrix.Identity(map.Size), known));
        Scale(1);
    }

    public SparseSymmetric Values { get; }

    public double Rho => prior.Rho;

    public void Update(int count, SparseSymmetric scatter, RandomStream random, CancellationToken cancellation)
    {
        Kernels.AddScaled(scatter.Entries, 1, prior.InverseScale.Entries);
        Spread(scatter, target.InverseScale);
        target.Df = prior.Df + count;
        sampler.Update(target, random, cancellation);
        Collect();
    }

    public void Scale(double factor)
    {
        Kernels.Scale(Values.Entries, factor);
        Spread(Values, sampler.Precision);
        sampler.Refresh();
    }

    public void Transfer(Archive archive)
    {
        sampler.Transfer(archive);
        Collect();
    }

    private static void Spread(SparseSymmetric sparse, Matrix dense)
    {
        for (int node = 0; node < dense.Rows; node++)
        {
            dense[node, node] = sparse.Diagonal[node];
        }

        for (int edge = 0; edge < sparse.Graph.EdgeCount; edge++)
        {
            dense.SetSymmetric(sparse.Graph.Edges[edge].First, sparse.Graph.Edges[edge].Second, sparse.OnEdges[edge]);
        }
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
