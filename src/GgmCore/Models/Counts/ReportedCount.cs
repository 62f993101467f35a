using GgmCore.Numerics;

namespace GgmCore.Models.Counts;

/// <summary>The law of a count that, with some probability, is reported as zero whatever it is.</summary>
internal readonly struct ReportedCount(CountLaw law, double excessZeros)
{
    public double Mean => (1 - excessZeros) * law.Mean;

    public double Variance => (1 - excessZeros) * (law.Variance + (excessZeros * law.Mean * law.Mean));

    public double LogProbability(double count) => Inflated(law.LogProbability(count), count == 0);

    public double LogProbability(double lower, double upper) => Inflated(law.LogProbability(lower, upper), lower == 0);

    public double Draw(RandomStream random) => excessZeros > 0 && random.Uniform() < excessZeros ? 0 : law.Draw(random);

    public double Draw(double lower, double upper, RandomStream random) =>
        excessZeros > 0 && lower == 0 && random.Uniform() * Math.Exp(LogProbability(lower, upper)) < excessZeros
            ? 0
            : law.Draw(lower, upper, random);

    private double Inflated(double logProbability, bool holdsZero) =>
        holdsZero && excessZeros > 0
            ? Math.Log(excessZeros + ((1 - excessZeros) * Math.Exp(logProbability)))
            : Math.Log(1 - excessZeros) + logProbability;
}
