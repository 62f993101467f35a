using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart;

/// <summary>Chains in which swaps far outnumber single changes, so that a fault in the swap would set their law.</summary>
public class NeighbourSwapTests
{
    [Theory]
    [MemberData(nameof(ReferenceProblem.Names), MemberType = typeof(ReferenceProblem))]
    public void SwapsKeepTheEnumeratedPosterior(string name)
    {
        ReferenceProblem exact = ReferenceProblem.Load(name);
        int size = exact.Scatter.Rows;
        Graph[] graphs = [.. Run(exact.Target, 0.5, threshold: -1.5, 40000)];
        foreach ((int i, int j) in Pairs.All(size))
        {
            double probability = exact.EdgeProb[i, j];
            double[] present = [.. graphs.Select(graph => graph.Has(i, j) ? 1.0 : 0)];
            if (probability > 0.995)
            {
                // It leaves too seldom for an error of its own.
                MonteCarlo.AssertNear(probability, present.Average(), ReferenceProblem.Error, $"edge {i},{j}");
            }
            else
            {
                MonteCarlo.AssertMean(
                    probability,
                    present,
                    $"edge {i},{j}",
                    largestError: 0.007,
                    ReferenceProblem.Error
                );
            }
        }
    }

    /// <summary>Swaps keep the number of edges. A wrong ratio of constants would show in how they cluster.</summary>
    [Fact]
    public void WithoutDataSwapsLeaveEdgesIndependent()
    {
        const int size = 16,
            pairs = size * (size - 1) / 2;
        Graph[] graphs = [.. Run(new WishartTarget(3, Matrix.Identity(size)), 0.25, threshold: -10, 3000)];
        double Chance(Graph graph, int edges) =>
            Enumerable.Range(0, edges).Aggregate(1.0, (all, k) => all * (graph.EdgeCount - k) / (pairs - k));
        double Triangles(Graph graph) =>
            Pairs
                .All(size)
                .Where(at => graph.Has(at.First, at.Second))
                .Sum(at => graph.Neighbours(at.First).Count(third => graph.Has(at.Second, third))) / 3.0;
        double Paths(Graph graph) => Enumerable.Range(0, size).Sum(node => Pairs.Count(graph.Degree(node)));

        MonteCarlo.AssertMean(
            0,
            graphs.Select(graph => Triangles(graph) - (pairs * (size - 2) / 3.0 * Chance(graph, 3))),
            "triangles"
        );
        MonteCarlo.AssertMean(
            0,
            graphs.Select(graph => Paths(graph) - (pairs * (size - 2) * Chance(graph, 2))),
            "paths of two edges"
        );
    }

    private static IEnumerable<Graph> Run(WishartTarget target, double density, double threshold, int sweeps)
    {
        int size = target.InverseScale.Rows;
        var random = new RandomStream(1);
        var uniforms = new LaneUniforms(random);
        (Graph graph, Workspace workspace) = (new(size), new(size));
        var posterior = new PrecisionState(size, workspace);
        var around = new Neighbourhood(
            new GraphPrior(3, Matrix.Identity(size), EdgePrior.Constant(size, density)),
            graph,
            posterior,
            workspace
        );
        (NeighbourSwap swap, EdgeScan scan) = (new(around, threshold), new(around));
        (ColumnUpdate columns, CliqueUpdate cliques) = (new(size, workspace), new(size));
        around.Aim(target, 0);
        for (int sweep = -200; sweep < sweeps; sweep++)
        {
            for (int node = 0; node < size; node++)
            {
                swap.Run(around.Visit(node), random);
                if (random.Next(6) == 0)
                {
                    scan.Run(ref uniforms);
                }

                around.Regression.DrawColumn(posterior, target, random);
                columns.Run(around.PriorChain, graph, node, 3, null, random);
            }

            cliques.Sweep(posterior, graph, 0, target, random, default);
            posterior.EndSweep();
            around.PriorChain.EndSweep();
            if (sweep >= 0)
            {
                yield return graph.Copy();
            }
        }
    }
}
