using GgmCore.Numerics;

namespace GgmCore.Models.Counts;

/// <summary>
/// MathNet's samplers stop at 2^31, and its binomial takes time in proportion to the trials. These split the count at
/// an order statistic instead (Ahrens and Dieter 1974), until what is left is small.
/// </summary>
internal static class CountDraws
{
    /// <summary>A direct draw is cheaper than a walk over this many counts.</summary>
    public const double ShortWalk = 24;

    /// <summary>A double holds every whole number up to here, with room for sums.</summary>
    private const double LargestCount = 1e15;

    /// <summary>The event at this share of the mean nearly always comes in time, and leaves little to draw.</summary>
    private const double PoissonSplit = 7.0 / 8;

    public static bool IsCount(double number) => number is >= 0 and <= LargestCount && double.IsInteger(number);

    public static double Poisson(double mean, RandomStream random)
    {
        if (!(mean < LargestCount))
        {
            return mean;
        }

        double count = 0;
        while (mean > ShortWalk)
        {
            double events = Math.Floor(mean * PoissonSplit),
                time = random.Gamma(events, 1);
            if (time > mean)
            {
                return count + Binomial(events - 1, mean / time, random);
            }

            count += events;
            mean -= time;
        }

        for (double left = Math.Exp(mean) * random.Uniform(); left > 1; left *= random.Uniform())
        {
            count++;
        }

        return count;
    }

    public static double Binomial(double trials, double probability, RandomStream random)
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
}
