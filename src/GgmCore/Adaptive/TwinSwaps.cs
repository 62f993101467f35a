using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>A vector u with an entry at one node, or at two.</summary>
internal readonly record struct Blend(int First, double OfFirst, int Second, double OfSecond)
{
    public static Blend Of(int node) => new(node, 1, node, 0);

    /// <summary>(M u)_i, from the upper triangle of a symmetric M.</summary>
    public double Times(Matrix matrix, int i) =>
        (OfFirst * matrix[Math.Min(First, i), Math.Max(First, i)])
        + (OfSecond * matrix[Math.Min(Second, i), Math.Max(Second, i)]);

    public double Times(AdaptiveTarget matrix, int i) => (OfFirst * matrix[First, i]) + (OfSecond * matrix[Second, i]);

    /// <summary>u'M u.</summary>
    public double Square(Matrix matrix) => (OfFirst * Times(matrix, First)) + (OfSecond * Times(matrix, Second));

    public double Square(AdaptiveTarget matrix) =>
        (OfFirst * Times(matrix, First)) + (OfSecond * Times(matrix, Second));
}

/// <summary>
/// Hands edges from one variable to its twin, which is highly correlated with it. The two compete for those edges, and single
/// changes pass between them only through an unlikely graph. It is one edge, or two to nodes that are joined, since a
/// variable may depend on their difference. With u the edges' entries, b_i = u'D e_i/D_ii and v_i = u - b_i e_i, the edges
/// are the term x v_i v_i' of K. That term becomes x v_k v_k', which also shifts the diagonal from one twin to the other.
/// </summary>
internal sealed class TwinSwaps(AdaptiveState state, Graph free)
{
    /// <summary>Twins are sought among the target's partners, so this must be no lower than their limit.</summary>
    private const double LeastSquaredCorrelation = 0.6;

    /// <summary>Of the blend with both twins. A weaker edge changes well enough alone.</summary>
    private const double LeastOfBlend = 0.1;

    private readonly Matrix block = new(4);
    private readonly double[] image = new double[state.Size];
    private readonly int[] buffer = new int[state.Size],
        contested = new int[state.Size];
    private readonly ulong[] differing = new ulong[free.Bits(0).Length];

    /// <summary>Each variable takes one earlier twin at random. That choice must not depend on the state.</summary>
    public void Sweep(AdaptiveTarget target, RandomStream random, CancellationToken cancellation)
    {
        for (int k = 1; k < state.Size; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            (int twin, int found) = (-1, 0);
            foreach (int i in target.Partners(k, buffer))
            {
                bool isTwin = Exceeds(target, Blend.Of(k), i, LeastSquaredCorrelation);
                twin = isTwin && random.Next(++found) == 0 ? i : twin;
            }

            foreach (int j in twin < 0 ? [] : Contested(k, twin, free.Bits(k), contested))
            {
                if (HolderOf(j, k, twin) >= 0)
                {
                    Visit(j, k, twin, target, random);
                }
            }
        }
    }

