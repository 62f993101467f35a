using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Inference.Prediction;

/// <summary>Normal laws of equal weight, one for each posterior draw.</summary>
internal sealed class NormalMixture(double[] means, double[] sds)
{
    /// <summary>Newton's method squares this share of a standard deviation in its last step.</summary>
    private const double LastStep = 1e-3;

    private readonly int count = means.Length;

    public NormalMixture(int count)
        : this(new double[count], new double[count]) { }

    public double[] Means => means;

    public double[] Sds => sds;

    public PredictiveSummary Summarise(double level)
    {
        double mean = Means.Average(),
            variance = 0;
        for (int k = 0; k < count; k++)
        {
            variance += (((Means[k] - mean) * (Means[k] - mean)) + (Sds[k] * Sds[k])) / count;
        }

        double sd = Math.Sqrt(variance),
            tail = (1 - level) / 2;
        return new PredictiveSummary(mean, sd, LowQuantile(tail, 1, mean, sd), -LowQuantile(tail, -1, -mean, sd));
    }

    /// <summary>Of the mixture, or with a sign of -1 of its mirror image. It lies among the components' quantiles.</summary>
    private double LowQuantile(double probability, int sign, double mean, double sd)
    {
        (double score, double low, double high) = (Normal.InvCDF(0, 1, probability), double.MaxValue, double.MinValue);
        for (int k = 0; k < count; k++)
        {
            double own = (sign * Means[k]) + (score * Sds[k]);
            (low, high) = (Math.Min(low, own), Math.Max(high, own));
        }

        double point = Math.Clamp(mean + (score * sd), low, high);
        for (int round = 0; round < 200 && low < high; round++)
        {
            double excess = -probability * count,
                density = 0;
            for (int k = 0; k < count; k++)
            {
                double z = (point - (sign * Means[k])) / Sds[k];
                excess += SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2) / 2;
                density += Math.Exp(-z * z / 2) * Constants.InvSqrt2Pi / Sds[k];
            }

            (low, high) = excess < 0 ? (point, high) : (low, point);
            double next = point - (excess / density);
            if (Math.Abs(excess) < 10 * LastStep * probability * count && Math.Abs(next - point) < LastStep * sd)
            {
                return next;
            }

            point = next > low && next < high ? next : (low / 2) + (high / 2);
        }

        return point;
    }
}
