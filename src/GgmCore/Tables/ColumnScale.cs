namespace GgmCore.Tables;

/// <summary>The centre and the spread of a column's observed cells.</summary>
public readonly record struct ColumnScale(double Mean, double Sd)
{
    /// <summary>A variance and its reciprocal must both be far from overflowing.</summary>
    public const double SmallestSd = 1e-140,
        LargestSd = 1e140;

    /// <summary>Without centring the mean is zero, and the spread is the root mean square.</summary>
    public static ColumnScale Of(Table table, int column, bool center)
    {
        ReadOnlySpan<double> cells = table.Cells(column);
        (double least, double most, int count) = table.RequireVariation(column);

        // Sums are taken in units of the range, around a point inside it, so that none overflows or cancels.
        double origin = center ? (least / 2) + (most / 2) : 0,
            unit = Math.Max(most - origin, origin - least);
        double offset = center ? Sum(cells, origin, unit, 0).Plain / count : 0;
        double sd = unit * Math.Sqrt(Sum(cells, origin, unit, offset).Squares / (center ? count - 1 : count));
        return sd is >= SmallestSd and <= LargestSd
            ? new ColumnScale(origin + (offset * unit), sd)
            : throw table.Refusal(
                column,
                $"has a spread of {sd:G2}, outside {SmallestSd} to {LargestSd}. Change its units."
            );
    }

    private static (double Plain, double Squares) Sum(
        ReadOnlySpan<double> cells,
        double origin,
        double unit,
        double offset
    )
    {
        double plain = 0,
            squares = 0;
        foreach (double cell in cells)
        {
            double deviation = double.IsNaN(cell) ? 0 : ((cell - origin) / unit) - offset;
            (plain, squares) = (plain + deviation, squares + (deviation * deviation));
        }

        return (plain, squares);
    }
}
