using System.Runtime.CompilerServices;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// The edges at the visited node j, with column j of K integrated out. The odds of edge ij are
/// R exp(log prior odds + shift + r^2/(2 D_jj t))/sqrt(t), with t and r from <see cref="NeighbourRegression"/>.
/// </summary>
internal sealed class Neighbourhood
{
    /// <summary>Odds beyond this exponent are certainty, and would overflow.</summary>
    public const double LargestExponent = 300;

    /// <summary>About the squared z-score of an entry of K whose edge seldom leaves.</summary>
    private const double StrongSquaredScore = 20;

    private readonly PrecisionState posterior;
    private readonly ConstantRatio ratio;
    private readonly int[] buffer,
        unordered;
    private WishartTarget target = null!;
    private double sharedLogOdds;

    public Neighbourhood(
        GraphPrior prior,
        Graph graph,
        PrecisionState posterior,
        Workspace workspace,
        IEdgeOdds? odds = null
    )
    {
        int size = prior.Size;
        Graph = graph;
        Crew.ThrowIfCancelled();
        Free = Graph.Of(size, prior.Edges.IsFree);
        this.posterior = posterior;
        PriorChain = new PrecisionState(size, workspace);
        ratio = new ConstantRatio(size, prior.Df, workspace);
        Regression = new NeighbourRegression(size);
        Common = new CommonNeighbours(graph);
        Shifts = new DiagonalShifts(size, Regression);
        buffer = new int[size];
        unordered = new int[size];
        PriorOdds = new PairOdds(Free, odds ?? prior.Edges.Start());
        SetPrior(prior);
    }

    public Graph Graph { get; }

    /// <summary>The pairs that the prior leaves open.</summary>
    public Graph Free { get; }

    /// <summary>Follows W_G(df, I) on the current graph, to give R.</summary>
    public PrecisionState PriorChain { get; }

    public NeighbourRegression Regression { get; }

    public CommonNeighbours Common { get; }

    public PairOdds PriorOdds { get; }

    /// <summary>R is at most this table's entry at the number of common neighbours.</summary>
    public double[] Bounds => ratio.Bounds;

    public DiagonalShifts Shifts { get; }

    public int Node { get; private set; }

    public double Shift { get; private set; }

    /// <summary>1/(2 D_jj).</summary>
    public double HalfPrecision { get; private set; }

    public void SetPrior(GraphPrior prior)
    {
        ratio.SetDf(prior.Df);
        PriorOdds.SetScales(prior.InverseScale);
    }

    /// <summary>Call this before the visits of a sweep. Nodes below the first keep their K_ii.</summary>
    public void Aim(WishartTarget target, double sharedLogOdds, int first = 0)
    {
        (this.target, this.sharedLogOdds) = (target, sharedLogOdds);
        Shifts.Aim(target, first);
    }

    /// <summary>Moves to a node, and lists its neighbours.</summary>
    public Span<int> Visit(int node)
    {
        Shifts.Visit(node);
        Node = node;
        HalfPrecision = 0.5 / target.InverseScale[node, node];
        Shift = sharedLogOdds + (0.5 * Math.Log(4 * Math.PI * HalfPrecision));
        Span<int> neighbours = StrongFirst(Graph.Neighbours(node, unordered));
        buffer[neighbours.Length] = node;
        posterior.Covariance.CatchUp(buffer.AsSpan(0, neighbours.Length + 1));
        Regression.Begin(posterior.Covariance, target.InverseScale, node);
        PriorOdds.Visit(node);
        Common.Clear();
        Regression.AddAll(neighbours);
        foreach (int neighbour in neighbours)
        {
            Common.Count(neighbour, present: true);
        }

        return neighbours;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponent(int i, in DiagonalShift without) =>
        without.Variance > 0
            ? PriorOdds[i] + Shift + (without.Residual * without.Residual * HalfPrecision / without.Variance)
            : throw Cholesky.Breakdown();

    /// <summary>The least that R can be for an edge whose ends have this many other neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LowerBound(int others, int othersOfNode) => Bounds[Math.Min(others, othersOfNode)];

    /// <summary>The least that R can be for the edge to i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LowerBound(int i, bool present) =>
        Bounds[Math.Min(Graph.Degree(i), Graph.Degree(Node)) - (present ? 1 : 0)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UpperBound(int i) => Bounds[Common[i]];

    /// <summary>R over the odds of an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OddsAgainst(double exponent, double t) =>
        Math.Sqrt(t) * Math.Exp(-Math.Clamp(exponent, -LargestExponent, LargestExponent));

    public double Ratio(int i) => ratio.Evaluate(PriorChain.Covariance, Graph, i, Node);

    /// <summary>The factor is that of a <see cref="DiagonalShift"/>.</summary>
    public void Set(int i, bool present, double factor = 1)
    {
        Graph.Set(i, Node, true);
        Common.Count(i, present);
        Graph.Set(i, Node, present);
        if (present)
        {
            Regression.Add(i);
        }

        if (factor != 1)
        {
            Regression.ShiftDiagonal(posterior, i, present ? factor : 1 / factor, target.InverseScale[Node, i]);
        }

        if (!present)
        {
            Regression.Remove(i);
            posterior.Precision.SetSymmetric(i, Node, 0);
            PriorChain.Precision.SetSymmetric(i, Node, 0);
        }
    }

    /// <summary>Weak edges are the ones that leave, and the regression drops a late member for less work.</summary>
    private Span<int> StrongFirst(ReadOnlySpan<int> neighbours)
    {
        ReadOnlySpan<double> column = posterior.Precision.Row(Node);
        var variances = new Strided(ref posterior.Covariance.Diagonal, 1);
        (int front, int back) = (0, neighbours.Length - 1);
        foreach (int i in neighbours)
        {
            int strong = column[i] * column[i] * variances[i] > 2 * StrongSquaredScore * HalfPrecision ? 1 : 0;
            buffer[front] = buffer[back] = i;
            (front, back) = (front + strong, back + strong - 1);
        }

        return buffer.AsSpan(0, neighbours.Length);
    }
}
