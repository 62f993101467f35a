using GgmCore.Maps;

namespace GgmCore.Models.Mcar.Data;

/// <summary>Counts the user's periods in whole numbers, so that equal spacing is a constant difference.</summary>
internal abstract record PeriodScale
{
    /// <summary>Null for a label that is not on this scale.</summary>
    public abstract long? Position(string label);

    public abstract string Label(long position);
}

internal sealed record NumberScale : PeriodScale
{
    public override long? Position(string label) => long.TryParse(label, out long number) ? number : null;

    public override string Label(long position) => RegionIds.FromNumber(position);
}

/// <summary>The levels of an ordered factor.</summary>
internal sealed record LevelScale(string[] Levels) : PeriodScale
{
    public override long? Position(string label) => Array.IndexOf(Levels, label) is >= 0 and int level ? level : null;

    public override string Label(long position) => Levels[position];
}

/// <summary>Dates are counted in months if they share a day of the month, where 31 is the last, and otherwise in days.</summary>
internal sealed record DateScale(int? DayOfMonth) : PeriodScale
{
    private const string Format = "yyyy-MM-dd";

    public static DateScale Of(IEnumerable<string> labels)
    {
        DateOnly[] dates = [.. labels.Select(Parse).OfType<DateOnly>()];
        return new(
            dates
                .Select(date => date.Day)
                .Prepend(31)
                .Distinct()
                .Cast<int?>()
                .FirstOrDefault(day => dates.All(date => date == InMonth(MonthOf(date), day!.Value)))
        );
    }

    public override long? Position(string label) =>
        Parse(label) is not DateOnly date ? null
        : DayOfMonth is not int day ? date.DayNumber
        : date == InMonth(MonthOf(date), day) ? MonthOf(date)
        : null;

    public override string Label(long position) =>
        (DayOfMonth is int day ? InMonth((int)position, day) : DateOnly.FromDayNumber((int)position)).ToString(Format);

    private static DateOnly? Parse(string label) =>
        DateOnly.TryParseExact(label, Format, out DateOnly date) ? date : null;

    private static int MonthOf(DateOnly date) => (12 * date.Year) + date.Month - 1;

    private static DateOnly InMonth(int months, int day)
    {
        (int year, int month) = (months / 12, 1 + (months % 12));
        return new DateOnly(year, month, Math.Min(day, DateTime.DaysInMonth(year, month)));
    }
}
