namespace GgmCore.Models.Types.Copula;

/// <summary>A copula column's distribution: the values that it takes, and the latent cuts between them.</summary>
internal sealed class Margin
{
    private readonly double[] values,
        cuts;
    private readonly UndetectedTail? tail;

    /// <summary>The latent column's standard deviation, roughly.</summary>
    private readonly double spread;

    /// <summary>The counts are those of the values, and the quantile function is the latent column's.</summary>
    public Margin(RankedColumn column, double[] counts, Func<double, double> latentQuantile)
    {
        (values, tail, spread) = (column.Values, column.Tail, (latentQuantile(0.84) - latentQuantile(0.16)) / 2);
        cuts = new double[values.Length - 1];
        double total = counts.Sum(),
            below = 0;
        for (int level = 0; level < cuts.Length; level++)
        {
            below += counts[level];
            cuts[level] = latentQuantile(below / total);
        }
    }

    public double ValueAt(double latent) =>
        tail is not null && latent <= cuts[0]
            ? tail.ValueAt((cuts[0] - latent) / spread)
            : values[RankedColumn.LevelAmong(cuts, latent)];

    /// <summary>NaN sets no limits. A value between two levels lies on their cut, and one beyond them all counts as the last.</summary>
    public (double Lower, double Upper) LimitsOf(double value)
    {
        int found = Array.BinarySearch(values, Math.Clamp(value, values[0], values[^1]));
        return double.IsNaN(value) ? (double.NegativeInfinity, double.PositiveInfinity)
            : found >= 0 ? (CutAbove(found - 1), CutAbove(found))
            : (CutAbove(~found - 1), CutAbove(~found - 1));
    }

    private double CutAbove(int level) =>
        level < 0 ? double.NegativeInfinity
        : level < cuts.Length ? cuts[level]
        : double.PositiveInfinity;
}
