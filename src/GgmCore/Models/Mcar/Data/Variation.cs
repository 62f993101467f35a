namespace GgmCore.Models.Mcar.Data;

/// <summary>How a value varies around its rate. What does not apply to its outcome is zero.</summary>
/// <param name="Sd">Of a Gaussian value.</param>
/// <param name="Dispersion">Of a negative binomial count.</param>
/// <param name="ExcessZeros">The probability that a count is reported as zero, whatever it is.</param>
internal readonly record struct Variation(double Sd, double Dispersion, double ExcessZeros)
{
    /// <summary>The prior mean of the root of a dispersion, which is exponential.</summary>
    public const double MeanRootDispersion = 0.5;

    /// <summary>The probability of an excess zero is Beta(1, this).</summary>
    public const double ReportingWeight = 4;
}
