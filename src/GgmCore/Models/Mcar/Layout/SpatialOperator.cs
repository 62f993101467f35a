using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Layout;

/// <summary>The precision K_T (x) K_R between nodes, arranged to multiply a field in its layout.</summary>
internal sealed class SpatialOperator(RegionLayout layout)
{
    private readonly double[] weights = new double[layout.LinkSlots.Length + 1];

    /// <summary>By slot. Padding has 1.</summary>
    public double[] Diagonal { get; } = new double[layout.Slots];

    /// <summary>The diagonal of K_R alone, by slot of one period.</summary>
    public double[] RegionDiagonal { get; } = new double[layout.Width];

    /// <summary>The row sums of K_R, likewise. Padding has zeros.</summary>
    public double[] RegionSums { get; } = new double[layout.Width];

    public Autoregression Time { get; private set; }

    public void Load(SparseSymmetric precision, double phi = 0)
    {
        Time = new Autoregression(layout.Periods, phi);
        double[] entries = precision.Entries;
        int[] regions = layout.NodeOfSlot,
            links = layout.LinkEntries;
        for (int slot = 0; slot < layout.Width; slot++)
        {
            RegionDiagonal[slot] = regions[slot] < 0 ? 1 : entries[regions[slot]];
        }

        for (int link = 0; link < links.Length; link++)
        {
            weights[link] = links[link] < 0 ? 0 : entries[links[link]];
        }

        Array.Clear(Diagonal);
        for (int period = 0; period < layout.Periods; period++)
        {
            AddScaled(layout.In(Diagonal, period), Time.Diagonal(period), RegionDiagonal);
        }

        MultiplyPeriod(layout.Ones, RegionSums, 0, layout.Width);
    }

    public void Multiply(ReadOnlySpan<double> field, Span<double> product) => Multiply(field, product, 0, layout.Width);

    /// <summary>The product on a range of whole vectors of the first period's slots, and on the same in every period.</summary>
    public void Multiply(ReadOnlySpan<double> field, Span<double> product, int start, int end)
    {
        MultiplyInSpace(field, product, start, end);
        Time.Multiply(product[..layout.Slots], start, end);
    }

    /// <summary>The same with K_R alone.</summary>
    public void MultiplyInSpace(ReadOnlySpan<double> field, Span<double> product, int start, int end)
    {
        for (int first = 0; first < layout.Slots; first += layout.Width)
        {
            MultiplyPeriod(field[first..], product[first..], start, end);
        }
    }

    /// <summary>One slot of the product, without the diagonal's term.</summary>
    public double NeighbourSum(ReadOnlySpan<double> field, int slot)
    {
        (int period, int own) = Math.DivRem(slot, layout.Width);
        double sum = 0;
        for (int other = Math.Max(0, period - 1); other <= Math.Min(period + 1, layout.Periods - 1); other++)
        {
            ReadOnlySpan<double> values = field[(other * layout.Width)..];
            sum +=
                other == period
                    ? Time.Diagonal(period) * SumInPeriod(values, own)
                    : Time.Adjacent * (SumInPeriod(values, own) + (RegionDiagonal[own] * values[own]));
        }

        return sum;
    }

    private void MultiplyPeriod(ReadOnlySpan<double> field, Span<double> product, int start, int end)
    {
        ref double x = ref MemoryMarshal.GetReference(field[..layout.Width]);
        ref double weight = ref weights[0];
        ref int slots = ref MemoryMarshal.GetArrayDataReference(layout.LinkSlots);
        int[] starts = layout.LinkStarts;
        for (int slot = start; slot < end; slot += Lanes)
        {
            Vector512<double> sum = Load(RegionDiagonal, slot) * Load(field, slot);
            nuint last = (nuint)starts[(slot >> 3) + 1];
            for (nuint link = (nuint)starts[slot >> 3]; link < last; link += Lanes)
            {
                sum = Fma(Vector512.LoadUnsafe(ref weight, link), Gather(ref x, ref Unsafe.Add(ref slots, link)), sum);
            }

            sum.StoreUnsafe(ref product[slot]);
        }
    }

    private double SumInPeriod(ReadOnlySpan<double> field, int slot)
    {
        double sum = 0;
        int last = layout.LinkStarts[(slot / Lanes) + 1];
        for (int link = layout.LinkStarts[slot / Lanes] + (slot % Lanes); link < last; link += Lanes)
        {
            sum += weights[link] * field[layout.LinkSlots[link]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Load(ReadOnlySpan<double> row, int slot) => Vector512.LoadUnsafe(in row[slot]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Gather(ref double x, ref int slots) =>
        Vector512.Create(
            At(ref x, ref slots, 0),
            At(ref x, ref slots, 1),
            At(ref x, ref slots, 2),
            At(ref x, ref slots, 3),
            At(ref x, ref slots, 4),
            At(ref x, ref slots, 5),
            At(ref x, ref slots, 6),
            At(ref x, ref slots, 7)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double At(ref double x, ref int slots, int lane) =>
        Unsafe.Add(ref x, (uint)Unsafe.Add(ref slots, lane));
}
