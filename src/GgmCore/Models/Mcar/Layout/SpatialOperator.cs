using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Layout;

/// <summary>A copy of the spatial precision K_R, arranged to multiply a field in its layout.</summary>
internal sealed class SpatialOperator(RegionLayout layout)
{
    private readonly double[] weights = new double[layout.LinkSlots.Length + 1];

    /// <summary>By slot. Padding has 1.</summary>
    public double[] Diagonal { get; } = new double[layout.Slots];

    public void Load(SparseSymmetric precision)
    {
        double[] entries = precision.Entries;
        int[] regions = layout.RegionOfSlot,
            links = layout.LinkEntries;
        for (int slot = 0; slot < regions.Length; slot++)
        {
            Diagonal[slot] = regions[slot] < 0 ? 1 : entries[regions[slot]];
        }

        for (int link = 0; link < links.Length; link++)
        {
            weights[link] = links[link] < 0 ? 0 : entries[links[link]];
        }
    }

    public void Multiply(ReadOnlySpan<double> field, Span<double> product) => Multiply(field, product, 0, layout.Slots);

    /// <summary>The product on a range of whole vectors of slots.</summary>
    public void Multiply(ReadOnlySpan<double> field, Span<double> product, int start, int end)
    {
        ref double x = ref MemoryMarshal.GetReference(field[..layout.Slots]);
        ref double weight = ref weights[0];
        ref int slots = ref MemoryMarshal.GetArrayDataReference(layout.LinkSlots);
        int[] starts = layout.LinkStarts;
        for (int slot = start; slot < end; slot += Lanes)
        {
            Vector512<double> sum = Load(Diagonal, slot) * Load(field, slot);
            nuint last = (nuint)starts[(slot >> 3) + 1];
            for (nuint link = (nuint)starts[slot >> 3]; link < last; link += Lanes)
            {
                sum = Fma(Vector512.LoadUnsafe(ref weight, link), Gather(ref x, ref Unsafe.Add(ref slots, link)), sum);
            }

            sum.StoreUnsafe(ref product[slot]);
        }
    }

    /// <summary>One slot of the product, without the diagonal's term.</summary>
    public double NeighbourSum(ReadOnlySpan<double> field, int slot)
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
