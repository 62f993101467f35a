using GgmCore.Numerics;

namespace GgmCore.Models.Counts;

/// <summary>The law of one count, given its size and its latent value. A positive dispersion makes it negative binomial.</summary>
internal readonly struct CountLaw(CountFamily family, double size, double latent, double dispersion = 0)
{
    /// <summary>A term this small, relative to the largest, no longer changes a sum.</summary>
    private const double Negligible = 1e-17;

    private readonly double exp = Math.Exp(latent);
    private readonly bool hasTrials = family.HasTrials;

    public double Mean => size * family.RateAtExp(exp);

    public double Variance => Mean * (family.Dispersion(exp) + (dispersion * Mean));

    public double LogProbability(double count) =>
        dispersion > 0
            ? NegativeBinomialFamily.LogProbability(count, Mean, 1 / dispersion)
            : family.LogProbability(count, size, latent, exp);

    /// <summary>Of a count from lower to upper, ends included. It stays accurate far into the tails.</summary>
    public double LogProbability(double lower, double upper)
    {
        if (dispersion > 0 && double.IsInfinity(upper) && lower <= Mean)
        {
            return lower <= 0 ? 0 : Math.Log(1 - Math.Exp(LogProbability(0, lower - 1)));
        }

        // The tails beyond this reach are negligible, also for the skewed laws of small or overdispersed counts.
        double reach = (10 * Math.Sqrt(Variance)) + (40 * (1 + (dispersion * Mean)));
        bool certain =
            (lower <= 0 || lower <= Mean - reach) && (upper >= family.MostEvents(size) || upper >= Mean + reach);
        return certain ? 0 : LogProbability(Peak(lower, upper)) + Math.Log(Walk(lower, upper).Mass);
    }

    public double Draw(RandomStream random) =>
        family.Draw(
            dispersion > 0 ? size * random.Gamma(1 / dispersion, 1 / dispersion) : size,
            family.RateAtExp(exp),
            random
        );

    public double Draw(double lower, double upper, RandomStream random)
    {
        // A walk covers about eight standard deviations. Rejection is quicker if the range holds the bulk of a wide law.
        double sd = Math.Sqrt(Variance);
        while (sd > CountDraws.ShortWalk / 8 && Math.Min(upper, Mean + sd) - Math.Max(lower, Mean - sd) >= sd)
        {
            if (Draw(random) is double count && count >= lower && count <= upper)
            {
                return count;
            }
        }

        // Most small counts that were withheld are likely to be small, so one plain draw usually does.
        if (lower == 0 && Mean <= upper && Draw(random) is double plain && plain <= upper)
        {
            return plain;
        }

        return Walk(lower, upper, stopAt: random.Uniform() * Walk(lower, upper).Mass).Count;
    }

    private double Peak(double lower, double upper) => Math.Clamp(Math.Floor(Mean), lower, upper);

    /// <summary>The probability of count + 1, over that of count.</summary>
    private double Ratio(double count) =>
        exp
        * (hasTrials ? size - count : size * (1 + (dispersion * count)) / (1 + (dispersion * size * exp)))
        / (count + 1);

    /// <summary>
    /// Sums the probabilities, relative to the peak's, upwards and then downwards until the sum is reached.
    /// </summary>
    private (double Mass, double Count) Walk(double lower, double upper, double stopAt = double.PositiveInfinity)
    {
        double peak = Peak(lower, upper),
            mass = 1,
            count = peak;
        for (double term = 1; mass < stopAt && count < upper && term > Negligible; mass += term)
        {
            term *= Ratio(count++);
        }

        for (double term = 1, at = peak; mass < stopAt && at > lower && term > Negligible; mass += term)
        {
            term /= Ratio(count = --at);
        }

        return (mass, count);
    }
}
