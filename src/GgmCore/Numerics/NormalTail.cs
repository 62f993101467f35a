using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Numerics;

/// <summary>A standard normal below a limit, however far in the tail.</summary>
internal static class NormalTail
{
    /// <summary>Above this, most plain draws will do.</summary>
    private const double PlainLimit = -0.3;

    /// <summary>Below this the distribution function nears underflow, and the tail is exponential to 0.1%.</summary>
    private const double FarLimit = -30;

    /// <summary>In the tail, by rejection from an exponential law (Robert 1995).</summary>
    public static double Draw(double limit, RandomStream random)
    {
        double rate = (Math.Sqrt((limit * limit) + 4) - limit) / 2;
        while (double.IsFinite(rate))
        {
            double value = limit > PlainLimit ? random.Normal() : limit - (random.Exponential() / rate);
            if (limit > PlainLimit ? value < limit : 2 * random.Exponential() > (value + rate) * (value + rate))
            {
                return value;
            }
        }

        throw Cholesky.Breakdown();
    }

    /// <summary>The logarithm of the tail's mass, and the value below which a share of that lies.</summary>
    public static (double LogMass, double Quantile) Cut(double limit, double share)
    {
        if (limit < FarLimit)
        {
            return (-(limit * limit / 2) - Math.Log(-limit) - Constants.LogSqrt2Pi, limit - (Math.Log(share) / limit));
        }

        double mass = Normal.CDF(0, 1, limit);
        return (Math.Log(mass), Normal.InvCDF(0, 1, share * mass));
    }
}
