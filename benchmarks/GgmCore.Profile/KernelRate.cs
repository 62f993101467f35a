using System.Diagnostics;
using System.Runtime.Intrinsics;
using GgmCore.GWishart.Gibbs;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Profile;

/// <summary>The rank-2 update of a covariance, against multiply-adds that touch no memory.</summary>
internal static class KernelRate
{
    private const int Rounds = 1_000_000;

    /// <summary>In GFLOP/s.</summary>
    private static double Peak() =>
        BestRate(2.0 * (Vector512.IsHardwareAccelerated ? 12 : 6) * Lanes * Rounds, () => Spin());

    public static void Print()
    {
        double peak = Peak();
        Console.WriteLine($"| p | Rank-2 update, GFLOP/s | Share of the core's peak, {peak:F0} GFLOP/s |");
        Console.WriteLine("| --- | --- | --- |");
        foreach (int size in new[] { 25, 100, 452, 1000 })
        {
            var covariance = new DelayedCovariance(size);
            int updates = 16 * (1 + (3_000_000 / (size * size)));
            double rate = BestRate(4.0 * size * size * updates, () =>
            {
                for (int k = 0; k < updates; k++)
                {
                    covariance.Reserve(2);
                    covariance.Commit(2);
                }

                covariance.Flush();
            });
            Console.WriteLine($"| {size} | {rate:F0} | {100 * rate / peak:F0}% |");
        }
    }

    private static double BestRate(double operations, Action work) =>
        Enumerable
            .Range(0, 30)
            .Max(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                work();
                return operations / Stopwatch.GetElapsedTime(start).TotalNanoseconds;
            });

    /// <summary>Enough independent sums to hide the latency of a multiply-add, and few enough to stay in registers.</summary>
    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    private static Vector512<double> Spin()
    {
        Vector512<double> x = Vector512.Create(1e-9),
            a = x,
            b = a + x,
            c = b + x,
            d = c + x,
            e = d + x,
            f = e + x;
        Vector512<double> g = f + x,
            h = g + x,
            i = h + x,
            j = i + x,
            k = j + x,
            l = k + x;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e, f) = (Fma(x, a, a), Fma(x, b, b), Fma(x, c, c), Fma(x, d, d), Fma(x, e, e), Fma(x, f, f));
            if (Vector512.IsHardwareAccelerated)
            {
                (g, h, i) = (Fma(x, g, g), Fma(x, h, h), Fma(x, i, i));
                (j, k, l) = (Fma(x, j, j), Fma(x, k, k), Fma(x, l, l));
            }
        }

        return a + b + c + d + e + f + (Vector512.IsHardwareAccelerated ? g + h + i + j + k + l : default);
    }
}
