using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.Support;

/// <summary>Assertions whose tolerance comes from the Monte Carlo error.</summary>
internal static class MonteCarlo
{
    private const int Batches = 40;

    /// <summary>The chance that one assertion fails on a correct sampler. The suite makes some thousands.</summary>
    private const double FalseAlarm = 2e-6;

    /// <summary>Compares a mean, with its standard error from batch means, so the draws may be a Markov chain.</summary>
    public static void AssertMean(double expected, IEnumerable<double> draws, string what)
    {
        double[] all = [.. draws];
        double[] means = [.. all.Chunk(all.Length / Batches).Take(Batches).Select(batch => batch.Average())];
        double error = means.StandardDeviation() / Math.Sqrt(Batches);
        double tolerance = (-StudentT.InvCDF(0, 1, Batches - 1, FalseAlarm / 2) * error) + 1e-12;
        Assert.True(
            Math.Abs(means.Average() - expected) <= tolerance,
            $"{what}: expected {expected}, found {means.Average()} with a standard error of {error}."
        );
    }

    /// <summary>Compares an estimate whose standard error is known.</summary>
    public static void AssertNear(double expected, double found, double error, string what) =>
        Assert.True(
            Math.Abs(found - expected) <= -Normal.InvCDF(0, 1, FalseAlarm / 2) * error,
            $"{what}: expected {expected}, found {found} with a standard error of {error}."
        );

    /// <summary>A chi-squared test that independent values, such as scaled ranks, are uniform between 0 and 1.</summary>
    public static void AssertUniform(IEnumerable<double> values, int bins, string what)
    {
        int[] counts = new int[bins];
        foreach (double value in values)
        {
            counts[Math.Min((int)(value * bins), bins - 1)]++;
        }

        double expected = counts.Average();
        double statistic = counts.Sum(count => (count - expected) * (count - expected) / expected);
        Assert.True(
            1 - ChiSquared.CDF(bins - 1, statistic) > FalseAlarm,
            $"{what}: the counts {string.Join(' ', counts.Take(40))} are not uniform."
        );
    }
}
