namespace GgmCore.Adaptive;

/// <summary>The partial correlations around which the adaptive prior's edges lie.</summary>
/// <param name="Values">In rising order: a geometric series and its negatives.</param>
public sealed record EdgeSizes(double[] Values)
{
    /// <summary>An edge's standard deviation around its size, as a share of that size.</summary>
    public const double RelativeSd = 0.35;

    /// <summary>Of the Dirichlet prior on the sizes' shares.</summary>
    public const double Concentration = 0.5;

    public const double Largest = 0.64;

    private const double LeastSmallest = 0.02;

    public double Smallest => Values[Values.Length / 2];

    /// <summary>The smallest is one standard error. An edge that cannot be told from none would let the density run to 1.</summary>
    public static EdgeSizes ForScatter(double df)
    {
        double smallest = Math.Clamp(1 / Math.Sqrt(df), LeastSmallest, Largest / 2);
        int steps = (int)Math.Ceiling(Math.Log2(Largest / smallest) - 1e-9);
        double[] positive =
        [
            .. Enumerable.Range(0, steps + 1).Select(k => smallest * Math.Pow(Largest / smallest, (double)k / steps)),
        ];
        return new([.. positive.Reverse().Select(size => -size), .. positive]);
    }
}
