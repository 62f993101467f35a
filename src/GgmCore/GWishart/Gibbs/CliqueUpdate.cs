using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>Moves a complete set's marginal precision, S[C,C]^-1, where the prior does not leave it Wishart.</summary>
internal interface ICliqueMove
{
    /// <summary>Writes a complete set that starts with the node, and returns its size. The choice must not depend on K.</summary>
    int Choose(int node, Span<int> members);

    /// <summary>The matrices come as S[C,C] and its inverse. Only the second need be kept current.</summary>
    void Run(ReadOnlySpan<int> clique, Matrix covariance, Matrix marginal, RandomStream random);
}

/// <summary>Redraws the block of K on a complete set. Column updates alone crawl between correlated variables.</summary>
internal sealed class CliqueUpdate(int size)
{
    /// <summary>A row of the block then fits in one vector. Larger sets are covered by overlapping cliques.</summary>
    public const int LargestClique = Kernels.Lanes;

    /// <summary>Between less correlated variables, column updates mix as well at no further cost.</summary>
    private const double LeastSquaredCorrelation = 0.5;

    private readonly int[] candidates = new int[size];
    private readonly int[] latestClique = new int[size];
    private readonly int[] members = new int[LargestClique];
    private readonly Matrix factor = new(LargestClique),
        root = new(LargestClique),
        scratch = new(LargestClique);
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
            if (Open(state.Covariance, clique) is int slot)
            {
                DrawWishart(clique, target, random);
                Replace(state, clique, slot);
            }
        }
    }

    /// <summary>The same with another choice of cliques, and another move.</summary>
    public void Sweep(PrecisionState state, ICliqueMove move, RandomStream random, CancellationToken cancellation)
    {
        Array.Fill(latestClique, -1);
        for (int node = 0; node < size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> clique = members.AsSpan(0, move.Choose(node, members));
            if (Open(state.Covariance, clique) is int slot)
            {
                Move(move, state.Covariance.Rows, clique, random);
                Replace(state, clique, slot);
            }
        }
    }

    /// <summary>Reads the clique's block, and returns where its changes go in the queue. Null if it needs no update.</summary>
    private int? Open(DelayedCovariance covariance, ReadOnlySpan<int> clique)
    {
        if (clique.Length < 2 || !Claim(clique))
        {
            return null;
        }

        int slot = covariance.Reserve(clique.Length);
        covariance.CatchUp(clique);
        Cholesky.FactorBlock(covariance.Rows, clique, factor);
        Cholesky.Invert(factor, clique.Length, oldMarginal);
        return slot;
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
        Cholesky.FactorBlock(target.InverseScale, clique, scratch);
        WishartSampler.DrawRoot(target.Df + count - 1, scratch, count, root, random);
        MultiplyOutRoot(count, newMarginal);
    }

    private void Move(ICliqueMove move, Matrix covariance, ReadOnlySpan<int> clique, RandomStream random)
    {
        newMarginal.CopyFrom(oldMarginal);
        for (int a = 0; a < clique.Length; a++)
        {
            for (int b = 0; b < LargestClique; b++)
            {
                scratch[a, b] = b < clique.Length ? covariance[clique[a], clique[b]] : 0;
            }
        }

        move.Run(clique, scratch, newMarginal, random);
        root.CopyFrom(newMarginal);
        Cholesky.Factor(root, clique.Length);
    }

    /// <summary>
    /// With S[C,C] = U'U and Y = U'^-1 S[C,.]: K[C,C] += M - S[C,C]^-1, and S -= Y'(I - (U M U')^-1) Y. In this
    /// whitened form a nearly singular block loses half as many digits.
    /// </summary>
    private void Replace(PrecisionState state, ReadOnlySpan<int> clique, int slot)
    {
        DelayedCovariance covariance = state.Covariance;
        int count = clique.Length,
            width = Kernels.Pad(size);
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
                state.Entries.SetSymmetric(
                    clique[a],
                    clique[b],
                    state.Entries[clique[a], clique[b]] + (newMarginal[a, b] - oldMarginal[a, b])
                );
            }

            for (int b = 0; b < count; b++)
            {
                root[a, b] = Kernels.Dot(factor.Row(b)[b..count], root.Row(a)[b..]);
            }
        }

        MultiplyOutRoot(count, factor);
        Cholesky.Factor(factor, count);
        Cholesky.Invert(factor, count, scratch);
        for (int a = 0; a < count; a++)
        {
            RowCombination.Subtract(
                ref covariance.Left[slot + a, 0],
                ref whitened[a],
                1,
                scratch.From(0, a),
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
