using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// Hands a node's edge from one variable to its twin, which is highly correlated with it. The two compete for that edge, and
/// single changes pass between them only through an unlikely graph. With b_i = D_ij/D_ii and v_i = e_j - b_i e_i, the edge
/// ij is the term x v_i v_i' of K. That term becomes x v_k v_k', which also shifts the diagonal from one twin to the other.
/// </summary>
internal sealed class TwinSwaps(AdaptiveState state, Graph free)
{
    private const double LeastSquaredCorrelation = 0.6;

    /// <summary>Of the node with both twins. A weaker edge changes well enough alone.</summary>
    private const double LeastOfNode = 0.1;

    private readonly double[] image = new double[state.Size];

    /// <summary>Each variable takes one earlier twin at random. That choice must not depend on the state.</summary>
    public void Sweep(WishartTarget target, RandomStream random, CancellationToken cancellation)
    {
        Matrix scatter = target.InverseScale;
        bool Exceeds(int a, int b, double least) =>
            scatter[a, b] * scatter[a, b] > least * scatter[a, a] * scatter[b, b];
        for (int k = 1; k < state.Size; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int twin = -1;
            for (int i = 0, found = 0; i < k; i++)
            {
                twin = Exceeds(k, i, LeastSquaredCorrelation) && random.Next(++found) == 0 ? i : twin;
            }

            for (int j = 0; twin >= 0 && j < state.Size; j++)
            {
                bool held = state.Graph.Has(k, j);
                if (
                    held != state.Graph.Has(twin, j)
                    && free.Has(k, j)
                    && free.Has(twin, j)
                    && Exceeds(k, j, LeastOfNode)
                    && Exceeds(twin, j, LeastOfNode)
                )
                {
                    Contest(j, held ? k : twin, held ? twin : k, target, random);
                }
            }
        }
    }

    /// <summary>|K'|/|K| from S, the inverse of K, when the term x v v' passes from one twin to the other.</summary>
    public static double DeterminantRatio(Matrix s, int j, (int, double) holder, (int, double) rival, double x)
    {
        double Product((int Node, double Slope) a, (int Node, double Slope) b) =>
            s[j, j] - (a.Slope * s[j, a.Node]) - (b.Slope * s[j, b.Node]) + (a.Slope * b.Slope * s[a.Node, b.Node]);
        double shared = x * Product(holder, rival);
        return ((1 + (x * Product(rival, rival))) * (1 - (x * Product(holder, holder)))) + (shared * shared);
    }

    /// <summary>The edge keeps its size. Its entry is multiplied by b_k/b_i, which is the Jacobian.</summary>
    private void Contest(int j, int holder, int rival, WishartTarget target, RandomStream random)
    {
        (Matrix d, Matrix s) = (target.InverseScale, state.Matrices.Covariance.Rows);
        state.Matrices.Covariance.CatchUp([j, holder, rival]);
        double from = d[j, holder] / d[holder, holder],
            to = d[j, rival] / d[rival, rival],
            x = -state.Precision[j, holder] / from;
        double growth = DeterminantRatio(s, j, (holder, from), (rival, to), x);
        int size = state.Sizes[holder, j];
        double gain =
            (((target.Df * Math.Log(growth)) + (x * ((to * d[j, rival]) - (from * d[j, holder])))) / 2)
            + LogPrior(j, rival, size, x * to)
            - LogPrior(j, holder, size, x * from)
            + state.GainOfDiagonal(rival, x * to * to)
            + state.GainOfDiagonal(holder, -x * from * from);
        if (random.Exponential() > -gain)
        {
            // The term that adds to K comes first, so that K stays positive definite in between.
            AddTerm(j, x > 0 ? rival : holder, x > 0 ? to : from, Math.Abs(x));
            AddTerm(j, x > 0 ? holder : rival, x > 0 ? from : to, -Math.Abs(x));
            state.SetEdge(holder, j, SizeMixture.None, 0);
            state.SetEdge(rival, j, size, -x * to);
        }
    }

    /// <summary>Of an edge with this value of -K_ij, as a density in the logarithm of that value.</summary>
    private double LogPrior(int j, int i, int size, double entry)
    {
        double value = entry / (state.Roots[i] * state.Roots[j]),
            gap = value - state.Sizes.Mean(size);
        return state.Odds.LogOdds(i, j) + Math.Log(Math.Abs(value)) - (gap * gap * state.Sizes.Precision(size) / 2);
    }

    private void AddTerm(int j, int i, double slope, double x) =>
        state.Matrices.AddPairTerm((i, -slope), (j, 1), x, image);
}
