using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Layout;

/// <summary>K_T: the tridiagonal precision of a stationary AR(1) with unit variance. For one period it is 1.</summary>
internal readonly record struct Autoregression(int Periods, double Phi)
{
    /// <summary>The entry between adjacent periods.</summary>
    public double Adjacent => -Phi / InnovationVariance;

    public double InnovationVariance => (1 - Phi) * (1 + Phi);

    public double Diagonal(int period) => 1 - (NeighboursOf(period) * Phi * Adjacent);

    public double RowSum(int period) => Diagonal(period) + (NeighboursOf(period) * Adjacent);

    /// <summary>How many periods lie next to this one.</summary>
    public int NeighboursOf(int period) => (period > 0 ? 1 : 0) + (period < Periods - 1 ? 1 : 0);

    /// <summary>One entry of the product with a series.</summary>
    public double Times(ReadOnlySpan<double> series, int period) =>
        (Diagonal(period) * series[period])
        + (Adjacent * ((period > 0 ? series[period - 1] : 0) + (period < Periods - 1 ? series[period + 1] : 0)));

    /// <summary>Multiplies each region's series in place, for a range of whole vectors of the first period's slots.</summary>
    public void Multiply(Span<double> field, int start, int end)
    {
        (int width, double adjacent, double outer, double inner) = (
            field.Length / Periods,
            Adjacent,
            Diagonal(0),
            Diagonal(1)
        );
        for (int first = start; Periods > 1 && first < end; first += Lanes)
        {
            Doubles before = default,
                present = Vector512.LoadUnsafe(ref field[first]);
            int slot = first;
            for (; slot + width < field.Length; slot += width)
            {
                Doubles after = Vector512.LoadUnsafe(ref field[slot + width]);
                ((present * (slot == first ? outer : inner)) + ((before + after) * adjacent)).StoreUnsafe(
                    ref field[slot]
                );
                (before, present) = (present, after);
            }

            ((present * outer) + (before * adjacent)).StoreUnsafe(ref field[slot]);
        }
    }
}
