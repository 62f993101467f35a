using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>Redraws the block of K on a complete set. Column updates alone crawl between correlated variables.</summary>
internal sealed class CliqueUpdate(int size)
{
    /// <summary>A row of the block then fits in one vector. Larger sets are covered by overlapping cliques.</summary>
    private const int LargestClique = Kernels.Lanes;

    /// <summary>Between less correlated variables, column updates mix as well at no further cost.</summary>
    private const double LeastSquaredCorrelation = 0.5;

    private readonly int[] candidates = new int[size];
    private readonly int[] latestClique = new int[size];
    private readonly int[] members = new int[LargestClique];
    private readonly Matrix factor = new(LargestClique),
        root = new(LargestClique),
        whitenedCovariance = new(LargestClique);
    private readonly Matrix oldMarginal = new(LargestClique),
        newMarginal = new(LargestClique);

    /// <summary>Redraws a clique from each node, unless it has just been redrawn. Nodes below the first are left out.</summary>
    public void Sweep(
        PrecisionState state,
        Graph graph,
        int first,
        WishartTarget target,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        Array.Fill(latestClique, -1);
        for (int node = first; node < size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> clique = Grow(graph, node, first, target.InverseScale);
            if (clique.Length > 1 && Claim(clique))
            {
                DrawWishart(clique, target, random);
                Replace(state, clique);
            }
        }
    }

    /// <summary>False if all members were last redrawn together.</summary>
    private bool Claim(ReadOnlySpan<int> clique)
    {
        int shared = latestClique[clique[0]];
        bool isNew = shared < 0;
        foreach (int member in clique)
        {
            isNew |= latestClique[member] != shared;
        }

        for (int k = 0; isNew && k < clique.Length; k++)
        {
            latestClique[clique[k]] = clique[0];
        }

        return isNew;
    }

    /// <summary>Adds the neighbours that are most correlated with the node. The choice must not depend on K.</summary>
    private ReadOnlySpan<int> Grow(Graph graph, int node, int first, Matrix inverseScale)
    {
        Span<int> open = graph.Neighbours(node, candidates);
        members[0] = node;
        int count = 1;
        while (count < LargestClique)
        {
            int kept = 0,
                best = -1;
            double largest = LeastSquaredCorrelation * inverseScale[node, node];
            foreach (int other in open)
            {
                double explained = inverseScale[node, other] * inverseScale[node, other] / inverseScale[other, other];
                if (other >= first && graph.Has(members[count - 1], other))
                {
                    open[kept++] = other;
                    (best, largest) = explained > largest ? (other, explained) : (best, largest);
                }
            }

            if (best < 0)
            {
                break;
            }

            open = open[..kept];
            members[count++] = best;
        }

        return members.AsSpan(0, count);
    }

    /// <summary>The new marginal precision M = root'root ~ Wishart(df + |C| - 1, D[C,C]^-1).</summary>
    private void DrawWishart(ReadOnlySpan<int> clique, WishartTarget target, RandomStream random)
    {
        int count = clique.Length;
        Cholesky.FactorBlock(target.InverseScale, clique, factor);
        WishartSampler.DrawRoot(target.Df + count - 1, factor, count, root, random);
        MultiplyOutRoot(count, newMarginal);
    }

    /// <summary>
    /// With S[C,C] = U'U and Y = U'^-1 S[C,.]: K[C,C] += M - S[C,C]^-1, and S -= Y'(I - (U M U')^-1) Y. In this
    /// whitened form a nearly singular block loses half as many digits.
    /// </summary>
    private void Replace(PrecisionState state, ReadOnlySpan<int> clique)
    {
        DelayedCovariance covariance = state.Covariance;
        int count = clique.Length,
            width = Kernels.Pad(size),
            slot = covariance.Reserve(count);
        covariance.CatchUp(clique);
        Cholesky.FactorBlock(covariance.Rows, clique, factor);
        Cholesky.Invert(factor, count, oldMarginal);
        Strided whitened = covariance.Right.From(slot, 0);
        for (int a = 0; a < count; a++)
        {
            RowCombination.Subtract(
                ref whitened[a],
                ref covariance.Rows[clique[a], 0],
                1 / factor[a, a],
                factor.From(0, a),
                whitened,
                a,
                width
            );
            for (int b = a; b < count; b++)
            {
                state.Precision.SetSymmetric(
                    clique[a],
                    clique[b],
                    state.Precision[clique[a], clique[b]] + (newMarginal[a, b] - oldMarginal[a, b])
                );
            }

            for (int b = 0; b < count; b++)
            {
                root[a, b] = Kernels.Dot(factor.Row(b)[b..count], root.Row(a)[b..]);
            }
        }

        MultiplyOutRoot(count, factor);
        Cholesky.Factor(factor, count);
        Cholesky.Invert(factor, count, whitenedCovariance);
        for (int a = 0; a < count; a++)
        {
            RowCombination.Subtract(
                ref covariance.Left[slot + a, 0],
                ref whitened[a],
                1,
                whitenedCovariance.From(0, a),
                whitened,
                count,
                width
            );
        }

        covariance.Commit(count);
    }

    private void MultiplyOutRoot(int count, Matrix product)
    {
        for (int a = 0; a < count; a++)
        {
            RowCombination.Sum(ref product[a, 0], root.From(0, a), root.From(0, 0), count, LargestClique);
        }
    }
}
