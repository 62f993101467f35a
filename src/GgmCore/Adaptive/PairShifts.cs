using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// Redraws the edge between two of the target's partners together with K_ii and K_jj, along K + x v v', where v takes their
/// standardised difference. A column update holds K_ii, which pins such an edge. A normal approximation to the likelihood
/// of x gives the proposal, over no edge and every size.
/// </summary>
internal sealed class PairShifts(AdaptiveState state, Graph free)
{
    /// <summary>A shift changes all of S, so a large graph can afford few.</summary>
    private readonly double mostPerNode = Math.Clamp(500.0 / state.Size, 1, 24);
    private readonly int[] partners = new int[state.Size];
    private readonly double[] units = new double[state.Size],
        image = new double[state.Size];

    /// <summary>The geometric mean, over the variables, of 1/(1 - r^2) for the one that each is most correlated with.</summary>
    public static double TypicalInflation(AdaptiveTarget scatter)
    {
        double sum = 0;
        for (int j = 0; j < scatter.Size; j++)
        {
            double most = 0;
            for (int i = 0; i < scatter.Size; i++)
            {
                most = i == j ? most : double.MaxNative(most, scatter[j, i] * scatter[j, i] / scatter[i, i]);
            }

            sum -= Math.Log(Math.Max(1 - (most / scatter[j, j]), double.Epsilon));
        }

        return Math.Exp(sum / scatter.Size);
    }

    /// <summary>The choice of pairs must not depend on the state.</summary>
    public void Sweep(AdaptiveTarget target, RandomStream random, CancellationToken cancellation)
    {
        for (int j = 0; j < state.Size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            units[j] = 1 / Math.Sqrt(target[j, j]);
            Span<int> earlier = target.Partners(j, partners);
            foreach (int i in earlier)
            {
                if ((free.Has(j, i) || state.Graph.Has(j, i)) && random.Uniform() * earlier.Length < mostPerNode)
                {
                    Redraw(i, j, target, random);
                }
            }
        }
    }

    /// <summary>
    /// The edge's value y = -K_ij/sqrt(k_i k_j) is linear in x. So is the determinant, which has the factor
    /// lambda = 1/(v'S v). The log likelihood is (n/2) log lambda - lambda v'D v/2.
    /// </summary>
    private void Redraw(int i, int j, AdaptiveTarget target, RandomStream random)
    {
        DelayedCovariance covariance = state.Matrices.Covariance;
        covariance.CatchUp(j);
        double vi = units[i],
            vj = -Math.CopySign(units[j], target[j, i]),
            scatter = 2 + (2 * vi * vj * target[j, i]),
            variance =
                (vi * vi * new Strided(ref covariance.Diagonal, 1)[i])
                + (vj * ((2 * vi * covariance.Rows[j, i]) + (vj * covariance.Rows[j, j]))),
            unit = state.Roots[i] * state.Roots[j],
            value = -state.Precision[j, i] / unit,
            stretch = -unit / (vi * vj),
            best = target.Df / scatter,
            mode = value + ((best - (1 / variance)) / stretch),
            information = target.Df / 2 * (stretch / best) * (stretch / best);
        if (!(variance > 0 && scatter > 0 && target.Df > 0))
        {
            return;
        }

        Evidence evidence = state.Sizes.Weigh(information, information * mode);
        bool has = !free.Has(j, i) || random.Uniform() * (1 + evidence.Odds(state.Odds.LogOdds(i, j))) > 1;
        if (!has && !state.Graph.Has(j, i))
        {
            return;
        }

        int size = has ? state.Sizes.Pick(evidence, random) : SizeMixture.None;
        double next = has ? state.Sizes.DrawValue(size, information, information * mode, random) : 0,
            step = (next - value) * stretch,
            growth = 1 + (step * variance),
            gain =
                (((target.Df * Math.Log(growth)) - (step * scatter)) / 2)
                + (information * (next - value) * (((next + value) / 2) - mode))
                + state.GainOfDiagonal(i, step * vi * vi)
                + state.GainOfDiagonal(j, step * vj * vj);
        if (random.Exponential() > -gain)
        {
            state.Matrices.AddTerm([(i, vi), (j, vj)], step, image);
            state.SetEdge(i, j, size, has ? -next * unit : 0);
        }
    }
}
