using System.IO.Hashing;
using System.Runtime.InteropServices;
using GgmCore.Graphs;
using GgmCore.GWishart.Distribution;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Paper;

/// <summary>
/// log I_G under the prior, as a product over prime components. A component's Monte Carlo estimate is seeded by the
/// component itself, so the value is a function of the graph alone, whatever the cache holds. The chain is then exact
/// for a prior in which each graph's probability is off by the small error of its constant.
/// </summary>
public sealed class PriorConstants(GraphPrior prior, int capacity = 200_000)
{
    private readonly Dictionary<UInt128, double> cache = [];
    private readonly Matrix workspace = new(prior.Size);
    private readonly int[] clique = new int[prior.Size];

    // A diagonal inverse scale only multiplies the constant, so components of one shape can share an estimate.
    private readonly bool sharesShapes = prior.HasDiagonalScale;

    // Small components are few, and each is part of many graphs. Large ones are many, and their errors average out.
    private readonly WeightParticles many = new(8192),
        few = new(256);

    public double Log(Graph graph, CancellationToken cancellation)
    {
        double log = 0;
        foreach (PrimeComponent component in PrimeComponent.AllOf(graph))
        {
            log += component.IsComplete ? OfComplete(component.Nodes) : OfIncomplete(component, graph, cancellation);
            log -= OfComplete(component.Nodes.AsSpan(component.OwnCount));
        }

        return log;
    }

    /// <summary>A guess at log I(without the edge) - log I(with it), exact when both graphs are decomposable.</summary>
    public double GuessLogRatio(Graph graph, int i, int j)
    {
        int end = 1;
        for (int node = 0; node < graph.Size; node++)
        {
            if (graph.Has(i, node) && graph.Has(j, node))
            {
                clique[end++] = node;
            }
        }

        (clique[0], clique[end]) = (Math.Min(i, j), Math.Max(i, j));
        ReadOnlySpan<int> both = clique.AsSpan(0, end + 1);
        return OfComplete(both[1..]) + OfComplete(both[..^1]) - OfComplete(both[1..^1]) - OfComplete(both);
    }

    // Sorting by degree, and then by the neighbours' degrees, gives most graphs of one shape the same numbering.
    private static int[] OrderByShape(Graph graph) =>
        [
            .. Enumerable
                .Range(0, graph.Size)
                .OrderBy(node =>
                    ((long)graph.Degree(node) << 40)
                    + graph.Neighbours(node).Select(graph.Degree).Sum(next => (long)next * next)
                ),
        ];

    private double OfComplete(ReadOnlySpan<int> nodes) =>
        NormalisingConstant.LogOfComplete(nodes, prior.Df, prior.InverseScale, workspace);

    private double OfIncomplete(PrimeComponent component, Graph whole, CancellationToken cancellation)
    {
        int[] nodes = [.. component.Nodes.Order()];
        if (sharesShapes)
        {
            int[] sorted = nodes;
            nodes = Array.ConvertAll(OrderByShape((component with { Nodes = sorted }).Within(whole)), k => sorted[k]);
        }

        Graph graph = (component with { Nodes = nodes }).Within(whole);
        var hash = new XxHash128();
        hash.Append(sharesShapes ? [] : MemoryMarshal.AsBytes(nodes.AsSpan()));
        double logScale = 0;
        for (int k = 0; k < nodes.Length; k++)
        {
            hash.Append(MemoryMarshal.AsBytes(graph.Bits(k)));
            logScale -= (prior.Df + graph.Degree(k)) / 2 * Math.Log(prior.InverseScale[nodes[k], nodes[k]]);
        }

        UInt128 key = hash.GetCurrentHashAsUInt128();
        if (!cache.TryGetValue(key, out double log))
        {
            if (cache.Count >= capacity)
            {
                cache.Clear();
            }

            cache[key] = log = Estimate(graph, nodes, new RandomStream((long)(ulong)key), cancellation);
        }

        return log + (sharesShapes ? logScale : 0);
    }

    private double Estimate(Graph graph, int[] nodes, RandomStream random, CancellationToken cancellation)
    {
        Matrix scale = sharesShapes ? Matrix.Identity(nodes.Length) : prior.InverseScale.Block(nodes);
        RowPattern[] patterns = EliminationOrder.Of(graph, nodes.Length);
        var plan = new FactorPlan(graph, patterns, prior.Df, scale);
        WeightParticles particles = nodes.Length <= (sharesShapes ? 6 : 5) ? many : few;
        double log = plan.LogBound + particles.LogMeanWeight(plan, random, cancellation);
        return double.IsFinite(log) ? log : throw Cholesky.Breakdown();
    }
}
