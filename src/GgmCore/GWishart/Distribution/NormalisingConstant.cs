using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.GWishart.Distribution;

/// <summary>An estimate of log I_G(df, D). An unreliable one is likely too low, and its error too small.</summary>
public readonly record struct NormalisingConstant(double Log, double StandardError, bool IsReliable)
{
    /// <summary>Independent runs, whose spread gives the standard error to about a tenth of itself.</summary>
    private const int Runs = 50;

    /// <summary>Beyond this standard deviation of the runs' logarithms, their mean rests on a few.</summary>
    private const double WidestSpread = 1;

    /// <summary>Keeps the particles of one run within 128 MB.</summary>
    private const int MostNumbersHeld = 1 << 24;

    /// <summary>Further draws go into more runs, between which progress is reported.</summary>
    private const int MostParticles = 1 << 16;

    public static NormalisingConstant Estimate(GWishartLaw law, int draws, RandomStream random, Request request)
    {
        (Graph graph, double df, Matrix inverseScale) = law;
        double log = 0,
            variance = 0,
            done = 0;
        bool reliable = true;
        foreach (PrimeComponent component in PrimeComponent.AllOf(graph))
        {
            var plan = FactorPlan.Of(component, graph, df, inverseScale);
            log += plan.LogBound;
            if (plan.SumCount > 0)
            {
                int held = Math.Clamp(MostNumbersHeld / (plan.SumCount + plan.Width), Kernels.Lanes, MostParticles);
                int count = Kernels.Pad(Math.Min(held, draws / Runs));
                var particles = new WeightParticles(count);
                double[] logs = new double[Math.Max(Runs, draws / count)];
                for (int run = 0; run < logs.Length; run++)
                {
                    logs[run] = particles.LogMeanWeight(plan, random, request.Cancellation);
                    request.Progress = (done + (component.OwnCount * (run + 1.0) / logs.Length)) / graph.Size;
                }

                double largest = double.IsFinite(logs.Max()) ? logs.Max() : throw Cholesky.Breakdown();
                (double mean, double runVariance) = logs.Select(each => Math.Exp(each - largest)).MeanVariance();
                log += largest + Math.Log(mean);
                variance += runVariance / (mean * mean * logs.Length);
                reliable &= logs.StandardDeviation() <= WidestSpread;
            }

            done += component.OwnCount;
        }

        return new(log, Math.Sqrt(variance), reliable);
    }

    /// <summary>The Wishart's closed form, for the complete graph on these nodes.</summary>
    public static double LogOfComplete(ReadOnlySpan<int> nodes, double df, Matrix inverseScale, Matrix workspace)
    {
        int size = nodes.Length;
        Cholesky.FactorBlock(inverseScale, nodes, workspace);
        double log = (df + size - 1) / 2 * ((size * Constants.Ln2) - Cholesky.LogDeterminant(workspace, size));
        for (int k = 0; k < size; k++)
        {
            log += SpecialFunctions.GammaLn((df + k) / 2) + (k * Constants.LnPi / 2);
        }

        return log;
    }
}
