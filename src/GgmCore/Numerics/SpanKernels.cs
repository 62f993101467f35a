using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Numerics;

/// <summary>Reductions and elementwise maps. The least and the largest value are undefined among NaNs.</summary>
internal static class SpanKernels
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(Vector512<double> values)
    {
        Vector256<double> four = Vector256.MaxNative(values.GetLower(), values.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Smallest(ReadOnlySpan<double> values)
    {
        double least = values[0];
        if (values.Length < Lanes)
        {
            foreach (double value in values[1..])
            {
                least = double.MinNative(least, value);
            }

            return least;
        }

        Vector512<double> leasts = Vector512.Create(values[^Lanes..]);
        for (int at = 0; at + Lanes < values.Length; at += Lanes)
        {
            leasts = Vector512.MinNative(leasts, Vector512.Create(values[at..]));
        }

        return -Largest(-leasts);
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector512<double> sums = default;
        for (; values.Length >= Lanes; values = values[Lanes..])
        {
            sums += Vector512.Create(values);
        }

        double sum = Vector512.Sum(sums);
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Each value becomes to + factor * (value - from).</summary>
    public static void Map(Span<double> values, double from, double factor, double to)
    {
        for (; values.Length >= Lanes; values = values[Lanes..])
        {
            (Vector512.Create(to) + ((Vector512.Create<double>(values) - Vector512.Create(from)) * factor)).CopyTo(
                values
            );
        }

        foreach (ref double value in values)
        {
            value = to + ((value - from) * factor);
        }
    }

    public static Span<double> Invert(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = 1 / value;
        }

        return values;
    }

    /// <summary>target = first * (second * factor). The brackets keep the rows of T R T exactly symmetric.</summary>
    public static void Multiply(
        Span<double> target,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        double factor
    )
    {
        int at = 0;
        for (; at + Lanes <= target.Length; at += Lanes)
        {
            (Vector512.Create(first[at..]) * (Vector512.Create(second[at..]) * factor)).CopyTo(target[at..]);
        }

        for (; at < target.Length; at++)
        {
            target[at] = first[at] * (second[at] * factor);
        }
    }

    /// <summary>Appends the cells below the first limit or above the second.</summary>
    public static void AddOutside(List<double> kept, ReadOnlySpan<double> cells, double low, double high)
    {
        (Vector512<double> lows, Vector512<double> highs) = (Vector512.Create(low), Vector512.Create(high));
        ReadOnlySpan<Vector512<double>> vectors = MemoryMarshal.Cast<double, Vector512<double>>(cells);
        for (int k = 0; k <= vectors.Length; k++)
        {
            if (
                k < vectors.Length
                && (
                    Vector512.LessThan(vectors[k], lows) | Vector512.GreaterThan(vectors[k], highs)
                ).ExtractMostSignificantBits() == 0
            )
            {
                continue;
            }

            foreach (double cell in cells[(k * Lanes)..Math.Min((k + 1) * Lanes, cells.Length)])
            {
                if (cell < low || cell > high)
                {
                    kept.Add(cell);
                }
            }
        }
    }

    /// <summary>sums += first * second * factor, over whole vectors that cover a length.</summary>
    public static void AddProducts(ref double sums, ref double first, ref double second, double factor, int length)
    {
        for (nuint at = 0; at < (nuint)length; at += Lanes)
        {
            (Load(ref sums, at) + (Load(ref first, at) * Load(ref second, at) * factor)).StoreUnsafe(ref sums, at);
        }
    }
}
