using System.Runtime.CompilerServices;
using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// The edges at the visited node j, with column j of K integrated out as if K_jj had a flat prior. They are only a proposal:
/// the state stays as it is until <see cref="Conclude"/> accepts them, on the real prior of K_jj.
/// </summary>
internal sealed class NodeVisit
{
    private readonly AdaptiveState state;
    private readonly int[] buffer;

    /// <summary>Each member's proposed size.</summary>
    private readonly int[] sizes;
    private readonly ulong[] members;
    private readonly MemberRegression regression;
    private readonly Matrix diagonal;
    private AdaptiveTarget target = null!;
    private int degree;
    private double djj,
        root;

    public NodeVisit(AdaptiveState state, Graph free)
    {
        (this.state, Free) = (state, free);
        (buffer, sizes) = (new int[state.Size], new int[state.Size]);
        members = new ulong[free.Bits(0).Length];
        (regression, diagonal) = (new MemberRegression(state.Size), new Matrix(1, state.Size));
        PriorOdds = new PairOdds(free, state.Odds);
    }

    public int Node { get; private set; }

    /// <summary>The pairs that the prior leaves open.</summary>
    public Graph Free { get; }

    /// <summary>K_ii, by node. No t is below its inverse, which is the variance given all other nodes.</summary>
    public ref double Diagonal => ref diagonal[0, 0];

    /// <summary>Without <see cref="SharedLogOdds"/>.</summary>
    public PairOdds PriorOdds { get; }

    public double SharedLogOdds { get; private set; }

    /// <summary>1/(2 D_jj).</summary>
    public double HalfPrecision { get; private set; }

    /// <summary>The proposed neighbours, as in <see cref="Graph.Bits"/>.</summary>
    public ReadOnlySpan<ulong> Members => members;

    public int MemberCount => regression.Members.Length;

    public bool Has(int i) => ((members[i >> 6] >> i) & 1) != 0;

    /// <summary>A pass visits the nodes in turn from the first, and nothing else changes K meanwhile.</summary>
    public void Begin(int node, AdaptiveTarget aim)
    {
        for (int i = 0; node == 0 && i < state.Size; i++)
        {
            diagonal[0, i] = state.Precision[i, i];
        }

        (Node, target, djj, root) = (node, aim, aim[node, node], state.Roots[node]);
        (HalfPrecision, SharedLogOdds) = (0.5 / djj, state.Odds.SharedLogOdds);
        degree = state.Graph.Neighbours(node, buffer).Length;
        regression.Begin(state.Matrices.Covariance, node);
        PriorOdds.Visit(node);
        Array.Clear(members);
        foreach (int i in buffer.AsSpan(0, degree))
        {
            Add(i, state.Sizes[i, node], Figures(i, isMember: false));
        }
    }

    /// <summary>Writes r for a range of whole vectors of nodes.</summary>
    public void WriteResiduals(ref double residuals, int start, int width) =>
        regression.WriteResiduals(ref residuals, ref Unsafe.AsRef(in target.Row(Node)[start]), start, width);

    /// <summary>t and r of the data alone, given the other members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double T, double R) Figures(int i, bool isMember)
    {
        if (!isMember)
        {
            return regression.Probe(i, target.Row(Node)[i]);
        }

        (double t, double r) = regression.OfMember(i);
        (double ridge, double pull) = PriorOf(i, sizes[i]);
        return (t - ridge, r + pull);
    }

    /// <summary>The Bayes factor of the edge to i, summed over the sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Evidence Weigh(int i, (double T, double R) figures)
    {
        // With K_ij = -x sqrt(k_i k_j), the likelihood is exp(-D_jj t K_ij^2/2 - r K_ij).
        double unit = root * state.Roots[i];
        return state.Sizes.Weigh(djj * double.MaxNative(figures.T, 0) * unit * unit, figures.R * unit);
    }

    /// <summary>Adds the node that was last weighed, with a size from its conditional.</summary>
    public void Add(int i, (double T, double R) figures, Evidence evidence, RandomStream random) =>
        Add(i, state.Sizes.Pick(evidence, random), figures);

    public void Remove(int i)
    {
        members[i >> 6] &= ~(1UL << i);
        regression.Remove(i);
    }

    /// <summary>Proposes the column and K_jj, and accepts them with the edges, or leaves all as it was.</summary>
    public void Conclude(bool acceptsAll, RandomStream random)
    {
        int j = Node;
        double quadratic = ProposeColumn(random),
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

        foreach (int i in regression.Members)
        {
            state.Graph.Set(j, i, true);
            state.Sizes[i, j] = sizes[i];
        }

        regression.Commit(state.Matrices, g);
        diagonal[0, j] = state.Precision[j, j];
    }

    /// <summary>Returns k'A k.</summary>
    private double ProposeColumn(RandomStream random)
    {
        double quadratic = regression.ProposeColumn(djj, random);
        ReadOnlySpan<double> column = regression.Column;
        for (int slot = 0; slot < column.Length; slot++)
        {
            int i = regression.Members[slot];
            quadratic -= PriorOf(i, sizes[i]).Ridge * column[slot] * column[slot];
        }

        return Math.Max(quadratic, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Ridge, double Pull) PriorOf(int i, int size)
    {
        double inverseUnit = 1 / (root * state.Roots[i]),
            precision = state.Sizes.Precision(size) * inverseUnit;
        return (precision * inverseUnit * 2 * HalfPrecision, -precision * state.Sizes.Mean(size));
    }

    private void Add(int i, int size, (double T, double R) figures)
    {
        (double ridge, double pull) = PriorOf(i, sizes[i] = size);
        members[i >> 6] |= 1UL << i;
        regression.Add(i, figures.T + ridge, figures.R - pull);
    }
}
