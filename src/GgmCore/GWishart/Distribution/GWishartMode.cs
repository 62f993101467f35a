using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>The K that is zero off the graph and has K^-1 = D / (df - 2) on the diagonal and the edges.</summary>
public static class GWishartMode
{
    /// <summary>Finer than any printed result, and still well above rounding error.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Enough for the start of a chain, whose warm-up does the rest.</summary>
    private const double RoughTolerance = 1e-3;

    /// <summary>Convergence is linear, so only a nearly singular inverse scale needs this many.</summary>
    private const int MostSweeps = 100_000;

    public static Matrix Find(GWishartLaw law) => Solve(law, law.Df - 2, Tolerance);

    /// <summary>A start for a chain: roughly where K^-1 = D / df, which stays away from zero as df nears 2.</summary>
    public static Matrix Centre(GWishartLaw law)
    {
        // A rough answer can be indefinite.
        Matrix rough = Solve(law, law.Df, RoughTolerance);
        return Cholesky.TryFactor(rough.Copy(), law.Size) ? rough : Solve(law, law.Df, Tolerance);
    }

    private static Matrix Solve(GWishartLaw law, double multiple, double tolerance)
    {
        (Graph graph, _, Matrix inverseScale) = law;
        var mode = new Matrix(graph.Size);
        foreach (PrimeComponent component in PrimeComponent.AllOf(graph))
        {
            Crew.ThrowIfCancelled();
            Matrix block = inverseScale.Block(component.Nodes);
            Matrix inverse = component.IsComplete
                ? Cholesky.Inverse(block)
                : InverseOfCompletion(block, component.Within(graph), tolerance);
            Add(inverse, component.Nodes, multiple);
            Add(Cholesky.Inverse(inverseScale.Block(component.Separator)), component.Separator, -multiple);
        }

        return mode;

        void Add(Matrix block, int[] nodes, double weight)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                for (int j = 0; j < nodes.Length; j++)
                {
                    ref double entry = ref mode[nodes[i], nodes[j]];
                    entry += weight * ((block[i, j] / 2) + (block[j, i] / 2));
                    if (!double.IsFinite(entry))
                    {
                        throw GWishartLaw.Overflow();
                    }
                }
            }
        }
    }

    // Each row comes from the block of its node and that node's neighbours. Inverting the whole and dropping what
    // rounding leaves off the graph would lose many more digits.
    private static Matrix InverseOfCompletion(Matrix scale, Graph graph, double tolerance)
    {
        if (!ScaleCompletion.Approach(scale, graph, tolerance, MostSweeps))
        {
            throw new GgmException(
                FailureKind.Numerical,
                "The search for the mode did not converge: `inv_scale` is nearly singular."
            );
        }

        Matrix inverse = new(graph.Size),
            factor = new(graph.Size);
        for (int node = 0; node < graph.Size; node++)
        {
            Crew.ThrowIfCancelled();
            int[] near = [.. graph.Neighbours(node), node];
            Cholesky.FactorBlock(scale, near, factor);
            double[] row = new double[near.Length];
            row[^1] = 1 / factor[near.Length - 1, near.Length - 1];
            Cholesky.SolveUpper(factor, row);
            for (int k = 0; k < near.Length; k++)
            {
                inverse[node, near[k]] = row[k];
            }
        }

        return inverse;
    }
}
