using GgmCore.Models.Counts;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Models.Counts;

internal static class CountExamples
{
    public static (string, object) AsCounts => ("type", "counts");

    /// <summary>From 200 to 5,000.</summary>
    public static double[] Depths(int rows) =>
        [.. Enumerable.Range(0, rows).Select(row => 200 * Math.Pow(25, EvenPoints.Uniform(row)))];

    /// <summary>The log rates are a chain, with unit variances, around rates that fall a hundredfold across the columns.</summary>
    public static Matrix Reads(
        int rows,
        int columns,
        double correlation,
        Func<int, int, double>? effect = null,
        int seed = 1
    )
    {
        (Matrix latent, double[] depths, var random) = (
            TableExamples.Chain(rows, columns, correlation, seed),
            Depths(rows),
            new RandomStream(seed, 1)
        );
        return Matrix.Of(rows, columns, (i, j) =>
            CountDraws.Poisson(
                depths[i]
                    * 0.1
                    * Math.Pow(0.01, (double)j / columns)
                    * Math.Exp(latent[i, j] + (effect?.Invoke(i, j) ?? 0)),
                random
            )
        );
    }

    public static (int True, int False) ChainEdges(this Outcome fit)
    {
        (int, int)[] found = [.. Pairs.All(fit["graph"].Shape[0]).Where(at => fit["graph"][at.First, at.Second] == 1)];
        int inChain = found.Count(at => at.Item2 - at.Item1 == 1);
        return (inChain, found.Length - inChain);
    }
}
