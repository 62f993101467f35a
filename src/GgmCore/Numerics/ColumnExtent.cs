using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GgmCore.Numerics;

/// <summary>The range and the count of a column's observed cells.</summary>
public readonly record struct ColumnExtent(double Least, double Most, int Count)
{
    public static ColumnExtent Of(ReadOnlySpan<double> cells)
    {
        Vector512<double> lows = Vector512.Create(double.MaxValue);
        Vector512<double> highs = Vector512.Create(double.MinValue);
        int missing = 0;
        foreach (Vector512<double> some in MemoryMarshal.Cast<double, Vector512<double>>(cells))
        {
            lows = Vector512.ConditionalSelect(Vector512.LessThan(some, lows), some, lows);
            highs = Vector512.ConditionalSelect(Vector512.GreaterThan(some, highs), some, highs);
            missing += BitOperations.PopCount(Vector512.IsNaN(some).ExtractMostSignificantBits());
        }

        (double least, double most) = (-SpanKernels.Largest(-lows), SpanKernels.Largest(highs));

        foreach (double cell in cells[(cells.Length & -Kernels.Lanes)..])
        {
            (least, most) = (double.MinNumber(least, cell), double.MaxNumber(most, cell));
            missing += double.IsNaN(cell) ? 1 : 0;
        }

        return new(least, most, cells.Length - missing);
    }
}