    /// <summary>|K'|/|K| from S, the inverse of K, when the term x v v' passes from one twin to the other.</summary>
    public static double DeterminantRatio(Matrix s, Blend u, (int, double) holder, (int, double) rival, double x)
    {
        double Product((int Node, double Slope) a, (int Node, double Slope) b) =>
            u.Square(s)
            - (a.Slope * u.Times(s, a.Node))
            - (b.Slope * u.Times(s, b.Node))
            + (a.Slope * b.Slope * s[Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node)]);
        double shared = x * Product(holder, rival);
        return ((1 + (x * Product(rival, rival))) * (1 - (x * Product(holder, holder)))) + (shared * shared);
    }

    private static bool Exceeds(AdaptiveTarget scatter, Blend u, int i, double least) =>
        u.Times(scatter, i) is var product && product * product > least * u.Square(scatter) * scatter[i, i];

    /// <summary>Those of some nodes that have an edge to one twin alone. A swap leaves them so.</summary>
    private Span<int> Contested(int k, int twin, ReadOnlySpan<ulong> among, Span<int> list)
    {
        for (int word = 0; word < differing.Length; word++)
        {
            differing[word] = (state.Graph.Bits(k)[word] ^ state.Graph.Bits(twin)[word]) & among[word];
        }

        return Bits.List(differing, list);
    }

    /// <summary>The one twin that has an edge to the node which both may have, or -1.</summary>
    private int HolderOf(int node, int k, int twin) =>
        state.Graph.Has(k, node) == state.Graph.Has(twin, node) || !free.Has(k, node) || !free.Has(twin, node) ? -1
        : state.Graph.Has(k, node) ? k
        : twin;

    private void Visit(int j, int k, int twin, AdaptiveTarget target, RandomStream random)
    {
        int holder = HolderOf(j, k, twin);
        Contest(Blend.Of(j), holder, k + twin - holder, target, random);
        foreach (int other in Contested(k, twin, state.Graph.Bits(j), buffer))
        {
            holder = HolderOf(j, k, twin);
            if (other < j && HolderOf(other, k, twin) == holder)
            {
                var u = new Blend(j, state.Precision[holder, j], other, state.Precision[holder, other]);
                Contest(u, holder, k + twin - holder, target, random);
            }
        }
    }

    /// <summary>Each edge keeps its size. Its entry is multiplied by b_k/b_i, which is its Jacobian.</summary>
    public void Contest(Blend u, int holder, int rival, AdaptiveTarget d, RandomStream random)
    {
        if (!Exceeds(d, u, holder, LeastOfBlend) || !Exceeds(d, u, rival, LeastOfBlend))
        {
            return;
        }

        state.Matrices.Covariance.Gather([holder, rival, u.First, u.Second], block);
        double from = u.Times(d, holder) / d[holder, holder],
            to = u.Times(d, rival) / d[rival, rival],
            x = -state.Precision[u.First, holder] / (u.OfFirst * from),
            growth = DeterminantRatio(block, u with { First = 2, Second = 3 }, (0, from), (1, to), x),
            gain =
                (((d.Df * Math.Log(growth)) + (x * ((to * u.Times(d, rival)) - (from * u.Times(d, holder))))) / 2)
                + state.GainOfDiagonal(rival, x * to * to)
                + state.GainOfDiagonal(holder, -x * from * from);
        ReadOnlySpan<(int Node, double Entry)> ends = [(u.First, u.OfFirst), (u.Second, u.OfSecond)];
        ends = ends[..(u.First == u.Second ? 1 : 2)];
        foreach ((int j, double entry) in ends)
        {
            int size = state.Sizes[holder, j];
            gain += LogPrior(j, rival, size, x * to * entry) - LogPrior(j, holder, size, x * from * entry);
        }

        if (random.Exponential() > -gain)
        {
            // The term that adds to K comes first, so that K stays positive definite in between.
            AddTerm(ends, x > 0 ? rival : holder, x > 0 ? to : from, Math.Abs(x));
            AddTerm(ends, x > 0 ? holder : rival, x > 0 ? from : to, -Math.Abs(x));
            foreach ((int j, double entry) in ends)
            {
                state.SetEdge(rival, j, state.Sizes[holder, j], -x * to * entry);
                state.SetEdge(holder, j, SizeMixture.None, 0);
            }
        }
    }

    /// <summary>Of an edge with this value of -K_ij, as a density in the logarithm of that value.</summary>
    private double LogPrior(int j, int i, int size, double entry)
    {
        double value = entry / (state.Roots[i] * state.Roots[j]),
            gap = value - state.Sizes.Mean(size);
        return state.Odds.LogOdds(i, j) + Math.Log(Math.Abs(value)) - (gap * gap * state.Sizes.Precision(size) / 2);
    }

    private void AddTerm(ReadOnlySpan<(int, double)> ends, int i, double slope, double x)
    {
        ReadOnlySpan<(int, double)> v = [(i, -slope), ends[0], ends[^1]];
        state.Matrices.AddTerm(v[..(ends.Length + 1)], x, image);
    }
}
