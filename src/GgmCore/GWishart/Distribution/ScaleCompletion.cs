using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>
/// W_G(df, D) depends on D only through its diagonal and edges. This changes the other entries, in place, towards the
/// one completion whose inverse is zero off the graph. Every step keeps D positive definite and the law the same.
/// </summary>
internal static class ScaleCompletion
{
    /// <summary>Relative changes this small are rounding errors, and would never settle.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Whether the changes fell below the tolerance, which is relative to the conditional variances.</summary>
    public static bool Approach(Matrix scale, Graph graph, double tolerance, int sweeps)
    {
        int size = graph.Size;
        int[][] neighbours = [.. Enumerable.Range(0, size).Select(graph.Neighbours)];
        var factor = new Matrix(neighbours.Max(list => list.Length));
        double[] spreads = [.. Enumerable.Range(0, size).Select(node => Math.Sqrt(scale[node, node]))];
        double[] slopes = new double[size],
            column = new double[size];
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            bool settled = true;
            for (int j = 0; j < size; j++)
            {
                Crew.ThrowIfCancelled();
                settled &= neighbours[j].Length == size - 1 || Regress(j, neighbours[j]);
            }

            if (settled)
            {
                return true;
            }
        }

        return false;

        // With N the neighbours of j: D[., j] = D[., N] D[N, N]^-1 D[N, j].
        bool Regress(int j, int[] near)
        {
            Span<double> beta = slopes.AsSpan(0, near.Length);
            for (int k = 0; k < near.Length; k++)
            {
                beta[k] = scale[j, near[k]];
            }

            Cholesky.FactorBlock(scale, near, factor);
            Cholesky.SolveLower(factor, beta);
            double unexplained = 1 - (Kernels.Dot(beta, beta) / scale[j, j]);
            Cholesky.SolveUpper(factor, beta);
            Array.Clear(column);
            for (int k = 0; k < near.Length; k++)
            {
                Kernels.AddScaled(column, beta[k], scale.Row(near[k]));
            }

            double allowed = Math.Max(tolerance * unexplained, Rounding) * spreads[j];
            bool small = true;
            for (int i = 0; i < size; i++)
            {
                if (i != j && !graph.Has(j, i))
                {
                    small &= Math.Abs(column[i] - scale[j, i]) <= allowed * spreads[i];
                    scale.SetSymmetric(i, j, column[i]);
                }
            }

            return small;
        }
    }
}
