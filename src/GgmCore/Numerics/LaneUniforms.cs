using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GgmCore.Numerics;

/// <summary>Eight xoshiro256+ generators side by side. They are seeded from a stream before use, and never saved.</summary>
public struct LaneUniforms
{
    private Vector512<ulong> s0,
        s1,
        s2,
        s3;

    public LaneUniforms(RandomStream random) =>
        (s0, s1, s2, s3) = (Seed(random), Seed(random), Seed(random), Seed(random));

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Next()
    {
        Vector512<ulong> a = s0,
            b = s1,
            c = s2 ^ a,
            d = s3 ^ b,
            bits = a + s3;
        (s0, s1, s2, s3) = (a ^ d, b ^ c, c ^ (b << 17), (d << 45) | (d >> 19));

        // The top bits become the fraction of a number from 1 to 2.
        return ((bits >> 12) | Vector512<double>.One.AsUInt64()).AsDouble() - Vector512.Create(1 - (1.0 / (1L << 53)));
    }

    private static Vector512<ulong> Seed(RandomStream random)
    {
        Span<ulong> words = stackalloc ulong[Kernels.Lanes];
        foreach (ref ulong word in words)
        {
            word = random.NextBits();
        }

        return Vector512.Create<ulong>(words);
    }
}
