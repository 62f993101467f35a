using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Models.People.Data;

/// <summary>Whose a row is, and when it was taken. A label is empty where its column was not named.</summary>
internal readonly record struct Occasion(string Person, string Day, long Time)
{
    public Occasion Previous => this with { Time = Time - 1 };
}

/// <summary>The rows of a table, by person and in the order of time.</summary>
internal sealed class Timeline
{
    /// <summary>Whole numbers are exact up to here.</summary>
    private const double LatestTime = 1e15;

    /// <summary>A row without answers needs no keys. Without `time`, each row of a person takes one step.</summary>
    public Timeline(Table table, KeyColumns keys, bool[] isEmpty)
    {
        (Column? people, Column? days) = (Labels(table, "id", keys.Id), Labels(table, "day", keys.Day));
        Column? times = keys.Time is null ? null : Times(table, keys.Time);
        Dictionary<string, long> steps = [];
        Occasion? Read(int row)
        {
            (string person, string day) = (people?.Label(row) ?? "", days?.Label(row) ?? "");
            double time = times?.Cells[row] ?? (steps[person] = steps.GetValueOrDefault(person) + 1);
            string? missing =
                people is not null && string.IsNullOrWhiteSpace(person) ? keys.Id
                : days is not null && string.IsNullOrWhiteSpace(day) ? keys.Day
                : double.IsNaN(time) ? keys.Time
                : null;
            string Where() =>
                $"in row {table.NumberOf(row)}{Prose.If(missing != keys.Id && keys.Id is not null, $", of {keys.Describe(person)}")}";
            return missing is not null
                ? isEmpty[row]
                    ? null
                    : throw GgmException.Invalid($"'{missing}' is missing {Where()}. Fill it in, or leave out the row.")
                : double.IsInteger(time) && Math.Abs(time) < LatestTime
                    ? new Occasion(person, day, (long)time)
                    : throw GgmException.Invalid(
                        $"`time` must count whole steps, but '{keys.Time}' is {time} {Where()}. Number the beeps, scans or waves 1, 2, 3."
                    );
        }
        Occasions = [.. Enumerable.Range(0, table.Rows).Select(Read)];

        // Among texts the shorter come first, so that "Day 9" precedes "Day 10".
        bool areTexts = keys.Day is not null && table.Named("day", keys.Day).IsText;
        (int, double) DayOrder(int row) =>
            days is null || times is null ? default : (areTexts ? this[row].Day.Length : 0, days.Cells[row]);
        People =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Where(row => Occasions[row] is not null)
                .OrderBy(row => (people?.Cells[row] ?? 0, DayOrder(row), this[row].Time))
                .GroupBy(row => this[row].Person, (label, rows) => (label, rows.ToArray())),
        ];
        Array.ForEach(People, person => RefuseRepeats(table, keys, Array.FindAll(person.Rows, row => !isEmpty[row])));
    }

    /// <summary>Null for an empty row that lacks a key.</summary>
    public Occasion?[] Occasions { get; }

    /// <summary>In the order of their labels, and each one's rows from the first to the last.</summary>
    public (string Label, int[] Rows)[] People { get; }

    public Occasion this[int row] => Occasions[row]!.Value;

    private static Column? Labels(Table table, string input, string? name) =>
        (name is null ? null : table.Named(input, name)) switch
        {
            null => null,
            Column given when given.IsNumber || given.IsFactor || given.IsText => given.AsFactor(),
            Column other => throw GgmException.Invalid(
                $"`{input}` names '{name}', which is of type '{other.Kind}'. Convert it to numbers or text."
            ),
        };

    private static Column Times(Table table, string name) =>
        table.Named("time", name) is var given && given.Kind is "numeric" or "ordered"
            ? given
            : throw GgmException.Invalid(
                $"`time` must count whole steps, but '{name}' is of type '{given.Kind}'. Number the beeps, scans or waves 1, 2, 3."
            );

    private void RefuseRepeats(Table table, KeyColumns keys, int[] rows)
    {
        foreach ((int first, int second) in rows.Zip(rows.Skip(1)).Where(pair => this[pair.First] == this[pair.Second]))
        {
            string advice =
                keys.Id is null ? "If the rows are of several people, name their column as `id`."
                : keys.Day is null ? "If the count starts again each day, name that column as `day`."
                : "If the study has several periods, give each day its own number.";
            throw GgmException.Invalid(
                $"Rows {table.NumberOf(first)} and {table.NumberOf(second)} both have {keys.Time} {this[first].Time} for "
                    + $"{keys.Describe(this[first].Person, this[first].Day)}. {advice} Otherwise leave out one of them."
            );
        }
    }
}
