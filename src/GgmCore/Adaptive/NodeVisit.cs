using System.Runtime.CompilerServices;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// The edges at the visited node j, with column j of K integrated out as if K_jj had a flat prior. They are only a proposal:
/// the state stays as it is until <see cref="Conclude"/> accepts them, on the real prior of K_jj.
/// </summary>
internal sealed class NodeVisit
{
    /// <summary>The z-score of an edge that seldom leaves.</summary>
    private const double FirmScore = 3;

    private readonly AdaptiveState state;
    private readonly int[] buffer;

    /// <summary>Each member's proposed size.</summary>
    private readonly int[] sizes;
    private readonly ulong[] members;
    private WishartTarget target = null!;
    private int degree;
    private double djj,
        root;

    public NodeVisit(AdaptiveState state, Graph free)
    {
        (this.state, Free) = (state, free);
        (buffer, sizes) = (new int[state.Size + 1], new int[state.Size]);
        members = new ulong[free.Bits(0).Length];
        Regression = new NeighbourRegression(state.Size);
        PriorOdds = new PairOdds(free, state.Odds);
    }

    public int Node { get; private set; }

    /// <summary>The pairs that the prior leaves open.</summary>
    public Graph Free { get; }

    public NeighbourRegression Regression { get; }

    /// <summary>Without <see cref="SharedLogOdds"/>.</summary>
    public PairOdds PriorOdds { get; }

    public double SharedLogOdds { get; private set; }

    /// <summary>1/(2 D_jj).</summary>
    public double HalfPrecision { get; private set; }

    /// <summary>The proposed neighbours, as in <see cref="Graph.Bits"/>.</summary>
    public ReadOnlySpan<ulong> Members => members;

    public bool Has(int i) => ((members[i >> 6] >> i) & 1) != 0;

    /// <summary>The target has the scatter's own degrees of freedom.</summary>
    public void Begin(int node, WishartTarget aim)
    {
        (Node, target, djj, root) = (node, aim, aim.InverseScale[node, node], state.Roots[node]);
        (HalfPrecision, SharedLogOdds) = (0.5 / djj, state.Odds.SharedLogOdds);
        degree = state.Graph.Neighbours(node, buffer).Length;
        buffer[degree] = node;
        state.Matrices.Covariance.CatchUp(buffer.AsSpan(0, degree + 1));
        Regression.Begin(state.Matrices.Covariance, aim.InverseScale, node);
        PriorOdds.Visit(node);
        Array.Clear(members);

        // Small edges are the ones that leave, and the regression drops a late member for less work.
        double firm = FirmScore * FirmScore / aim.Df;
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (int i in buffer.AsSpan(0, degree))
            {
                int size = state.Sizes[i, node];
                if (state.Sizes.Mean(size) * state.Sizes.Mean(size) > firm == (pass == 0))
                {
                    Add(i, size);
                }
            }
        }
    }

    /// <summary>The Bayes factor of the edge to i, summed over the sizes, given the other members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Evidence Weigh(int i, bool isMember)
    {
        (double t, double r) = Regression.Without(i, isMember);
        (double ridge, double pull) = isMember ? PriorOf(i, sizes[i]) : default;

        // With K_ij = -x sqrt(k_i k_j), the likelihood is exp(-D_jj t K_ij^2/2 - r K_ij).
        double unit = root * state.Roots[i];
        return state.Sizes.Weigh(djj * double.MaxNative(t - ridge, 0) * unit * unit, (r + pull) * unit);
    }

    /// <summary>Adds the node that was last weighed, with a size from its conditional.</summary>
    public void Add(int i, Evidence evidence, RandomStream random) => Add(i, state.Sizes.Pick(evidence, random));

    public void Remove(int i)
    {
        members[i >> 6] &= ~(1UL << i);
        Regression.Remove(i);
    }

    /// <summary>Proposes the column and K_jj, and accepts them with the edges, or leaves all as it was.</summary>
    public void Conclude(bool acceptsAll, RandomStream random)
    {
        int j = Node;
        Regression.ProposeColumn(djj, random);
        double quadratic = Regression.ProposedQuadratic(),
            oldG = 1 / state.Matrices.Covariance.Rows[j, j];
        SchurProposal forth = new(target.Df, djj, root, quadratic),
            back = new(target.Df, djj, root, Math.Max(0, state.Precision[j, j] - oldG));
        double g = forth.Draw(random),
            gain = forth.LogWeight(g) - back.LogWeight(oldG);
        if (double.IsNaN(gain))
        {
            throw Cholesky.Breakdown();
        }

        if (!acceptsAll && gain < 0 && random.Exponential() < -gain)
        {
            return;
        }

        foreach (int i in buffer.AsSpan(0, degree))
        {
            if (!Has(i))
            {
                state.SetEdge(i, j, SizeMixture.None, 0);
            }
        }

        foreach (int i in Regression.Members)
        {
            state.Graph.Set(j, i, true);
            state.Sizes[i, j] = sizes[i];
        }

        Regression.Commit(state.Matrices, quadratic, g);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Ridge, double Pull) PriorOf(int i, int size)
    {
        double inverseUnit = 1 / (root * state.Roots[i]),
            precision = state.Sizes.Precision(size) * inverseUnit;
        return (precision * inverseUnit * 2 * HalfPrecision, -precision * state.Sizes.Mean(size));
    }

    private void Add(int i, int size)
    {
        (double ridge, double pull) = PriorOf(i, sizes[i] = size);
        members[i >> 6] |= 1UL << i;
        Regression.Add(i, ridge, pull);
    }
}
