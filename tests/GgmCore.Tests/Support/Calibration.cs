using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Tests.Support;

/// <summary>Simulation-based calibration: a parameter drawn from the prior must look like one more draw from its data's posterior.</summary>
internal sealed class Calibration(RandomStream random)
{
    /// <summary>The nearly independent draws that each repeat gives.</summary>
    public const int Kept = 9;

    private readonly Dictionary<string, List<double>> ranks = [],
        gaps = [];

    /// <summary>A chain's kept draws, by quantity.</summary>
    public static Dictionary<string, double[][]> Run(IChain chain, int thin)
    {
        for (int draw = -10; draw < Kept; draw++)
        {
            for (int sweep = 0; sweep < thin; sweep++)
            {
                chain.Sweep(warmingUp: draw < 0, default);
            }

            foreach (Recorder recorder in draw < 0 ? [] : chain.Recorders)
            {
                recorder.Draws.Reserve(1);
                recorder.Observe(keep: true);
            }
        }

        return chain
            .Recorders.Where(recorder => recorder.Quantity.Width > 0)
            .ToDictionary(
                recorder => recorder.Quantity.Name,
                recorder =>
                {
                    Draws draws = Draws.Of([recorder]);
                    double[][] values = [.. Enumerable.Range(0, draws.Count).Select(_ => new double[draws.Width])];
                    for (int draw = 0; draw < values.Length; draw++)
                    {
                        draws.Read(draw, values[draw]);
                    }

                    return values;
                }
            );
    }

    public void Add(string name, double truth, IEnumerable<double> draws)
    {
        // Ties, such as absent edges, are broken at random. Rounding must not hide them.
        double[] signs = [.. draws.Select(draw => Math.Abs(truth - draw) < 1e-12 ? 0.0 : Math.Sign(truth - draw))];
        int rank = signs.Count(sign => sign > 0) + random.Next(signs.Count(sign => sign == 0) + 1);
        ranks.TryAdd(name, []);
        gaps.TryAdd(name, []);
        ranks[name].Add((rank + 0.5) / (Kept + 1));
        gaps[name].Add(signs.Average());
    }

    public void AssertCalibrated(params string[] alwaysExact)
    {
        Assert.All(alwaysExact, name => Assert.Equal([0.0], gaps[name].Distinct()));
        foreach (string name in ranks.Keys.Except(alwaysExact))
        {
            MonteCarlo.AssertUniform(ranks[name], Kept + 1, name);
            MonteCarlo.AssertMean(0, gaps[name], name);
        }
    }
}
