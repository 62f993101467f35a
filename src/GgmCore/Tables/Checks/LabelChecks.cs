using System.Globalization;
using System.Text.RegularExpressions;
using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>Finds faults in the labels of levels, groups and regions. The levels must be those that occur.</summary>
internal static partial class LabelChecks
{
    /// <summary>The one common scale whose words are in alphabetical order.</summary>
    private static readonly string[] Severities = ["absent", "mild", "moderate", "severe", "very severe"];

    /// <summary>Labels that are equal but for case or spaces.</summary>
    public static Finding? Similar(string name, IEnumerable<string> labels) =>
        labels.GroupBy(Folded).Where(same => same.Skip(1).Any()).ToArray() is [_, ..] sets
            ? new Finding(
                "similar_labels",
                [name],
                $"Some labels of '{name}' differ only in case or spaces, and are taken as different: "
                    + $"{Wording.Clauses(sets, same => Wording.List(same))}. If they mean the same, spell them alike."
            )
            : null;

    /// <summary>Levels that stand for no answer. `takenAs` says what the model makes of them.</summary>
    public static Finding? Missing(IEnumerable<Column> factors, string takenAs, string remedy) =>
        Having(factors, levels => levels.Any(level => IsNoAnswer(level, levels))) is [_, ..] found
            ? new Finding(
                "missing_level",
                Array.ConvertAll(found, each => each.Name),
                $"A level seems to stand for a missing answer, but is taken as {takenAs}: "
                    + Wording.Clauses(found, each =>
                        $"'{each.Name}' has {Wording.List(each.Texts.Where(level => IsNoAnswer(level, each.Texts)))}"
                    )
                    + $". {remedy}"
            )
            : null;

    /// <summary>A factor that was made from text has its levels sorted, unless they were given.</summary>
    public static Finding? Alphabetical(IEnumerable<Column> ordered) =>
        Having(ordered, AreSortedByAccident) is [_, ..] found
            ? new Finding(
                "level_order",
                Array.ConvertAll(found, each => each.Name),
                $"The levels of {Wording.List(found.Select(each => each.Name))} are in alphabetical order, which is "
                    + $"taken as their rank: {Wording.Few(found[0].Texts, 7, " < ")}. If that is wrong, so are their edges: list "
                    + "the levels from low to high when you make the factor."
            )
            : null;

    private static Column[] Having(IEnumerable<Column> factors, Func<string[], bool> test) =>
        [.. factors.Where(each => test(each.Texts))];

    private static string Folded(string label) =>
        string.Concat(label.Where(letter => !char.IsWhiteSpace(letter))).ToLowerInvariant();

    private static bool IsNoAnswer(string level, string[] all)
    {
        if (NumberIn(level.Trim(), whole: true) is not double code)
        {
            return NoAnswer().IsMatch(string.Concat(level.Where(char.IsLetter)));
        }

        if (!Code().IsMatch($"{code}"))
        {
            return false;
        }

        // A code stands apart from the other numbers. Two labels such as -1 and 1 are only a contrast.
        double[] others =
        [
            .. all.Select(each => NumberIn(each.Trim(), whole: true) ?? code).Where(each => each != code).Order(),
        ];
        double step = others.Zip(others.Skip(1), (low, high) => high - low).DefaultIfEmpty(1).Max();
        return (all.Length > 2 || Math.Abs(code) > 10) && others.All(other => Math.Abs(code - other) >= 2 * step);
    }

    /// <summary>Numbered levels must rise or fall. Letters and Roman numerals sort rightly, and words seldom do.</summary>
    private static bool AreSortedByAccident(string[] levels)
    {
        string[] lower = Array.ConvertAll(levels, level => level.Trim().ToLowerInvariant());
        if (levels.Length < 3 || !(IsSorted(levels) || IsSorted(lower)))
        {
            return false;
        }

        double[] numbers = [.. lower.Select(level => NumberIn(level, whole: false)).OfType<double>()];
        return numbers.Length == levels.Length
            ? !numbers.SequenceEqual(numbers.Order()) && !numbers.SequenceEqual(numbers.OrderDescending())
            : !lower.All(level => Lettered().IsMatch(level)) && lower.Except(Severities).Any();
    }

    private static bool IsSorted(string[] texts) => texts.SequenceEqual(texts.Order(StringComparer.Ordinal));

    /// <summary>The first number in a label, or null. With `whole`, the label must hold nothing else.</summary>
    private static double? NumberIn(string label, bool whole) =>
        Number().Match(label) is { Success: true } found && (!whole || found.Length == label.Length)
            ? double.Parse(found.Value, CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(@"(^-)?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("^(-1|-?9+[6-8]?|-?77+|-?88+|-[78])$")]
    private static partial Regex Code();

    [GeneratedRegex(@"(^|\s)([a-z]|[ivx]+[a-c]?)$|^[a-z][.):_]")]
    private static partial Regex Lettered();

    [GeneratedRegex(
        "^(na|nan|null|dk|dkna|unknown|missing.*|refus.*|declined.*|skipped|no(answer|response|opinion)|not(applicable|answered|asked|stated|known|reported)|(i?don?t|i?donot)(know|wish|want).*|i?prefernot.*|can(no)?t(say|choose))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoAnswer();
}
