using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>A Markov kernel on a graph and its precision matrix under the <see cref="AdaptivePrior"/>. Every step is exact.</summary>
internal sealed class AdaptiveSampler : IDenseGraphState
{
    /// <summary>From the identity, K_jj would have to grow by more than its prior lets a visit accept.</summary>
    private const int SweepsThatAcceptAll = 5;

    /// <summary>
    /// Weak edges follow the density and the sizes' shares, which follow the weak edges. Redrawn this often in a sweep, they
    /// move over twice as far as if they waited for its end.
    /// </summary>
    private const int StagesPerPass = 8,
        FewestVisitsPerStage = 6;

    /// <summary>A cheap pass still changes all of S, so these bound the passes and rounds, times the count of variables.</summary>
    private const int NodesOfPasses = 600,
        NodesOfRounds = 200;

    private const int MostPasses = 6,
        MostRounds = 8;

    private readonly NodeVisit visit;
    private readonly SizedEdgeScan scan;
    private readonly WeakEdgeFlips flips;
    private readonly PairShifts shifts;
    private readonly TwinSwaps swaps;
    private readonly ScaleSteps scales;
    private readonly CliqueUpdate cliques;
    private readonly CliqueLines lines;
    private readonly AdaptiveTarget target;
    private readonly int[] buffer;
    private readonly int passes;
    private int sweepsUntilExact;

    /// <summary>It starts at the identity, unless the caller sets the state and says so.</summary>
    public AdaptiveSampler(AdaptivePrior prior, AdaptiveTarget target, bool isStarted = false, bool isSparse = false)
    {
        int size = prior.Size;
        (State, this.target) = (new AdaptiveState(prior, isSparse), target);
        visit = new NodeVisit(State, Graph.Of(size, prior.Edges.IsFree));
        (scan, flips) = (new SizedEdgeScan(visit, size), new WeakEdgeFlips(State, visit.Free, visit.PriorOdds));
        (shifts, cliques, lines) = (
            new PairShifts(State, visit.Free),
            new CliqueUpdate(size),
            new CliqueLines(State, target)
        );
        (swaps, scales, buffer) = (new TwinSwaps(State, visit.Free), new ScaleSteps(State), new int[size]);

        // With no density to follow, the cheap passes gain less than they cost.
        passes = prior.Edges is FixedEdgePrior ? 0 : Math.Min(MostPasses, NodesOfPasses / size);
        sweepsUntilExact = isStarted ? 0 : SweepsThatAcceptAll;
    }

    public AdaptiveState State { get; }

    public Graph Graph => State.Graph;

    /// <summary>The pairs that the prior leaves open.</summary>
    public Graph Free => visit.Free;

    public Matrix Precision => State.Precision.Whole;

    public Matrix Covariance => State.Matrices.Covariance.Rows;

    public IEdgeOdds PriorOdds => State.Odds;

    public EdgeEstimates ListedEstimates => scan.Estimates;

    /// <summary>The range of c in K/c that the scales allow.</summary>
    public (double Least, double Most) ScaleLimits
    {
        get
        {
            (double least, double most) = (State.Roots.Min(), State.Roots.Max());
            return (most * most / AdaptivePrior.MostScale, least * least / AdaptivePrior.LeastScale);
        }
    }

    /// <summary>One sweep.</summary>
    public void Update(RandomStream random, CancellationToken cancellation)
    {
        State.Resume();
        var uniforms = new LaneUniforms(random);
        bool isExact = sweepsUntilExact == 0;
        for (int round = isExact ? Rounds() : 1; round > 0; round--)
        {
            scan.Estimates.Clear();
            for (int node = 0; node < State.Size; node++)
            {
                Prepare(node, random, cancellation);
                Visit(node, ref uniforms, random);
            }

            shifts.Sweep(target, random, cancellation);
            swaps.Sweep(target, random, cancellation);
            cliques.Sweep(State.Matrices, lines, random, cancellation);
        }

        for (int pass = 0; isExact && pass < passes; pass++)
        {
            for (int node = 0; node < State.Size; node++)
            {
                Prepare(node, random, cancellation);
                flips.Visit(node, target, ref uniforms, random);
            }
        }

        State.Matrices.EndSweep();
        scales.Rescale(target, [], random);
        sweepsUntilExact -= isExact ? 0 : 1;
    }

    public void Multiply(double factor)
    {
        Kernels.Scale(State.Roots, Math.Sqrt(factor));
        Precision.Scale(factor);
        Covariance.Scale(1 / factor);

        State.Matrices.Covariance.ReadDiagonal();
    }

    /// <summary>Ends a pass from outside, and multiplies each row and column of K. The factors are left inverted.</summary>
    public void Rescale(Span<double> factors)
    {
        State.Matrices.EndSweep();
        SpanKernels.Multiply(State.Roots, State.Roots, factors, 1);
        State.Matrices.Rescale(factors);
    }

    /// <summary>From the prior alone. It writes the factor by which each row and column of K grew.</summary>
    public void RedrawScales(Span<double> factors, RandomStream random) => scales.Rescale(null, factors, random);

    public double PrecisionAt(int i, int j) => State.Precision[i, j];

    public void AddEdgeEstimates(Span<double> sums) => scan.Estimates.AddTo(sums);

    public void Transfer(Archive archive)
    {
        State.Transfer(archive);
        archive.Field("sweeps_until_exact", ref sweepsUntilExact);
    }

    /// <summary>Among highly correlated variables each step is short, so a small graph gets several rounds of them.</summary>
    private int Rounds()
    {
        int most = Math.Min(MostRounds, NodesOfRounds / State.Size);
        return most < 2 ? 1 : (int)Math.Clamp(PairShifts.TypicalInflation(target) / 1.5, 1, most);
    }

    /// <summary>Redraws what all pairs share, if a stage begins at this node. Each pass over the nodes must call it.</summary>
    public void Prepare(int node, RandomStream random, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int perStage = Math.Max(FewestVisitsPerStage, (State.Size / StagesPerPass) + 1);
        if (node == 0)
        {
            State.Odds.RedrawStructure(Graph, random);
        }
        else if (node % perStage != 0 || sweepsUntilExact > 0)
        {
            return;
        }

        State.Sizes.RedrawShares(random);
        State.Odds.RedrawDensities(Graph, random);
        if (State.Odds.RedrawsPairs)
        {
            visit.PriorOdds.SetPairs();
        }
    }

    private void Visit(int node, ref LaneUniforms uniforms, RandomStream random)
    {
        visit.Begin(node, target);

        // The proposal must be reversible.
        scan.Run(rising: random.Next(2) == 0, ref uniforms, random);
        visit.Conclude(acceptsAll: sweepsUntilExact > 0, random);
        if (sweepsUntilExact > 0)
        {
            State.FollowDiagonal(node);
        }

        scales.RedrawNode(node, random);
        foreach (int i in Graph.Neighbours(node, buffer))
        {
            scan.Estimates.Indicators.Add(Pairs.Index(i, node));
        }
    }
}
