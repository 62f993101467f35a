using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Distribution;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Paper;

/// <summary>
/// The sampler of Dobra, Lenkoski and Rodriguez (2011). A sweep draws an order of the nodes, proposes to change one
/// edge, and perturbs every free entry. With a known graph it is their Metropolis-Hastings sampler.
/// </summary>
public sealed class ReversibleJumpSampler : IPrecisionSampler
{
    private readonly bool pinFirst;
    private readonly FreeEntries entries;
    private readonly EntryMoves entryMoves;
    private readonly GraphMove graphMove;
    private readonly Matrix factor;
    private Acceptance entryAcceptance,
        graphAcceptance;
    private bool started;

    /// <summary>With <paramref name="pinFirst"/>, K_11 stays at 1. The step sizes are sigma_m and sigma_g.</summary>
    public ReversibleJumpSampler(
        GraphPrior prior,
        bool pinFirst,
        double entryStep = StepSize.Usual,
        double graphStep = StepSize.Usual
    )
    {
        this.pinFirst = pinFirst;
        Graph = prior.Edges.Forced();
        EdgeOdds = prior.Edges.Start();
        Precision = Matrix.Identity(prior.Size);
        Covariance = Matrix.Identity(prior.Size);
        factor = new Matrix(prior.Size);
        entries = new FreeEntries(prior.Size);
        entryMoves = new EntryMoves(entries, entryStep, pinFirst);
        graphMove = new GraphMove(prior, Graph, EdgeOdds, entries, graphStep);
    }

    public Graph Graph { get; }

    public IEdgeOdds EdgeOdds { get; }

    public Matrix Precision { get; }

    public Matrix Covariance { get; }

    public Acceptance EntryAcceptance => entryAcceptance;

    public IEnumerable<(string Move, long Proposed, long Accepted)> Moves =>
        [
            ("graph", graphAcceptance.Proposed, graphAcceptance.Accepted),
            ("precision", entryAcceptance.Proposed, entryAcceptance.Accepted),
        ];

    public void Update(WishartTarget target, RandomStream random, CancellationToken cancellation)
    {
        if (!started)
        {
            StartNear(target, cancellation);
        }

        EdgeOdds.RedrawStructure(Graph, random);
        entries.Load(Precision, Graph, target.InverseScale, staying: pinFirst ? 1 : 0, random);
        graphAcceptance += graphMove.Step(target.PriorScale, random, cancellation);
        entryAcceptance += entryMoves.Sweep(target.Df, random, cancellation);
        entries.Store(Precision);
        if (pinFirst)
        {
            Precision[0, 0] = 1;
        }

        Refresh();
    }

    public void Refresh()
    {
        started = true;
        Cholesky.Invert(Precision, factor, Covariance);
    }

    public void SetEdge(int node, int other, bool present, RandomStream random)
    {
        Graph.Set(node, other, present);
        graphMove.Forget();
    }

    public void AddEdgeEstimates(Span<double> sums)
    {
        for (int j = 1, at = 0; j < Graph.Size; j++)
        {
            for (int i = 0; i < j; i++)
            {
                sums[at++] += Graph.Has(j, i) ? 1 : 0;
            }
        }
    }

    public void Transfer(Archive archive)
    {
        Graph.Transfer(archive);
        EdgeOdds.Transfer(archive);
        Precision.Transfer(archive, "precision");
        if (!Covariance.TransferOptional(archive, "covariance"))
        {
            Refresh();
        }

        archive.Field("started", ref started);
        archive.Field("entry_acceptance", ref entryAcceptance);
        archive.Field("graph_acceptance", ref graphAcceptance);
        graphMove.Forget();
    }

    // Steps have the size of the target's spread, so the identity may be millions of them away. The first sweep starts
    // where K^-1 = D / df on the graph instead, unless the caller has set K.
    private void StartNear(WishartTarget target, CancellationToken cancellation)
    {
        Precision.CopyFrom(GWishartMode.Centre(new(Graph, target.Df, target.InverseScale)));
        if (pinFirst)
        {
            double scale = 1 / Math.Sqrt(Precision[0, 0]);
            for (int j = 0; j < Graph.Size; j++)
            {
                Precision.SetSymmetric(0, j, j == 0 ? 1 : scale * Precision[0, j]);
            }
        }
    }
}
