using GgmCore.Exchange;
using GgmCore.Maps;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Reads `time`: whole numbers, dates if `time.kind` says so, or the levels that `time.levels` lists.</summary>
internal static class PeriodInput
{
    /// <summary>More periods without a row than this, and than a quarter of all, are uneven spacing, as from 201912 to 202001.</summary>
    private const int FewGaps = 2;

    /// <summary>Null without `time`.</summary>
    public static (Periods Periods, int[] OfRow)? Read(Inputs inputs, Func<string, int[]> orderOf)
    {
        if (Labels(inputs, orderOf) is not string[] labels)
        {
            return null;
        }

        string source = inputs.Text("time.name") is string column ? $"`time` ('{column}')" : "`time`";
        PeriodScale scale = ScaleOf(inputs, labels, source);
        long[] positions = Positions(scale, labels, label =>
                $"{source} must be whole numbers, dates or an ordered factor, but holds '{label}'."
            ),
            distinct = [.. positions.Distinct().Order()];
        if (distinct.Length < 2)
        {
            throw GgmException.Invalid($"{source} has one period only, {labels[0]}. Leave `time` out.");
        }

        (long From, long To)[] gaps = [.. distinct.Zip(distinct.Skip(1))];
        (long From, long To) least = gaps.MinBy(gap => gap.To - gap.From);
        long step = scale is LevelScale ? 1 : least.To - least.From,
            count = 1 + ((distinct[^1] - distinct[0]) / step);
        (long From, long To)[] odd = Array.FindAll(gaps, gap => (gap.To - gap.From) % step != 0);
        if (odd.Length > 0 || count - distinct.Length > Math.Max(FewGaps, count / 4))
        {
            (long from, long to) = odd.FirstOrDefault(gaps.MaxBy(gap => gap.To - gap.From));
            throw GgmException.Invalid(
                $"The periods of {source} are unevenly spaced: {scale.Label(least.From)} is followed by {scale.Label(least.To)}, "
                    + $"but {scale.Label(from)} by {scale.Label(to)}. "
                    + (
                        odd.Length > 0
                            ? ""
                            : "If the periods between are missing, give each a row with empty outcomes. "
                    )
                    + "If they are equally long, number them 1, 2, 3 and so on."
            );
        }

        return (
            new Periods(scale, distinct[0], step, (int)count),
            Array.ConvertAll(positions, at => (int)((at - distinct[0]) / step))
        );
    }

    /// <summary>The periods of new rows, which may come after the fit's. A factor may have gained later levels.</summary>
    public static int[] OfNewRows(Periods periods, Inputs inputs, Func<string, int[]> orderOf)
    {
        const int MostAhead = 10_000;
        string[] labels = Labels(inputs, orderOf)
            ?? throw GgmException.Invalid("The fit is over time, so the new data need each row's `time`.");
        inputs.Text("time.kind");
        string[]? levels = RegionIds.Read(inputs, "time.levels");
        PeriodScale scale =
            periods.Scale is LevelScale own && levels is not null && levels.AsSpan().StartsWith(own.Levels)
                ? new LevelScale(levels)
                : periods.Scale;
        string Fault(string label) =>
            $"The new period '{label}' is not one of the fit's, nor does it continue them: {periods.Labels[0]}, {periods.Labels[1]} and so on."
            + (scale is LevelScale ? " A later level must follow all the fit's in the ordered factor." : "");
        return
        [
            .. Positions(scale, labels, Fault)
                .Zip(labels, (position, label) =>
                    Math.DivRem(position - periods.First, periods.Step) is (>= 0 and long period, 0)
                    && period < periods.Count + MostAhead
                        ? (int)period
                        : throw GgmException.Invalid(Fault(label))
                ),
        ];
    }

    private static string[]? Labels(Inputs inputs, Func<string, int[]> orderOf)
    {
        string[]? labels = RegionIds.Read(inputs, "time") is string[] given
            ? Array.ConvertAll(orderOf("time"), row => given[row])
            : null;
        return labels is not null && Array.IndexOf(labels, "") is >= 0 and int empty
            ? throw GgmException.Invalid($"`time` is missing in row {empty + 1:N0} of {labels.Length:N0}.")
            : labels;
    }

    private static PeriodScale ScaleOf(Inputs inputs, string[] labels, string source) =>
        RegionIds.Read(inputs, "time.levels") is string[] levels ? new LevelScale(levels)
        : inputs.Text("time.kind") == "date" ? DateScale.Of(labels.Distinct())
        : inputs.Find("time")!.Kind != ValueKind.Text ? new NumberScale()
        : throw GgmException.Invalid(
            $"{source} is text or an unordered factor, such as '{labels[0]}', which has no order in time. Convert it to whole numbers, dates or an ordered factor."
        );

    private static long[] Positions(PeriodScale scale, string[] labels, Func<string, string> fault)
    {
        Dictionary<string, long> found = labels
            .Distinct()
            .ToDictionary(label => label, label => scale.Position(label) ?? throw GgmException.Invalid(fault(label)));
        return Array.ConvertAll(labels, label => found[label]);
    }
}
