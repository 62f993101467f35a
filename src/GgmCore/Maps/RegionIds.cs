using System.Globalization;
using System.Text.RegularExpressions;
using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>Region ids are text. A missing one is empty.</summary>
public static partial class RegionIds
{
    private const double LargestExact = 1L << 53;

    /// <summary>A vector of numbers or text as ids, or null if it was not given.</summary>
    public static string[]? Read(Inputs inputs, string name) =>
        inputs.Find(name) switch
        {
            null => null,
            { Shape: [_, not 1, ..] } value => throw GgmException.Invalid(
                $"`{name}` must be a vector of ids, was {value.DescribeShape()}."
            ),
            { Items: string[] texts } => FromTexts(texts),
            _ => FromNumbers(inputs.Numbers(name)!.Items, name),
        };

    public static string[] FromTexts(string[] texts) => Array.ConvertAll(texts, text => text.Trim());

    public static string[] FromNumbers(double[] numbers, string name) =>
        Array.ConvertAll(numbers, number =>
            Math.Abs(number) > LargestExact
                ? throw GgmException.Invalid(
                    $"`{name}` holds the id {number}, which is too large for a number to keep exactly. Give ids as text."
                )
                : FromNumber(number)
        );

    /// <summary>Whole numbers are written in full: 100000, never 1e+05.</summary>
    public static string FromNumber(double number) =>
        double.IsNaN(number) ? ""
        : double.IsInteger(number) && Math.Abs(number) <= LargestExact ? ((long)number).ToString()
        : number.ToString();

    public static string[] Numbered(int count, int first) =>
        [.. Enumerable.Range(first, count).Select(number => number.ToString())];

    /// <summary>What a whole number's spellings share: 01001, 1001.0 and 1.001e+03 all give 1001.</summary>
    public static string Plain(string id)
    {
        if (id.Length == 0 || !char.IsAsciiDigit(id[0]) || (id[0] != '0' && IsDigits(id)))
        {
            return id;
        }

        if (PaddedWhole().Match(id) is { Success: true } whole)
        {
            return whole.Groups[1].Value.TrimStart('0') is [_, ..] digits ? digits : "0";
        }

        return
            Scientific().IsMatch(id) && double.Parse(id) is <= LargestExact and var number && double.IsInteger(number)
            ? FromNumber(number)
            : id;
    }

    public static bool IsWhole(string id) => IsDigits(Plain(id));

    /// <summary>The id as a number from 0, or -1 if it is none.</summary>
    public static int AsNumber(string id) =>
        int.TryParse(Plain(id), NumberStyles.None, null, out int number) ? number : -1;

    /// <summary>The first number, if these ids are 0 to n - 1 or 1 to n in any order.</summary>
    public static int? NumberingOf(string[] ids)
    {
        int[] numbers = [.. ids.Select(AsNumber).Order()];
        return numbers is [0 or 1, ..] && numbers.SequenceEqual(Enumerable.Range(numbers[0], ids.Length))
            ? numbers[0]
            : null;
    }

    /// <summary>Whether these are the numbers of all the rows, out of order.</summary>
    public static bool AreShuffledNumbers(string[] ids) =>
        NumberingOf(ids) is int first && !ids.Select(AsNumber).SequenceEqual(Enumerable.Range(first, ids.Length));

    /// <summary>Whether these ids, as numbers, never fall.</summary>
    public static bool AreRising(string[] ids) =>
        Array.ConvertAll(ids, AsNumber) is var numbers && numbers.SequenceEqual(numbers.Order());

    /// <summary>The ids' positions in rising order: whole numbers by value, then the rest by code point.</summary>
    public static int[] SortedOrder(string[] ids)
    {
        string[] plain = Array.ConvertAll(ids, Plain);
        return
        [
            .. Enumerable
                .Range(0, ids.Length)
                .OrderBy(k => IsDigits(plain[k]) ? plain[k].Length : int.MaxValue)
                .ThenBy(k => plain[k], StringComparer.Ordinal)
                .ThenBy(k => ids[k], StringComparer.Ordinal),
        ];
    }

    public static bool AreDistinct(string[] ids) => !ids.Contains("") && ids.Distinct().Count() == ids.Length;

    public static void RequirePresent(string[] ids, string source)
    {
        if (Array.IndexOf(ids, "") is >= 0 and int empty)
        {
            throw GgmException.Invalid($"An id is missing in {source}: number {empty + 1:N0} of {ids.Length:N0}.");
        }
    }

    public static void RequireDistinct(string[] ids, string source, string advice = "")
    {
        RequirePresent(ids, source);
        string[] repeated = [.. ids.CountBy(id => id).Where(tally => tally.Value > 1).Select(tally => tally.Key)];
        if (repeated.Length > 0)
        {
            throw GgmException.Invalid(
                $"Each region must appear once in {source}, but {Wording.List(repeated)} "
                    + $"{(repeated.Length == 1 ? "is" : "are")} repeated.{advice}"
            );
        }
    }

    private static bool IsDigits(string id) => id.Length > 0 && !id.AsSpan().ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"^([0-9]+)(\.0+)?\z")]
    private static partial Regex PaddedWhole();

    // The sign is required, so that a code such as 12E3 stays a code.
    [GeneratedRegex(@"^[0-9](\.[0-9]+)?[eE]\+[0-9]{2}\z")]
    private static partial Regex Scientific();
}
