using System.Diagnostics;
using System.Runtime.InteropServices;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Profile;

/// <summary>The steps of <see cref="GibbsSampler"/>, with a clock between them.</summary>
internal static class StepShares
{
    private static readonly string[] Steps =
    [
        "Regression on the neighbours",
        "Swaps",
        "Edge scan",
        "Column",
        "Prior chain",
        "Cliques",
        "End of sweep",
    ];

    public static void Print(string[] files)
    {
        Console.WriteLine($"| p | {string.Join(" | ", Steps)} |");
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat(" --- |", Steps.Length + 1))}");
        foreach (string file in files)
        {
            double[] numbers = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(file)).ToArray();
            int size = (int)numbers[1];
            Matrix inverseScale = Matrix.Of(size, size, (i, j) => numbers[2 + (i * size) + j] + (i == j ? 1 : 0));
            long[] ticks = Measure(
                new WishartTarget(numbers[0] + 3, inverseScale),
                sweeps: 30 + (10_000_000 / (size * size))
            );
            Console.WriteLine(
                $"| {size} | {string.Join(" | ", ticks.Select(each => $"{100.0 * each / ticks.Sum():F0}%"))} |"
            );
        }
    }

    private static long[] Measure(WishartTarget target, int sweeps)
    {
        int size = target.InverseScale.Rows;
        (RandomStream random, Graph graph, Matrix workspace) = (new(1), new(size), new(size));
        (LaneUniforms uniforms, PrecisionState posterior) = (new(random), new(size, workspace));
        var around = new Neighbourhood(
            new GraphPrior(3, Matrix.Identity(size), EdgePrior.Constant(size, 0.2)),
            graph,
            posterior,
            workspace
        );
        (NeighbourSwap swap, EdgeScan scan, ColumnUpdate columns, CliqueUpdate cliques) = (
            new(around),
            new(around),
            new(size, workspace),
            new(size)
        );
        (long[] ticks, long last) = (new long[Steps.Length], 0);
        for (int sweep = -20; sweep < sweeps; sweep++)
        {
            ticks = sweep == 0 ? new long[Steps.Length] : ticks;
            for (int node = 0; node < size; node++)
            {
                Span<int> neighbours = around.Visit(node, 0, target);
                Charge(0);
                swap.Run(neighbours, random);
                Charge(1);
                scan.Run(ref uniforms);
                Charge(2);
                around.Regression.DrawColumn(posterior, target, random);
                Charge(3);
                columns.Run(around.PriorChain, graph, node, 3, null, random);
                Charge(4);
            }

            for (int node = 0; node < size; node++)
            {
                cliques.Run(posterior, graph, node, 0, target, random);
            }

            Charge(5);
            posterior.EndSweep();
            around.PriorChain.EndSweep();
            Charge(6);
        }

        return ticks;

        void Charge(int step)
        {
            long now = Stopwatch.GetTimestamp();
            (ticks[step], last) = (ticks[step] + now - last, now);
        }
    }
}
