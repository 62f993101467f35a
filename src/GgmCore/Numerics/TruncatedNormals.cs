using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Numerics;

/// <summary>
/// Moves values that are Normal(m, 1) within limits, by one slice step each (Damien and Walker 2001). The slice is
/// m +- sqrt((z - m)^2 + 2 E) with E exponential, cut to the limits. No distribution function is evaluated, so the step
/// is exact however far in a tail the limits lie.
/// </summary>
public sealed class TruncatedNormals(int most)
{
    /// <summary>
    /// The share of values that are reflected in their slice; the others are uniform in it. In a tail a reflection is
    /// an independent draw, and elsewhere it is better than one.
    /// </summary>
    private const double Reflected = 0.75;

    private readonly double[] radii = new double[Pad(most)],
        shares = new double[Pad(most)];

    public double[] Values { get; } = new double[Pad(most)];

    public double[] Means { get; } = new double[Pad(most)];

    /// <summary>Draws the slices of the first values. Each may then be moved once.</summary>
    public void DrawSlices(int count, RandomStream random)
    {
        var uniforms = new LaneUniforms(random);
        for (int at = 0; at < count; at += Lanes)
        {
            Vector512<double> residual = Vector512.Create(Values, at) - Vector512.Create(Means, at);
            Vector512.Sqrt(Fma(residual, residual, Vector512.Log(uniforms.Next()) * -2)).CopyTo(radii, at);
            ((uniforms.Next() - Vector512.Create(Reflected)) * (1 / (1 - Reflected))).CopyTo(shares, at);
        }
    }

    /// <summary>Moves some values that lie within the limits, and returns the largest.</summary>
    public double Move(int start, int end, double lower, double upper)
    {
        double top = double.NegativeInfinity;
        int at = start;
        if (end - start >= Lanes)
        {
            Vector512<double> tops = Vector512.Create(top);
            for (; at + Lanes <= end; at += Lanes)
            {
                Vector512<double> mean = Vector512.Create(Means, at),
                    radius = Vector512.Create(radii, at);
                Vector512<double> low = Vector512.MaxNative(mean - radius, Vector512.Create(lower));
                Vector512<double> high = Vector512.MinNative(mean + radius, Vector512.Create(upper));
                Vector512<double> share = Vector512.Create(shares, at);
                Vector512<double> moved =
                    low
                    + Vector512.ConditionalSelect(
                        Vector512.LessThan(share, default),
                        high - Vector512.Create(Values, at),
                        share * (high - low)
                    );
                moved.CopyTo(Values, at);
                tops = Vector512.MaxNative(tops, moved);
            }

            top = SpanKernels.Largest(tops);
        }

        for (; at < end; at++)
        {
            double low = double.MaxNative(Means[at] - radii[at], lower),
                high = double.MinNative(Means[at] + radii[at], upper);
            Values[at] = low + (shares[at] < 0 ? high - Values[at] : shares[at] * (high - low));
            top = double.MaxNative(top, Values[at]);
        }

        return top;
    }
}
