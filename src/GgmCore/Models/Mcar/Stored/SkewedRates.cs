namespace GgmCore.Models.Mcar.Stored;

/// <summary>A rate about which little is known is so skewed that a few draws make its mean. Its median stands in.</summary>
internal static class SkewedRates
{
    /// <summary>The upper limit is that of the 95% interval. Draws that never vary differ from their mean by rounding.</summary>
    public static bool HidesMean(double mean, double upper, double median) => mean > upper && upper > median;

    public static string Message(string which) =>
        $"The data say so little about {which} that the rate's posterior mean is above its 95% interval. The median is given instead.";
}
