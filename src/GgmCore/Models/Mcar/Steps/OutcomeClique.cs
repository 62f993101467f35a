using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// A complete set of outcomes, seen as the regression of the first on the others. The set's marginal precision is
/// M = M_others + tau u u', where u starts with 1, the rest of u is minus the slopes, and u'X is the residual.
/// </summary>
internal sealed class OutcomeClique(IPrecisionSampler outcomes, bool pinFirst)
{
    private readonly int[] members = new int[outcomes.Graph.Size],
        others = new int[outcomes.Graph.Size];
    private readonly double[] contrast = new double[outcomes.Graph.Size];
    private readonly Matrix factor = new(outcomes.Graph.Size);
    private int size;

    public ReadOnlySpan<int> Members => members.AsSpan(0, size);

    /// <summary>u, as of <see cref="Decompose"/>.</summary>
    public ReadOnlySpan<double> Contrast => contrast.AsSpan(0, size);

    /// <summary>tau.</summary>
    public double ResidualPrecision { get; private set; }

    /// <summary>A random complete set around the outcome. It depends on the graph alone.</summary>
    public void Grow(int outcome, RandomStream random)
    {
        members[0] = outcome;
        size = 1;
        Span<int> neighbours = outcomes.Graph.Neighbours(outcome, others);
        for (int left = neighbours.Length; left > 0; left--)
        {
            int pick = random.Next(left);
            TryJoin(neighbours[pick]);
            neighbours[pick] = neighbours[left - 1];
        }
    }

    /// <summary>
    /// The outcome, all its neighbours, and last the partner. False unless that edge completes the set.
    /// </summary>
    public bool TryEnclose(int outcome, int partner)
    {
        members[0] = outcome;
        size = 1;
        foreach (int neighbour in outcomes.Graph.Neighbours(outcome, others))
        {
            if (neighbour != partner && !TryJoin(neighbour))
            {
                return false;
            }
        }

        return TryJoin(partner);
    }

    /// <summary>The first column of M, the inverse of the set's covariance, is tau u.</summary>
    public void Decompose()
    {
        Span<double> u = contrast.AsSpan(0, size);
        u.Clear();
        u[0] = 1;
        Cholesky.FactorBlock(outcomes.Covariance, Members, factor);
        Cholesky.SolveLower(factor, u);
        Cholesky.SolveUpper(factor, u);
        ResidualPrecision = u[0];
        Kernels.Scale(u, 1 / ResidualPrecision);
    }

    /// <summary>
    /// The first outcome and those that depend on it given the set, with each one's slope on it. The graph decides who
    /// they are: a slope that is zero only up to rounding could not.
    /// </summary>
    public ReadOnlySpan<int> FindFollowers(Span<double> slopes)
    {
        slopes.Clear();
        others[0] = members[0];
        slopes[members[0]] = 1;
        int count = 1;
        for (int at = 0; at < count; at++)
        {
            for (int other = 0; other < slopes.Length; other++)
            {
                if (
                    outcomes.Graph.Has(others[at], other)
                    && !Members.Contains(other)
                    && !others.AsSpan(0, count).Contains(other)
                )
                {
                    others[count++] = other;
                    for (int k = 0; k < size; k++)
                    {
                        slopes[other] += ResidualPrecision * contrast[k] * outcomes.Covariance[other, members[k]];
                    }
                }
            }
        }

        return others.AsSpan(0, count);
    }

    /// <summary>
    /// Changes the set's block of K_C: the residual grows by 1 + step[0], and the slopes by the rest.
    /// </summary>
    public void Move(ReadOnlySpan<double> step)
    {
        double newPrecision = ResidualPrecision / ((1 + step[0]) * (1 + step[0]));
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double change =
                    (newPrecision * Moved(a, step) * Moved(b, step)) - (ResidualPrecision * contrast[a] * contrast[b]);
                (int i, int j) = (members[a], members[b]);
                outcomes.Precision.SetSymmetric(
                    i,
                    j,
                    outcomes.Graph.Has(i, j) || i == j ? outcomes.Precision[i, j] + change : 0
                );
            }
        }

        outcomes.Refresh();
    }

    private double Moved(int k, ReadOnlySpan<double> step) => k == 0 ? 1 : contrast[k] - step[k];

    /// <summary>A pinned (K_C)_11 keeps the first outcome out.</summary>
    private bool TryJoin(int candidate)
    {
        bool joins = !(pinFirst && candidate == 0);
        for (int k = 1; k < size; k++)
        {
            joins &= outcomes.Graph.Has(candidate, members[k]);
        }

        if (joins)
        {
            members[size++] = candidate;
        }

        return joins;
    }
}
