using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Stored;

/// <summary>What the chains record of a map over time. Each vector goes outcome by outcome.</summary>
internal sealed class TimeQuantities(McarData data)
{
    public VectorQuantity Correlation { get; } = VectorQuantity.Learned("time_cor");

    public VectorQuantity TrendSd { get; } = VectorQuantity.Learned("trend_sd", data.OutcomeNames.Names);

    /// <summary>g plus the mean of the effects, centred over the periods. The data say little about either part alone.</summary>
    public VectorQuantity Trend { get; } =
        new(
            "trend",
            [.. data.Outcomes.SelectMany(_ => data.Time!.Labels, (outcome, period) => $"{period},{outcome.Name}")],
            Scrutiny.Ordinary
        );

    /// <summary>g.</summary>
    public VectorQuantity TrendTerm { get; } =
        VectorQuantity.Unlisted("trend_term", data.Periods * data.Outcomes.Length);

    /// <summary>By region: a fresh draw with the precision K_R (x) K_C. Forecasts need it, since no draws of K_R are kept.</summary>
    public VectorQuantity Innovation { get; } =
        VectorQuantity.Unlisted("innovation", data.Map.Size * data.Outcomes.Length);

    public Quantity[] All => [Correlation, TrendSd, Trend, TrendTerm, Innovation];
}
