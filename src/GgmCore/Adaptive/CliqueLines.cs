using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// Slice steps along lines K + t v v' within a complete set, in which each k_j keeps its ratio to K_jj. Among collinear
/// variables the posterior is a thin ridge, so v is Normal(0, D[C,C]^-1), which makes the ridge round. A Wishart draw of the
/// whole block would ignore the prior, and seldom be accepted.
/// </summary>
internal sealed class CliqueLines(AdaptiveState state, AdaptiveTarget target) : ICliqueMove, ILine
{
    private const int Most = CliqueUpdate.LargestClique;

    private const int LinesPerNode = 2;

    private readonly CollinearClique choice = new(state.Graph, target);
    private readonly int[] buffer = new int[state.Size];
    private readonly EdgeSums[] outer = new EdgeSums[Most];
    private readonly int[] sizes = new int[Most * Most];
    private readonly Matrix block = new(Most),
        factor = new(Most);

    /// <summary>v; S v; K_jj/k_j; and 1/sqrt(k_j) at the point last tried.</summary>
    private readonly double[] direction = new double[Most],
        image = new double[Most],
        ratios = new double[Most],
        inverseRoots = new double[Most];
    private int count;

    /// <summary>n; v'S v; v'D v; and the log prior at the line's start and at the point last tried.</summary>
    private double df,
        variance,
        scatter,
        priorAtStart,
        priorAtLast;

    public int Choose(int node, Span<int> members) => choice.Choose(node, members);

    public void Run(ReadOnlySpan<int> clique, Matrix covariance, Matrix marginal, RandomStream random)
    {
        (count, df) = (clique.Length, target.Df);
        Load(clique);
        Cholesky.Factor(factor, count);
        priorAtStart = LogPrior(0);
        Span<double> v = direction.AsSpan(0, count);
        for (int line = 0; line < LinesPerNode * count && double.IsFinite(priorAtStart); line++)
        {
            random.FillNormal(v);
            scatter = Kernels.Dot(v, v);
            Cholesky.SolveUpper(factor, v);
            for (int a = 0; a < count; a++)
            {
                image[a] = Kernels.Dot(v, covariance.Row(a));
            }

            variance = Kernels.Dot(v, image);
            double growth = Math.Exp(LineSlice.Step(this, 6 / Math.Sqrt(4 + df), stepsOut: false, random));
            if (growth == 1)
            {
                continue;
            }

            (double step, priorAtStart) = ((growth - 1) / variance, priorAtLast);
            for (int a = 0; a < count; a++)
            {
                Kernels.AddScaled(block.Row(a)[..count], step * v[a], v);
                Kernels.AddScaled(marginal.Row(a)[..count], step * v[a], v);
                Kernels.AddScaled(covariance.Row(a)[..count], -step / growth * image[a], image);
                state.Roots[clique[a]] = 1 / inverseRoots[a];
            }
        }
    }

    /// <summary>The distance is in the logarithm of 1/(v'S v), which moves one for one with t, and with |K|.</summary>
    double ILine.LogRatio(double distance)
    {
        double step = (Math.Exp(distance) - 1) / variance;
        priorAtLast = LogPrior(step);
        return (((df / 2) + 1) * distance) - (step * scatter / 2) + priorAtLast - priorAtStart;
    }

    private void Load(ReadOnlySpan<int> clique)
    {
        for (int a = 0; a < count; a++)
        {
            int j = clique[a];
            factor.Row(a).Clear();
            (outer[a], ratios[a]) = (default, state.Precision[j, j] / (state.Roots[j] * state.Roots[j]));
            foreach (int i in state.Graph.Neighbours(j, buffer))
            {
                if (!clique.Contains(i))
                {
                    state.AddEdge(ref outer[a], j, i);
                }
            }

            for (int b = 0; b < count; b++)
            {
                (block[a, b], factor[a, b]) = (state.Precision[j, clique[b]], target[j, clique[b]]);
                sizes[(a * Most) + b] = a == b ? SizeMixture.None : state.Sizes[j, clique[b]];
            }
        }
    }

    /// <summary>With z = 1/sqrt(k_j), the density has z^2 for K_jj, and z for each edge of j.</summary>
    private double LogPrior(double step)
    {
        double sum = 0;
        for (int a = 0; a < count; a++)
        {
            double moved = step * direction[a],
                scale = (block[a, a] + (moved * direction[a])) / ratios[a];
            if (scale is not (>= AdaptivePrior.LeastScale and <= AdaptivePrior.MostScale))
            {
                return double.NegativeInfinity;
            }

            double z = inverseRoots[a] = 1 / Math.Sqrt(scale);
            sum += ((1 + count + outer[a].Count) * Math.Log(z)) + outer[a].Quadratic(z);
            for (int b = 0; b < a; b++)
            {
                int size = sizes[(a * Most) + b];
                double gap = ((block[a, b] + (moved * direction[b])) * z * inverseRoots[b]) + state.Sizes.Mean(size);
                sum -= gap * gap * state.Sizes.Precision(size) / 2;
            }
        }

        return sum;
    }
}
