using GgmCore.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Inference.Prediction;

/// <summary>What a t law changes in a normal one: each observation's covariance is divided by a Gamma(nu/2, nu/2) weight.</summary>
/// <param name="nu">Infinite for the normal law itself.</param>
internal sealed class StudentTails(double nu)
{
    private readonly Dictionary<int, double> quantiles = [];

    public bool AreHeavy => double.IsFinite(nu);

    /// <summary>The part of the log density that depends only on the count of observed cells, but for the determinant.</summary>
    public double LogConstant(int observed) =>
        AreHeavy
            ? SpecialFunctions.GammaLn((nu + observed) / 2)
                - SpecialFunctions.GammaLn(nu / 2)
                - (observed * Math.Log(Math.PI * nu) / 2)
            : -observed * Constants.LogSqrt2Pi;

    public double LogKernel(int observed, double squaredDistance) =>
        AreHeavy ? -(nu + observed) * Math.Log(1 + (squaredDistance / nu)) / 2 : -squaredDistance / 2;

    /// <summary>
    /// One over the weight, given some observed cells. The weight is taken at a quantile that depends on the component, so a
    /// mixture's components cover its law evenly. One object serves one component.
    /// </summary>
    public double Inflation(int observed, double squaredDistance, int component)
    {
        if (!AreHeavy)
        {
            return 1;
        }

        if (!quantiles.TryGetValue(observed, out double quantile))
        {
            quantiles[observed] = quantile = ChiSquared.InvCDF(nu + observed, EvenPoints.Uniform(component));
        }

        return (nu + Math.Max(0, squaredDistance)) / quantile;
    }

    /// <summary>The factor on an observation's deviation, given any observed cells.</summary>
    public double DrawSpread(RandomStream random, int observed = 0, double squaredDistance = 0) =>
        AreHeavy ? Math.Sqrt((nu + Math.Max(0, squaredDistance)) / random.ChiSquared(nu + observed)) : 1;
}
