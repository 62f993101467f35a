using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>The K that is zero off the graph and has K^-1 = D / (df - 2) on the diagonal and the edges.</summary>
public static class GWishartMode
{
    private const double Tolerance = 1e-11;
    private const int MostSweeps = 100_000;

    public static Matrix Find(Graph graph, double df, Matrix inverseScale, CancellationToken cancellation)
    {
        var mode = new Matrix(graph.Size);
        foreach (PrimeComponent component in PrimeComponent.AllOf(graph, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            Matrix block = inverseScale.Block(component.Nodes);
            if (!component.IsComplete
                && !ScaleCompletion.Approach(block, component.Within(graph), Tolerance, MostSweeps, cancellation))
            {
                throw new GgmException(
                    FailureKind.Numerical,
                    "The search for the mode did not converge: the inverse scale is too close to singular.");
            }

            AddInverse(block, component.Nodes, df - 2);
            AddInverse(inverseScale.Block(component.Separator), component.Separator, 2 - df);
        }

        return mode;

        void AddInverse(Matrix block, int[] nodes, double weight)
        {
            Matrix inverse = Cholesky.Inverse(block);
            for (int i = 0; i < nodes.Length; i++)
            {
                for (int j = 0; j < nodes.Length; j++)
                {
                    mode[nodes[i], nodes[j]] += i == j || graph.Has(nodes[i], nodes[j]) ? weight * inverse[i, j] : 0;
                }
            }
        }
    }
}
