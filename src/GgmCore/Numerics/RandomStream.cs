using System.Numerics;
using System.Runtime.CompilerServices;
using GgmCore.Exchange;

namespace GgmCore.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++. The streams of one seed lie 2^128 draws apart. It derives from Random so that
/// MathNet's samplers can draw from it.
/// </summary>
public sealed class RandomStream : Random
{
    private ulong s0,
        s1,
        s2,
        s3;

    public RandomStream(long seed, int stream = 0)
    {
        ulong counter = (ulong)seed;
        (s0, s1, s2, s3) = (SplitMix(ref counter), SplitMix(ref counter), SplitMix(ref counter), SplitMix(ref counter));
        for (int k = 0; k < stream; k++)
        {
            Jump();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong a = s0,
            b = s1,
            c = s2 ^ a,
            d = s3 ^ b;
        ulong bits = BitOperations.RotateLeft(a + s3, 23) + a;
        (s0, s1, s2, s3) = (a ^ d, b ^ c, c ^ (b << 17), BitOperations.RotateLeft(d, 45));
        return bits;
    }

    /// <summary>Strictly between 0 and 1, so its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal() => Ziggurat.Normal(this);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>True with the probability exp(logRatio), or 1 if that is more, and false for NaN. Bounds mostly spare the exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(double logRatio)
    {
        double uniform = Uniform();
        return uniform < 1 + logRatio
            || (uniform * (1 - (logRatio * (1 - (logRatio / 2)))) < 1 && uniform < Math.Exp(logRatio));
    }

    public double Gamma(double shape, double rate) => MathNet.Numerics.Distributions.Gamma.Sample(this, shape, rate);

    public double ChiSquared(double df) => Gamma(df / 2, 0.5);

    public void FillNormal(Span<double> target)
    {
        foreach (ref double item in target)
        {
            item = Normal();
        }
    }

    public override double NextDouble() => Uniform();

    public override int Next() => Next(int.MaxValue);

    /// <summary>From 0 to maxValue - 1. The bias is below 2^-32.</summary>
    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    public void Transfer(Archive archive)
    {
        Span<ulong> state = [s0, s1, s2, s3];
        archive.Field("random", state);
        (s0, s1, s2, s3) = (state[0], state[1], state[2], state[3]);
    }

    protected override double Sample() => Uniform();

    private static ulong SplitMix(ref ulong counter)
    {
        ulong bits = counter += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private void Jump()
    {
        ReadOnlySpan<ulong> polynomial =
        [
            0x180EC6D33CFD0ABA,
            0xD5A61266F0C9392C,
            0xA9582618E03FC9AA,
            0x39ABDC4529B1661C,
        ];
        ulong a = 0,
            b = 0,
            c = 0,
            d = 0;
        for (int power = 0; power < 256; power++)
        {
            if (((polynomial[power / 64] >> (power % 64)) & 1) != 0)
            {
                (a, b, c, d) = (a ^ s0, b ^ s1, c ^ s2, d ^ s3);
            }

            NextBits();
        }

        (s0, s1, s2, s3) = (a, b, c, d);
    }
}
