using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Numerics;

/// <summary>
/// Four rows of a matrix that take a low-rank update together. Each vector that is loaded then serves four sums, so
/// the update is bound by arithmetic even when its factors do not fit in the first cache.
/// </summary>
public readonly ref struct FourRows(Matrix matrix, int first, int second, int third, int fourth)
{
    private readonly ref double a = ref matrix[first, 0],
        b = ref matrix[second, 0];
    private readonly ref double c = ref matrix[third, 0],
        d = ref matrix[fourth, 0];

    /// <summary>Row k += sum over m below count of (the entry k places after weights[m]) * rows[m].</summary>
    public void Add(Strided weights, Strided rows, int count, int width)
    {
        nuint at = 0;
        for (; Vector512.IsHardwareAccelerated && at + (4 * Lanes) <= (nuint)width; at += 4 * Lanes)
        {
            AddWide(weights, rows, count, at);
        }

        for (; at < (nuint)width; at += Lanes)
        {
            AddNarrow(weights, rows, count, at);
        }
    }

    private void AddNarrow(Strided weights, Strided rows, nint count, nuint at)
    {
        Vector512<double> a0 = Load(ref a, at),
            b0 = Load(ref b, at),
            c0 = Load(ref c, at),
            d0 = Load(ref d, at);
        for (nint m = 0; m < count; m++)
        {
            ref double weight = ref weights[m];
            Vector512<double> x = Load(ref rows[m], at);
            a0 = Fma(Vector512.Create(weight), x, a0);
            b0 = Fma(Vector512.Create(Unsafe.Add(ref weight, 1)), x, b0);
            c0 = Fma(Vector512.Create(Unsafe.Add(ref weight, 2)), x, c0);
            d0 = Fma(Vector512.Create(Unsafe.Add(ref weight, 3)), x, d0);
        }

        a0.StoreUnsafe(ref a, at);
        b0.StoreUnsafe(ref b, at);
        c0.StoreUnsafe(ref c, at);
        d0.StoreUnsafe(ref d, at);
    }

    private void AddWide(Strided weights, Strided rows, nint count, nuint at)
    {
        Strip stripA = new(ref a, at),
            stripB = new(ref b, at),
            stripC = new(ref c, at),
            stripD = new(ref d, at);
        for (nint m = 0; m < count; m++)
        {
            ref double weight = ref weights[m];
            var x = new Strip(ref rows[m], at);
            stripA.Add(weight, x);
            stripB.Add(Unsafe.Add(ref weight, 1), x);
            stripC.Add(Unsafe.Add(ref weight, 2), x);
            stripD.Add(Unsafe.Add(ref weight, 3), x);
        }

        stripA.Store(ref a, at);
        stripB.Store(ref b, at);
        stripC.Store(ref c, at);
        stripD.Store(ref d, at);
    }

    /// <summary>Four vectors, which the compiler keeps in registers.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Strip(ref double row, nuint at)
    {
        private Vector512<double> v0 = Load(ref row, at),
            v1 = Load(ref row, at + Lanes);
        private Vector512<double> v2 = Load(ref row, at + (2 * Lanes)),
            v3 = Load(ref row, at + (3 * Lanes));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double weight, in Strip x)
        {
            Vector512<double> weights = Vector512.Create(weight);
            v0 = Fma(weights, x.v0, v0);
            v1 = Fma(weights, x.v1, v1);
            v2 = Fma(weights, x.v2, v2);
            v3 = Fma(weights, x.v3, v3);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref double target, nuint at)
        {
            v0.StoreUnsafe(ref target, at);
            v1.StoreUnsafe(ref target, at + Lanes);
            v2.StoreUnsafe(ref target, at + (2 * Lanes));
            v3.StoreUnsafe(ref target, at + (3 * Lanes));
        }
    }
}
