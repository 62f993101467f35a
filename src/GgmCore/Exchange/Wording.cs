namespace GgmCore.Exchange;

/// <summary>The pieces that messages are made of.</summary>
public static class Wording
{
    /// <summary>'a', 'b' and 'c', or the first few and a count of the rest.</summary>
    public static string List(IEnumerable<string> items, int most = 5, string conjunction = "and")
    {
        string[] quoted = [.. items.Select(item => $"'{item}'")];
        return quoted.Length <= 1 ? string.Concat(quoted)
            : quoted.Length > most ? $"{string.Join(", ", quoted[..most])} and {quoted.Length - most} more"
            : $"{string.Join(", ", quoted[..^1])} {conjunction} {quoted[^1]}";
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>" Did you mean 'x'?", or nothing if no known word is near.</summary>
    public static string Suggestion(string word, IEnumerable<string> known)
    {
        string? nearest = known.MinBy(candidate => EditDistance(word, candidate));
        return nearest is not null && EditDistance(word, nearest) <= Math.Max(2, nearest.Length / 3)
            ? $" Did you mean '{nearest}'?"
            : "";
    }

    /// <summary>Indented lines of aligned columns: the first few to the left, and numbers to the right.</summary>
    public static IEnumerable<string> Table(IReadOnlyList<string[]> rows, int textColumns)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row =>
            "  "
            + string.Join(
                "  ",
                row.Select((cell, k) => k < textColumns ? cell.PadRight(widths[k]) : cell.PadLeft(widths[k]))
            )
        );
    }

    private static int EditDistance(string first, string second)
    {
        int[] costs = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = costs[0]++;
            for (int k = 1; k <= second.Length; k++)
            {
                int replace = diagonal + (char.ToLowerInvariant(letter) == second[k - 1] ? 0 : 1);
                diagonal = costs[k];
                costs[k] = Math.Min(replace, 1 + Math.Min(costs[k], costs[k - 1]));
            }
        }

        return costs[^1];
    }
}
