using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>Slice steps on the scales k_j: alone, and together with their rows and columns of K.</summary>
internal sealed class ScaleSteps
{
    private readonly AdaptiveState state;
    private readonly int[] buffer;
    private readonly double[] factors;
    private readonly Func<double, double> densityOfLogRoot,
        densityOfLogFactor;
    private EdgeSums edges;
    private double logDiagonal,
        df,
        square,
        linear;

    public ScaleSteps(AdaptiveState state)
    {
        this.state = state;
        (buffer, factors) = (new int[state.Size], new double[state.Size]);
        densityOfLogRoot = y =>
            AdaptivePrior.LogDensityOfOffset(logDiagonal - (2 * y)) - (edges.Count * y) + edges.Quadratic(Math.Exp(-y));
        densityOfLogFactor = y => Math.Exp(y) is double x ? (df * y) - (x * ((x * square / 2) + linear)) : 0;
    }

    /// <summary>The sizes of a node's edges, and then its k_j, given K.</summary>
    public void RedrawNode(int j, RandomStream random)
    {
        edges = default;
        foreach (int i in state.Graph.Neighbours(j, buffer))
        {
            state.RedrawSize(i, j, random);
            state.AddEdge(ref edges, j, i);
        }

        logDiagonal = Math.Log(state.Precision[j, j]);
        double width = 1 / Math.Sqrt(4 + edges.Count);
        state.Roots[j] = Math.Exp(
            Slice.Step(densityOfLogRoot, Math.Log(state.Roots[j]), width, AdaptiveState.LogRootRange, random)
        );
    }

    /// <summary>
    /// Multiplies row and column j of K by x, and k_j by x^2, for each j. Only the likelihood and the ridge notice, so log x
    /// has the density x^n exp(-x^2 K_jj D_jj/2 - x sum over i != j of K_ij D_ij). A null target is the prior's alone.
    /// </summary>
    public void Rescale(AdaptiveTarget? target, Span<double> growth, RandomStream random)
    {
        Array.Fill(factors, 1);
        df = target?.Df ?? 0;
        for (int j = 0; j < state.Size; j++)
        {
            (square, linear) = (state.Precision[j, j] * (target?[j, j] ?? AdaptivePrior.Ridge), 0);
            foreach (int i in target is null ? [] : state.Graph.Neighbours(j, buffer))
            {
                linear += state.Precision[j, i] * factors[i] * target![j, i];
            }

            double logRoot = Math.Log(state.Roots[j]);
            (double least, double most) = AdaptiveState.LogRootRange;
            factors[j] = Math.Exp(
                Slice.Step(densityOfLogFactor, 0, 3 / Math.Sqrt(1 + df), (least - logRoot, most - logRoot), random)
            );
            state.Roots[j] *= factors[j];
        }

        factors.AsSpan(0, growth.Length).CopyTo(growth);
        state.Matrices.Rescale(factors);
    }
}
