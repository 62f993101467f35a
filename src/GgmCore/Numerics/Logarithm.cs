using System.Runtime.CompilerServices;

namespace GgmCore.Numerics;

internal static class Logarithm
{
    /// <summary>Up to here, the series below is exact to rounding.</summary>
    private const double Near = 0.06;

    /// <summary>log(1 + x), which is 2 atanh(x/(2 + x)). A small x needs no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfOnePlus(double x)
    {
        if (!(Math.Abs(x) < Near))
        {
            return Math.Log(1 + x);
        }

        double u = x / (2 + x),
            square = u * u,
            fourth = square * square;
        return u * (2 + (square * (2.0 / 3)) + (fourth * ((2.0 / 5) + (square * (2.0 / 7)) + (fourth * (2.0 / 9)))));
    }
}
