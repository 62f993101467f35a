using System.Text.RegularExpressions;
using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>
/// WinBUGS and GeoBUGS data: the vectors num = c(...) and adj = c(...), in either order and among anything else.
/// Region k, from 1, has the next num[k] entries of adj as its neighbours.
/// </summary>
internal static partial class WinBugsFormat
{
    public static bool Recognises(MapText file) => file.Lines.Any(line => Opening().IsMatch(line.Text));

    public static RegionMap Parse(MapText file, Results notices)
    {
        string text = string.Join('\n', file.Lines.Select(line => line.Text.Split('#')[0]));
        List<int> counts = Wholes(file, text, "num"),
            adjacent = Wholes(file, text, "adj");
        long total = counts.Sum(count => (long)count);
        if (total != adjacent.Count)
        {
            throw file.Fault($"`num` adds up to {total:N0}, but `adj` has {adjacent.Count:N0} entries");
        }

        if (Total().Match(text) is { Success: true } stated && RegionIds.AsNumber(stated.Groups[1].Value) != total)
        {
            throw file.Fault($"`sumNumNeigh` is {MapText.Quote(stated.Groups[1].Value)}, but `num` adds up to {total}");
        }

        List<double>? weights = Numbers(file, text, "weights");
        if (weights is not null && weights.Count != total)
        {
            throw file.Fault($"`weights` has {weights.Count:N0} entries, but `adj` has {total:N0}");
        }

        MapLimits.RequireRegions(counts.Count);
        List<(int, int)> links = [];
        for (int region = 0, next = 0; region < counts.Count; region++)
        {
            for (int end = next + counts[region]; next < end; next++)
            {
                if (adjacent[next] < 1 || adjacent[next] > counts.Count)
                {
                    throw file.Fault(
                        $"region {region + 1} has the neighbour {adjacent[next]}, but the regions are numbered from 1 "
                            + $"to {counts.Count}"
                    );
                }

                links.Add((region, weights?[next] == 0 ? region : adjacent[next] - 1));
            }
        }

        return RegionMap.Of(
            RegionIds.Numbered(counts.Count, 1),
            MapKind.Labelled,
            links,
            mayListPairsOnce: false,
            notices
        );
    }

    private static List<int> Wholes(MapText file, string text, string name) =>
        (Numbers(file, text, name) ?? throw file.Fault($"it has no vector `{name} = c(...)`")).ConvertAll(number =>
            number is >= 0 and <= int.MaxValue && double.IsInteger(number)
                ? (int)number
                : throw file.Fault($"`{name}` must hold whole numbers from 0, but holds {number}")
        );

    private static List<double>? Numbers(MapText file, string text, string name)
    {
        Match[] openings = [.. Opening().Matches(text).Where(match => match.Groups[1].Value == name).Take(2)];
        if (openings is not [Match opening])
        {
            return openings.Length == 0 ? null : throw file.Fault($"it has more than one vector `{name}`");
        }

        ReadOnlySpan<char> body = text.AsSpan(opening.Index + opening.Length);
        body = body.IndexOf(')') is >= 0 and int end ? body[..end] : throw file.Fault($"`{name}` is not closed");
        List<double> numbers = [];
        foreach (Range range in body.SplitAny(", \t\n\u00A0"))
        {
            // R marks an integer with L.
            if (body[range] is [_, ..] entry)
            {
                numbers.Add(
                    double.TryParse(entry.TrimEnd('L'), out double number) && double.IsFinite(number)
                        ? number
                        : throw file.Fault($"`{name}` holds {MapText.Quote(entry.ToString())}, which is not a number")
                );
                MapLimits.RequireLinks(numbers.Count);
            }
        }

        return numbers;
    }

    [GeneratedRegex(@"(?<![\w.])(adj|num|weights)[""`]?\s*(?:=|<-)\s*c\s*\(")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\bsumNumNeigh\s*=\s*([0-9][0-9.eE+]*)")]
    private static partial Regex Total();
}
