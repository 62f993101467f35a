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

    /// <summary>Null for a known graph.</summary>
    private readonly (Neighbourhood Around, NeighbourSwap Swap, EdgeScan Scan)? learning;

    private bool priorHasChanged;

    /// <summary>With <paramref name="pinFirst"/>, K_11 stays as it is. To learn a graph, the prior's scale must be diagonal.</summary>
    public GibbsSampler(GraphPrior prior, bool pinFirst = false)
    {
        int size = prior.Size;
        var workspace = new Workspace(size);
        this.prior = prior;
        first = pinFirst ? 1 : 0;
        Graph = prior.Edges.Forced();
        EdgeOdds = prior.Edges.Start();
        posterior = new PrecisionState(size, workspace);
        columns = new ColumnUpdate(size, workspace);
        cliques = new CliqueUpdate(size);
        if (prior.Edges.FreePairs > 0)
        {
            var around = new Neighbourhood(prior, Graph, posterior, workspace, EdgeOdds);
            learning = (around, new NeighbourSwap(around), new EdgeScan(around));
        }
    }

    public Graph Graph { get; }

    public IEdgeOdds EdgeOdds { get; }

    public Matrix Precision => posterior.Precision;

    public Matrix Covariance => posterior.Covariance.Rows;

    /// <summary>Null for a known graph.</summary>
    internal PrecisionState? PriorChain => learning?.Around.PriorChain;

    public void Update(WishartTarget target, RandomStream random, CancellationToken cancellation) =>
        Update(target, random, default(NoClock), cancellation);

    public void Refresh() => posterior.Refresh();

    public void SetEdge(int node, int other, bool present, RandomStream random)
    {
        Neighbourhood around = learning!.Value.Around;
        Graph.Set(node, other, present);
        around.PriorChain.Precision.SetSymmetric(node, other, 0);
        columns.Run(around.PriorChain, Graph, node, prior.Df, null, random);
    }

    public void AddEdgeEstimates(Span<double> sums)
    {
        for (int j = 1; j < prior.Size; j++)
        {
            Span<double> row = sums.Slice(Pairs.Count(j), j);
            if (learning is (Neighbourhood around, _, EdgeScan scan))
            {
                ReadOnlySpan<double> fromJ = scan.Estimates.Row(j);
                Strided fromI = scan.Estimates.From(0, j);
                for (int i = 0; i < row.Length; i++)
                {
                    row[i] +=
                        !around.Free.Has(j, i) ? Indicator(i, j)
                        : i < first ? fromJ[i]
                        : (fromJ[i] + fromI[i]) / 2;
                }
            }
            else
            {
                for (int i = 0; i < row.Length; i++)
                {
                    row[i] += Indicator(i, j);
                }
            }
        }
    }

    public void Transfer(Archive archive)
    {
        Graph.Transfer(archive);
        EdgeOdds.Transfer(archive);
        posterior.Transfer(archive);
        learning?.Around.PriorChain.Transfer(archive.Group("prior_chain"));
    }

    /// <summary>Call this after changing the prior's df or inverse scale.</summary>
    internal void ReadPrior() => priorHasChanged = true;

    internal void Update<TClock>(
        WishartTarget target,
        RandomStream random,
        TClock clock,
        CancellationToken cancellation
    )
        where TClock : IStepClock
    {
        RedrawPriorOdds(random);
        learning?.Around.Aim(target, EdgeOdds.SharedLogOdds + Math.Log(target.PriorScale), first);
        var uniforms = learning is null ? default : new LaneUniforms(random);
        for (int node = 0; node < prior.Size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (learning is (Neighbourhood around, NeighbourSwap swap, EdgeScan scan))
            {
                if (node >= first)
                {
                    Span<int> neighbours = around.Visit(node);
                    clock.Charge(SweepStep.Regression);
                    swap.Run(neighbours, random);
                    clock.Charge(SweepStep.Swaps);
                    scan.Run(ref uniforms);
                    clock.Charge(SweepStep.EdgeScan);
                    around.Regression.DrawColumn(posterior, target, random);
                    clock.Charge(SweepStep.Column);
                }

                columns.Run(around.PriorChain, Graph, node, prior.Df, null, random);
                clock.Charge(SweepStep.PriorChain);
            }
            else if (node >= first)
            {
                columns.Run(posterior, Graph, node, target.Df, target.InverseScale, random);
                clock.Charge(SweepStep.Column);
            }
        }

        cliques.Sweep(posterior, Graph, first, target, random, cancellation);
        clock.Charge(SweepStep.Cliques);
        posterior.EndSweep();
        learning?.Around.PriorChain.EndSweep();
        clock.Charge(SweepStep.EndOfSweep);
    }

    private void RedrawPriorOdds(RandomStream random)
    {
        EdgeOdds.RedrawStructure(Graph, random);
        EdgeOdds.RedrawDensities(Graph, random);
        if (EdgeOdds.RedrawsPairs)
        {
            learning?.Around.PriorOdds.SetPairs();
        }

        if (priorHasChanged)
        {
            learning?.Around.SetPrior(prior);
            priorHasChanged = false;
        }
    }

    private double Indicator(int i, int j) => Graph.Has(j, i) ? 1 : 0;
}
