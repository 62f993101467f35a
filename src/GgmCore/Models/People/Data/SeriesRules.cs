using GgmCore.Exchange;

namespace GgmCore.Models.People.Data;

/// <summary>Refuses series from which the lagged effects cannot be learned.</summary>
internal static class SeriesRules
{
    public static void Require(Timeline timeline, (string Label, int[] Rows)[] people, int[][] depths, int lags)
    {
        if (people.Length == 0)
        {
            throw GgmException.Invalid("`data` has no row with an answer.");
        }
        (string label, int[] longest) = people.MaxBy(person => person.Rows.Length);
        string who = label == "" ? "the series" : $"person '{label}'";
        if (!depths.Any(own => own.Contains(lags)))
        {
            throw GgmException.Invalid(
                $"There is no usable pair of rows: no row with answers directly follows {(lags == 1 ? "another" : $"{lags} others")} "
                    + $"of the same person and day. {Cause(timeline, longest, who, people.Length == 1)}"
            );
        }
        // One more row tells a person's stable level from what carries over.
        if (people.Length > 1 && longest.Length < lags + 2)
        {
            throw GgmException.Invalid(
                lags == 0
                    ? "Every person has only one row, so nothing varies within people. For independent rows, use ggm_fit."
                    : $"With {Wording.Count(lags, "lag")}, {lags + 2} waves are needed to tell people's stable levels from the lagged "
                        + $"effects, but nobody has more than the {longest.Length} rows of {who}."
            );
        }
    }

    private static string Cause(Timeline timeline, int[] rows, string who, bool isAlone)
    {
        long[] steps =
        [
            .. rows.Zip(rows.Skip(1), (first, second) => (First: timeline[first], Second: timeline[second]))
                .Where(pair => pair.First.Day == pair.Second.Day)
                .Select(pair => pair.Second.Time - pair.First.Time),
        ];
        return rows.Length < 2
            ? isAlone
                ? "A series must start with a complete row, and go on."
                : "Nobody has two rows. For independent rows, use ggm_fit."
            : steps is []
                ? $"Each row of {who} has its own `day`. For one row a day, pass the days as `time`."
                : steps.Min() > 1
                    ? $"The rows of {who} are at least {steps.Min():N0} steps apart. Number the beeps, scans or waves 1, 2, 3."
                    : "Use fewer `lags`.";
    }
}
