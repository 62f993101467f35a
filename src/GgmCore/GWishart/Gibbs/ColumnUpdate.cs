using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>Redraws one column of K, on a given graph, from its full conditional.</summary>
internal sealed class ColumnUpdate(int size, Workspace workspace)
{
    private readonly ConditionalRows rows = new(size);
    private readonly int[] nodes = new int[size];
    private readonly double[] column = new double[size];
    private readonly Matrix product = new(1, size);

    /// <summary>
    /// With A = S - s s'/s_j and P = D_jj A[N,N]: k ~ Normal(-P^-1 D[N,j], P^-1) and g ~ Gamma(df/2, D_jj/2).
    /// A null inverse scale is the identity.
    /// </summary>
    public void Run(PrecisionState state, Graph graph, int j, double df, Matrix? inverseScale, RandomStream random)
    {
        Span<int> neighbours = graph.Neighbours(j, nodes);
        int degree = neighbours.Length;
        Matrix factor = FactorConditional(state.Covariance, neighbours, j);
        Span<double> k = column.AsSpan(0, degree);
        double djj = inverseScale?[j, j] ?? 1,
            spread = 1 / Math.Sqrt(djj);
        k.Clear();
        if (inverseScale is not null)
        {
            for (int a = 0; a < degree; a++)
            {
                k[a] = -inverseScale[j, neighbours[a]] / djj;
            }

            Cholesky.SolveLower(factor, k);
        }

        double quadratic = 0;
        foreach (ref double entry in k)
        {
            entry += spread * random.Normal();
            quadratic += entry * entry;
        }

        Cholesky.SolveUpper(factor, k);
        rows.Multiply(k, product.PaddedRow(0));
        state.ReplaceColumn(j, neighbours, k, ref product[0, 0], quadratic, random.Gamma(df / 2, djj / 2));
    }

    private Matrix FactorConditional(DelayedCovariance covariance, ReadOnlySpan<int> neighbours, int j)
    {
        rows.Begin(covariance, j);
        foreach (int i in neighbours)
        {
            rows.Add(i);
        }

        Matrix factor = workspace.Block(neighbours.Length);
        for (int a = 0; a < neighbours.Length; a++)
        {
            rows.Read(neighbours[a], factor.Row(a), a & -Kernels.Lanes);
        }

        Cholesky.Factor(factor, neighbours.Length);
        return factor;
    }
}
