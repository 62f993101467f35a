using GgmCore.Models.Mcar.Input;
using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.Mcar;

/// <summary>The Poisson or binomial law of a count, given its size and its log rate or log odds.</summary>
public readonly struct CountLaw(Family family, double size, double latent)
{
    private const double Negligible = 1e-17;

    /// <summary>A direct draw is cheaper than a walk over this many counts.</summary>
    private const double ShortWalk = 24;

    private readonly double exp = Math.Exp(latent);

    public double Mean => size * (family == Family.Poisson ? exp : 1 / (1 + (1 / exp)));

    public double Variance => family == Family.Poisson ? Mean : Mean / (1 + exp);

    public double LogProbability(double count) =>
        family == Family.Poisson
            ? (count * (latent + Math.Log(size))) - Mean - LogFactorial(count)
            : (count * latent)
                - (size * (Math.Max(latent, 0) + SpecialFunctions.Log1p(Math.Min(exp, 1 / exp))))
                + LogFactorial(size)
                - LogFactorial(count)
                - LogFactorial(size - count);

    /// <summary>Of a count from lower to upper, ends included. It stays accurate far into the tails.</summary>
    public double LogProbability(double lower, double upper)
    {
        double reach = (10 * Math.Sqrt(Variance)) + 40;
        bool certain = (lower <= 0 || lower <= Mean - reach) && (upper >= Most || upper >= Mean + reach);
        return certain ? 0 : LogProbability(Peak(lower, upper)) + Math.Log(Walk(lower, upper).Mass);
    }

    public double Draw(RandomStream random) =>
        family == Family.Poisson ? DrawPoisson(Mean, random) : DrawBinomial(size, 1 / (1 + (1 / exp)), random);

    public double Draw(double lower, double upper, RandomStream random)
    {
        double sd = Math.Sqrt(Variance);
        while (sd > ShortWalk / 8 && Math.Min(upper, Mean + sd) - Math.Max(lower, Mean - sd) >= sd)
        {
            if (Draw(random) is double count && count >= lower && count <= upper)
            {
                return count;
            }
        }

        return Walk(lower, upper, stopAt: random.Uniform() * Walk(lower, upper).Mass).Count;
    }

    private double Most => family == Family.Poisson ? double.PositiveInfinity : size;

    private static double LogFactorial(double count) =>
        count < 170 ? SpecialFunctions.FactorialLn((int)count) : SpecialFunctions.GammaLn(count + 1);

    // MathNet's samplers stop at 2^31, and its binomial takes time in proportion to the trials. These split the count
    // at an order statistic instead (Ahrens and Dieter 1974), until what is left is small.
    private static double DrawPoisson(double mean, RandomStream random)
    {
        if (!(mean < 1e15))
        {
            return mean;
        }

        double count = 0;
        while (mean > ShortWalk)
        {
            double events = Math.Floor(mean * 7 / 8),
                time = random.Gamma(events, 1);
            if (time > mean)
            {
                return count + DrawBinomial(events - 1, mean / time, random);
            }

            (count, mean) = (count + events, mean - time);
        }

        for (double left = Math.Exp(mean) * random.Uniform(); left > 1; left *= random.Uniform())
        {
            count++;
        }

        return count;
    }

    private static double DrawBinomial(double trials, double probability, RandomStream random)
    {
        double count = 0;
        while (trials > ShortWalk)
        {
            double rank = Math.Floor(trials / 2),
                below = random.Gamma(rank, 1);
            double split = below / (below + random.Gamma(trials + 1 - rank, 1));
            (count, trials, probability) =
                split <= probability
                    ? (count + rank, trials - rank, (probability - split) / (1 - split))
                    : (count, rank - 1, probability / split);
        }

        for (; trials > 0; trials--)
        {
            count += random.Uniform() < probability ? 1 : 0;
        }

        return count;
    }

    private double Peak(double lower, double upper) => Math.Clamp(Math.Floor(Mean), lower, upper);

    /// <summary>The probability of count + 1, over that of count.</summary>
    private double Ratio(double count) => exp * (family == Family.Poisson ? size : size - count) / (count + 1);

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
