using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Numerics;

/// <summary>The kernel behind Cholesky factors, triangular solves and low-rank updates.</summary>
public static class RowCombination
{
    private interface ITileSize
    {
        static abstract int Vectors { get; }
    }

    /// <summary>As many sums as the registers hold.</summary>
    private static int WidestTile =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector256.IsHardwareAccelerated ? 6
        : 3;

    /// <summary>
    /// target = scale * (source - sum over m below count of weights[m] * rows[m]), over a width of whole vectors.
    /// The target may be the source, but must not hold the weights. Nothing is bounds-checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract<TRows>(
        ref double target,
        ref double source,
        double scale,
        Strided weights,
        TRows rows,
        int count,
        int width
    )
        where TRows : IRows, allows ref struct =>
        Combine(ref target, ref source, 1, scale, weights, rows, count, width);

    /// <summary>target += sign * sum over m below count of weights[m] * rows[m], for a sign of 1 or -1.</summary>
    public static void Add<TRows>(ref double target, Strided weights, TRows rows, int count, int width, double sign = 1)
        where TRows : IRows, allows ref struct =>
        Combine(ref target, ref target, -sign, -sign, weights, rows, count, width);

    /// <summary>sums += left right.</summary>
    public static void AddProduct(Matrix sums, Matrix left, Matrix right)
    {
        for (int i = 0; i < sums.Rows; i++)
        {
            Add(ref sums[i, 0], new Strided(left.Row(i)), right.From(0, 0), right.Rows, Pad(sums.Columns));
        }
    }

    /// <summary>target = sum over m below count of weights[m] * rows[m]. The target must be none of the rows.</summary>
    public static void Sum<TRows>(ref double target, Strided weights, TRows rows, int count, int width)
        where TRows : IRows, allows ref struct
    {
        for (nuint at = 0; at < (nuint)width; at += Lanes)
        {
            Vector512<double>.Zero.StoreUnsafe(ref target, at);
        }

        Subtract(ref target, ref target, -1, weights, rows, count, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Combine<TRows>(
        ref double target,
        ref double source,
        double sign,
        double scale,
        Strided weights,
        TRows rows,
        int count,
        int width
    )
        where TRows : IRows, allows ref struct
    {
        for (int at = 0; at < width; at += WidestTile * Lanes)
        {
            ref double to = ref Unsafe.Add(ref target, at);
            ref double from = ref Unsafe.Add(ref source, at);
            switch (Math.Min((width - at) >> 3, WidestTile))
            {
                case 1:
                    Tile<One, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 2:
                    Tile<Two, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 3:
                    Tile<Three, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 4:
                    Tile<Four, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 5:
                    Tile<Five, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 6:
                    Tile<Six, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                case 7:
                    Tile<Seven, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
                default:
                    Tile<Eight, TRows>(ref to, ref from, sign, scale, weights, rows, count, at);
                    break;
            }
        }
    }

    // The size is a type so that the compiler drops the unused sums and keeps the others in registers.
    private static void Tile<TSize, TRows>(
        ref double target,
        ref double source,
        double sign,
        double scale,
        Strided weights,
        TRows rows,
        nint count,
        nint at
    )
        where TSize : struct, ITileSize
        where TRows : IRows, allows ref struct
    {
        Vector512<double> sum0 = TSize.Vectors > 0 ? Load(ref source, 0) * sign : default;
        Vector512<double> sum1 = TSize.Vectors > 1 ? Load(ref source, 8) * sign : default;
        Vector512<double> sum2 = TSize.Vectors > 2 ? Load(ref source, 16) * sign : default;
        Vector512<double> sum3 = TSize.Vectors > 3 ? Load(ref source, 24) * sign : default;
        Vector512<double> sum4 = TSize.Vectors > 4 ? Load(ref source, 32) * sign : default;
        Vector512<double> sum5 = TSize.Vectors > 5 ? Load(ref source, 40) * sign : default;
        Vector512<double> sum6 = TSize.Vectors > 6 ? Load(ref source, 48) * sign : default;
        Vector512<double> sum7 = TSize.Vectors > 7 ? Load(ref source, 56) * sign : default;
        for (nint m = 0; m < count; m++)
        {
            Vector512<double> weight = Vector512.Create(-weights[m]);
            ref double row = ref Unsafe.Add(ref rows[m], at);
            sum0 = TSize.Vectors > 0 ? Fma(weight, Load(ref row, 0), sum0) : default;
            sum1 = TSize.Vectors > 1 ? Fma(weight, Load(ref row, 8), sum1) : default;
            sum2 = TSize.Vectors > 2 ? Fma(weight, Load(ref row, 16), sum2) : default;
            sum3 = TSize.Vectors > 3 ? Fma(weight, Load(ref row, 24), sum3) : default;
            sum4 = TSize.Vectors > 4 ? Fma(weight, Load(ref row, 32), sum4) : default;
            sum5 = TSize.Vectors > 5 ? Fma(weight, Load(ref row, 40), sum5) : default;
            sum6 = TSize.Vectors > 6 ? Fma(weight, Load(ref row, 48), sum6) : default;
            sum7 = TSize.Vectors > 7 ? Fma(weight, Load(ref row, 56), sum7) : default;
        }

        Store(TSize.Vectors > 0, sum0 * scale, ref target, 0);
        Store(TSize.Vectors > 1, sum1 * scale, ref target, 8);
        Store(TSize.Vectors > 2, sum2 * scale, ref target, 16);
        Store(TSize.Vectors > 3, sum3 * scale, ref target, 24);
        Store(TSize.Vectors > 4, sum4 * scale, ref target, 32);
        Store(TSize.Vectors > 5, sum5 * scale, ref target, 40);
        Store(TSize.Vectors > 6, sum6 * scale, ref target, 48);
        Store(TSize.Vectors > 7, sum7 * scale, ref target, 56);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(bool used, Vector512<double> sum, ref double target, nuint at)
    {
        if (used)
        {
            sum.StoreUnsafe(ref target, at);
        }
    }

    private readonly struct One : ITileSize
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : ITileSize
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : ITileSize
    {
        public static int Vectors => 3;
    }

    private readonly struct Four : ITileSize
    {
        public static int Vectors => 4;
    }

    private readonly struct Five : ITileSize
    {
        public static int Vectors => 5;
    }

    private readonly struct Six : ITileSize
    {
        public static int Vectors => 6;
    }

    private readonly struct Seven : ITileSize
    {
        public static int Vectors => 7;
    }

    private readonly struct Eight : ITileSize
    {
        public static int Vectors => 8;
    }
}
