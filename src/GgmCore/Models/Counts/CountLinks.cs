using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GgmCore.Models.Counts;

/// <summary>
/// A count y of size m has the log likelihood y h - m b(h) at the latent value h. These give b' and b'' and the
/// change of b, all from exp(h), which a chain keeps.
/// </summary>
internal interface ICountLink
{
    static abstract (Vector512<double> Mean, Vector512<double> Variance) Moments(Vector512<double> exp);

    static abstract Vector512<double> CumulantChange(Vector512<double> oldExp, Vector512<double> newExp);
}

/// <summary>Poisson: b(h) = exp(h).</summary>
internal readonly struct LogLink : ICountLink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector512<double> Mean, Vector512<double> Variance) Moments(Vector512<double> exp) => (exp, exp);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> CumulantChange(Vector512<double> oldExp, Vector512<double> newExp) =>
        newExp - oldExp;
}

/// <summary>Binomial: b(h) = log(1 + exp(h)).</summary>
internal readonly struct LogitLink : ICountLink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector512<double> Mean, Vector512<double> Variance) Moments(Vector512<double> exp)
    {
        Vector512<double> failure = Vector512<double>.One / (Vector512<double>.One + exp);
        return (exp * failure, exp * failure * failure);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> CumulantChange(Vector512<double> oldExp, Vector512<double> newExp) =>
        Vector512.Log((Vector512<double>.One + newExp) / (Vector512<double>.One + oldExp));
}
