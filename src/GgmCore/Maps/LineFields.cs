using System.Text;

namespace GgmCore.Maps;

/// <summary>Splits a line into trimmed fields, which may be quoted as in CSV.</summary>
internal static class LineFields
{
    /// <summary>The separator that stands for any run of white space.</summary>
    public const char Space = ' ';

    public static List<string> Split(MapText file, MapLine line, char separator = Space) =>
        TrySplit(line.Text, separator)
        ?? throw file.Fault(line.Number, "a quotation mark is out of place, or there are too many fields");

    public static List<string>? TrySplit(ReadOnlySpan<char> rest, char separator)
    {
        List<string> fields = [];
        while (fields.Count < MapLimits.MostLineFields)
        {
            rest = separator == '\t' ? rest.TrimStart(' ') : rest.TrimStart();
            string? quoted = TakeQuoted(ref rest);
            if (quoted is null && rest is ['"', ..])
            {
                return null;
            }

            int end = 0;
            while (end < rest.Length && !(separator == Space ? char.IsWhiteSpace(rest[end]) : rest[end] == separator))
            {
                end++;
            }

            if (quoted is not null && !rest[..end].IsWhiteSpace())
            {
                return null;
            }

            fields.Add(quoted?.Trim() ?? rest[..end].Trim().ToString());
            if (end == rest.Length)
            {
                return fields;
            }

            rest = rest[(end + 1)..];
        }

        return null;
    }

    /// <summary>Takes a field in double quotes, in which a doubled quote stands for one.</summary>
    private static string? TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        if (rest is not ['"', ..])
        {
            return null;
        }

        var field = new StringBuilder();
        for (int at = 1; at < rest.Length; at++)
        {
            if (rest[at] == '"' && rest[++at..] is not ['"', ..])
            {
                rest = rest[at..];
                return field.ToString();
            }

            field.Append(rest[at]);
        }

        return null;
    }
}
