using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>A Beta(A, B) law for the probability that each of some pairs is an edge.</summary>
public readonly record struct BetaDensity(double A, double B)
{
    public static BetaDensity Uniform => new(1, 1);

    public double Mean => A / (A + B);

    /// <summary>Of one more pair, with the density integrated out.</summary>
    public double LogOdds => Math.Log(A / B);

    /// <summary>The law after seeing this many edges among this many pairs.</summary>
    public BetaDensity Given(double edges, double pairs) => new(A + edges, B + (pairs - edges));

    /// <summary>Up to the constant 1/B(A, B).</summary>
    public double LogDensityOfLogOdds(double logOdds) =>
        (logOdds * (logOdds < 0 ? A : -B)) - ((A + B) * SpecialFunctions.Log1p(Math.Exp(-Math.Abs(logOdds))));

    public double DrawLogOdds(RandomStream random) => DrawLogGamma(A, random) - DrawLogGamma(B, random);

    // A Gamma draw with a small shape can underflow; its logarithm cannot.
    private static double DrawLogGamma(double shape, RandomStream random) =>
        Math.Log(random.Gamma(shape + 1, 1)) - (random.Exponential() / shape);
}
