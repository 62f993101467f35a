using GgmCore.Exchange;

namespace GgmCore.Models.Mcar.Data;

/// <summary>The equally spaced periods of a map over time. Period k lies at First + k Step on the scale.</summary>
internal sealed record Periods(PeriodScale Scale, long First, long Step, int Count)
{
    public string[] Labels { get; } =
    [.. Enumerable.Range(0, Count).Select(period => Scale.Label(First + (period * Step)))];

    /// <summary>Numbers if the user's are, and otherwise labels.</summary>
    public Value Column(IEnumerable<int> periods) =>
        Scale is NumberScale
            ? Value.Numbers([.. periods.Select(period => (double)(First + (period * Step)))])
            : Value.Texts(periods.Select(period => Labels[period]));

    /// <summary>The periods that the input `periods` names, or null.</summary>
    public int[]? Chosen(Inputs inputs) =>
        Maps
            .RegionIds.Read(inputs, "periods")
            ?.Select(label =>
                Array.IndexOf(Labels, label) is >= 0 and int period
                    ? period
                    : throw GgmException.Invalid(
                        $"The fit has no period '{label}'. Its periods run from {Labels[0]} to {Labels[^1]}."
                    )
            )
            .ToArray();
}
