using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>The default sampler: a sweep revisits every free edge and every entry of K, for O(p^3) in all.</summary>
public sealed class GibbsSampler : IPrecisionSampler
{
    private readonly GraphPrior prior;
    private readonly int first;
    private readonly PrecisionState posterior;
    private readonly ColumnUpdate columns;
    private readonly CliqueUpdate cliques;

    /// <summary>The prior chain follows W_G(df, I) on the current graph. A known graph needs neither.</summary>
    private readonly (EdgeUpdate Edges, PrecisionState PriorChain)? learning;

    /// <summary>With <paramref name="pinFirst"/>, K_11 stays as it is. To learn a graph, the prior's scale must be diagonal.</summary>
    public GibbsSampler(GraphPrior prior, bool pinFirst = false)
    {
        int size = prior.Size;
        var workspace = new Matrix(size);
        (this.prior, first, Graph) = (prior, pinFirst ? 1 : 0, prior.Edges.Forced());
        (posterior, columns, cliques) = (new(size, workspace), new(size, workspace), new(size));
        if (prior.Edges.FreePairs > 0)
        {
            var priorChain = new PrecisionState(size, workspace);
            learning = (new EdgeUpdate(prior, Graph, posterior, priorChain, workspace), priorChain);
        }
    }

    public Graph Graph { get; }

    public Matrix Precision => posterior.Precision;

    public Matrix Covariance => posterior.Covariance.Rows;

    public void Update(WishartTarget target, RandomStream random, CancellationToken cancellation)
    {
        double sharedLogOdds = prior.Edges.DrawDensityLogOdds(Graph, random) + Math.Log(target.PriorScale);
        for (int node = 0; node < prior.Size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (learning is (EdgeUpdate edges, PrecisionState priorChain))
            {
                if (node >= first)
                {
                    edges.Run(node, sharedLogOdds, target, random);
                }

                columns.Run(priorChain, Graph, node, prior.Df, null, random);
            }
            else if (node >= first)
            {
                columns.Run(posterior, Graph, node, target.Df, target.InverseScale, random);
            }
        }

        for (int node = first; node < prior.Size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            cliques.Run(posterior, Graph, node, first, target, random);
        }

        posterior.EndSweep();
        learning?.PriorChain.EndSweep();
    }

    public void Refresh() => posterior.Refresh();

    public void AddEdgeEstimates(Span<double> sums)
    {
        EdgeUpdate? edges = learning?.Edges;
        for (int j = 1, at = 0; j < prior.Size; j++)
        {
            for (int i = 0; i < j; i++, at++)
            {
                sums[at] += edges is null || !edges.IsFree(j, i) ? (Graph.Has(j, i) ? 1 : 0)
                    : i < first ? edges.Estimates[j, i]
                    : (edges.Estimates[j, i] + edges.Estimates[i, j]) / 2;
            }
        }
    }

    public void Transfer(Archive archive)
    {
        Graph.Transfer(archive);
        posterior.Transfer(archive);
        learning?.PriorChain.Transfer(archive.Group("prior_chain"));
    }
}
