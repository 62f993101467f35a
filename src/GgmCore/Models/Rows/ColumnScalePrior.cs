namespace GgmCore.Models.Rows;

/// <summary>
/// The prior of y = log c, where a row and column of K are divided by c: -Shape y - Square/(2 c^2) - Linear/c, within a range.
/// </summary>
internal readonly record struct ColumnScalePrior(double Shape, double Square, double Linear)
{
    public (double Least, double Most) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The log density, less that at zero.</summary>
    public double LogRatio(double y)
    {
        double x = Math.Exp(-y);
        return y < Range.Least || y > Range.Most
            ? double.NegativeInfinity
            : -(Shape * y) - (Square * ((x * x) - 1) / 2) - (Linear * (x - 1));
    }
}
