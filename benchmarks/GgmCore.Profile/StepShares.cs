using System.Diagnostics;
using System.Runtime.InteropServices;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Profile;

/// <summary>The share of a sweep of <see cref="GibbsSampler"/> that each step takes.</summary>
internal static class StepShares
{
    private const int WarmupSweeps = 20;

    /// <summary>In the order of <see cref="SweepStep"/>.</summary>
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
        var sampler = new GibbsSampler(new GraphPrior(3, Matrix.Identity(size), EdgePrior.Constant(size, 0.2)));
        var random = new RandomStream(1);
        long[] Run(int count)
        {
            var clock = new Clock();
            for (int sweep = 0; sweep < count; sweep++)
            {
                sampler.Update(target, random, clock, default);
            }

            return clock.Ticks;
        }

        Run(WarmupSweeps);
        return Run(sweeps);
    }

    private sealed class Clock : IStepClock
    {
        private long last = Stopwatch.GetTimestamp();

        public long[] Ticks { get; } = new long[Steps.Length];

        public void Charge(SweepStep step)
        {
            long now = Stopwatch.GetTimestamp();
            Ticks[(int)step] += now - last;
            last = now;
        }
    }
}
