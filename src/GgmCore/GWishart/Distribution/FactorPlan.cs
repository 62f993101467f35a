using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>
/// Atay-Kayis and Massam's (2005) proposal for the rows of a prime component's own nodes. These rows are independent
/// of all others, so K is a sum over components and its constant a product. The proposal is tightened in two ways:
/// each row is whitened on its own pattern, and the inverse scale is completed so that the mode has weight 1.
/// </summary>
internal sealed class FactorPlan
{
    // Any completion is valid, and a rough one gives nearly all the gain.
    private const double CompletionTolerance = 0.01;
    private const int CompletionSweeps = 100;

    /// <summary>The graph and the inverse scale are the component's. The inverse scale is overwritten.</summary>
    public FactorPlan(Graph graph, RowPattern[] patterns, double df, Matrix scale)
    {
        Df = df;
        SumCount = patterns.Sum(pattern => pattern.FillCount);
        if (SumCount > 0)
        {
            ScaleCompletion.Approach(scale, graph, CompletionTolerance, CompletionSweeps);
        }

        int[] firstSums = new int[patterns.Length];
        var sumOfPair = new Dictionary<int, int>(SumCount);
        for (int k = 0; k < patterns.Length; k++)
        {
            firstSums[k] = sumOfPair.Count;
            foreach (int other in patterns[k].Nodes.AsSpan(patterns[k].FreeCount, patterns[k].FillCount))
            {
                sumOfPair.Add(Pairs.Index(patterns[k].Nodes[^1], other), sumOfPair.Count);
            }
        }

        Width = patterns.Max(pattern => pattern.Nodes.Length);
        var factor = new Matrix(Width);
        Rows = new FactorRow[patterns.Length];
        for (int k = 0; k < patterns.Length; k++)
        {
            Crew.ThrowIfCancelled();
            int[] nodes = patterns[k].Nodes;
            double[][] root = SharesRoot(patterns, k) ? Rows[k - 1].Root : RootOf(scale, nodes, factor);
            Rows[k] = new(patterns[k], root, firstSums[k], SumCount == 0 ? [] : TermsOf(nodes, graph, sumOfPair));
        }
    }

    public double Df { get; }

    public FactorRow[] Rows { get; }

    /// <summary>The number of fill entries. Without any, the proposal is the law itself.</summary>
    public int SumCount { get; }

    /// <summary>The length of the longest row.</summary>
    public int Width { get; }

    /// <summary>The rows' share of log I_G is this plus the logarithm of the mean weight, which is at most 0.</summary>
    public double LogBound => Rows.Sum(row => row.LogConstant(Df));

    public static FactorPlan Of(PrimeComponent component, Graph whole, double df, Matrix inverseScale)
    {
        Graph graph = component.Within(whole);
        RowPattern[] patterns = EliminationOrder.Of(graph, component.OwnCount);
        MemoryLimit.Require(
            16 * SetupCost(patterns, power: 2),
            $"A prime component of {graph.Size:N0} nodes",
            "Use a smaller or a decomposable graph."
        );
        return new(graph, patterns, df, inverseScale.Block(component.Nodes));
    }

    /// <summary>The sum of a power of the sizes of the blocks that a plan factors.</summary>
    public static double SetupCost(RowPattern[] patterns, int power) =>
        Enumerable
            .Range(0, patterns.Length)
            .Sum(k => SharesRoot(patterns, k) ? 0 : Math.Pow(patterns[k].Nodes.Length, power));

    private static bool SharesRoot(RowPattern[] patterns, int k) =>
        k > 0 && patterns[k - 1].Nodes.AsSpan().StartsWith(patterns[k].Nodes);

    private static double[][] RootOf(Matrix scale, int[] nodes, Matrix factor)
    {
        Cholesky.FactorBlock(scale, nodes, factor);
        double[][] root = new double[nodes.Length][];
        for (int k = 0; k < nodes.Length; k++)
        {
            root[k] = factor.Row(k)[k..nodes.Length].ToArray();
        }

        return root;
    }

    private static FillTerm[] TermsOf(int[] nodes, Graph graph, Dictionary<int, int> sumOfPair)
    {
        List<FillTerm> terms = [];
        for (int second = 1; second < nodes.Length - 1; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (!graph.Has(nodes[first], nodes[second]))
                {
                    terms.Add(new(first, second, sumOfPair[Pairs.Index(nodes[first], nodes[second])]));
                }
            }
        }

        return [.. terms];
    }
}
