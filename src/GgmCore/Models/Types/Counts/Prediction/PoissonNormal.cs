namespace GgmCore.Models.Types.Counts.Prediction;

/// <summary>The posterior of one count's log mean under a normal prior.</summary>
/// <param name="LogProbability">Of the count, plus the logarithm of its factorial.</param>
/// <param name="Mean">Of the log mean.</param>
/// <param name="Variance">Likewise.</param>
internal readonly record struct PoissonNormal(double LogProbability, double Mean, double Variance)
{
    /// <summary>The trapezoid rule's error is then about 1e-6, both for the peak and for the edge that a zero cuts.</summary>
    private const double StepInSds = 0.8,
        LongestStep = 0.6;

    private const double Negligible = 1e-10;

    public static PoissonNormal Of(double count, double mean, double precision)
    {
        // From above the mode, Newton's method descends without overshooting.
        double mode = Math.Max(
                Math.Log(count + 0.5),
                Math.Min(mean, Math.Log(1 + count + (precision * Math.Max(mean, 0))))
            ),
            change;
        do
        {
            double exp = Math.Exp(mode);
            mode += change = (count - exp - (precision * (mode - mean))) / (exp + precision);
        } while (Math.Abs(change) > 1e-6);

        double rate = Math.Exp(mode),
            slope = count - (precision * (mode - mean)),
            step = Math.Min(LongestStep, StepInSds / Math.Sqrt(rate + precision));
        (double mass, double first, double second) = (1, 0, 0);
        foreach (double stride in (ReadOnlySpan<double>)[step, -step])
        {
            for (double x = stride, term = 1; term > Negligible; x += stride)
            {
                term = Math.Exp((x * (slope - (precision * x / 2))) - (rate * (Math.Exp(x) - 1)));
                (mass, first, second) = (mass + term, first + (term * x), second + (term * x * x));
            }
        }

        double peak = (count * mode) - rate - (precision * (mode - mean) * (mode - mean) / 2);
        return new(
            peak + Math.Log(mass * step * Math.Sqrt(precision / Math.Tau)),
            mode + (first / mass),
            (second / mass) - (first * first / (mass * mass))
        );
    }
}
