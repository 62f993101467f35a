using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GgmCore.Numerics;

/// <summary>
/// Vector operations on spans of any length. All kernels are written for Vector512, which the compiler splits on
/// narrower processors. TensorPrimitives is slower below about 200 elements, where most calls are.
/// </summary>
public static class Kernels
{
    public const int Lanes = 8;

    /// <summary>Rounds a length up to whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pad(int length) => (length + Lanes - 1) & -Lanes;

    /// <summary>a * b + c, fused only where the processor can: the exact form is emulated elsewhere, and slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Fma(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Load(ref double source, nuint at) => Vector512.LoadUnsafe(ref source, at);

    /// <summary>The vector that starts at this place. The array must be padded to whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> At(this double[] row, int at) => Vector512.LoadUnsafe(ref row[at]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> At(this Matrix matrix, int row, int at) =>
        Vector512.LoadUnsafe(ref matrix[row, at]);

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ref double x = ref MemoryMarshal.GetReference(first);
        ref double y = ref MemoryMarshal.GetReference(second[..first.Length]);
        Vector512<double> even = default,
            odd = default;
        nuint at = 0,
            length = (nuint)first.Length;
        for (; at + (2 * Lanes) <= length; at += 2 * Lanes)
        {
            even = Fma(Load(ref x, at), Load(ref y, at), even);
            odd = Fma(Load(ref x, at + Lanes), Load(ref y, at + Lanes), odd);
        }

        if (at + Lanes <= length)
        {
            even = Fma(Load(ref x, at), Load(ref y, at), even);
            at += Lanes;
        }

        double sum = at == 0 ? 0 : Vector512.Sum(even + odd);
        for (; at < length; at++)
        {
            sum += Unsafe.Add(ref x, at) * Unsafe.Add(ref y, at);
        }

        return sum;
    }

    /// <summary>Over whole vectors that cover a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PaddedDot(ref double x, ref double y, nuint length)
    {
        Vector512<double> sums = default;
        for (nuint at = 0; at < length; at += Lanes)
        {
            sums = Fma(Load(ref x, at), Load(ref y, at), sums);
        }

        return Vector256.Sum(sums.GetLower() + sums.GetUpper());
    }

    /// <summary>target += factor * source.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double y = ref MemoryMarshal.GetReference(target);
        ref double x = ref MemoryMarshal.GetReference(source[..target.Length]);
        Vector512<double> factors = Vector512.Create(factor);
        nuint at = 0,
            length = (nuint)target.Length;
        for (; at + Lanes <= length; at += Lanes)
        {
            Fma(factors, Load(ref x, at), Load(ref y, at)).StoreUnsafe(ref y, at);
        }

        for (; at < length; at++)
        {
            Unsafe.Add(ref y, at) += factor * Unsafe.Add(ref x, at);
        }
    }

    public static void Scale(Span<double> target, double factor)
    {
        ref double y = ref MemoryMarshal.GetReference(target);
        nuint at = 0,
            length = (nuint)target.Length;
        for (; at + Lanes <= length; at += Lanes)
        {
            (Load(ref y, at) * factor).StoreUnsafe(ref y, at);
        }

        for (; at < length; at++)
        {
            Unsafe.Add(ref y, at) *= factor;
        }
    }
}
