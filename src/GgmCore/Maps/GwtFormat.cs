using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>GWT files: a header, then "from to weight" on each line. Islands are counted but not named.</summary>
internal static class GwtFormat
{
    public static RegionMap Parse(MapText file, MapHeader header, Results notices)
    {
        var list = new EdgeCollector();
        foreach (MapLine line in file.Lines.Skip(1))
        {
            string? problem = LineFields.Split(file, line) is [string from, string to, string weight]
                ? list.TryAdd(from, to, weight)
                : $"there must be two ids and a weight, not {MapText.Quote(line.Text)}";
            if (problem is not null)
            {
                throw file.Fault(line.Number, problem);
            }
        }

        string[] seen = list.Ids;
        if (seen.Length > header.Regions || seen.Length == 0)
        {
            throw file.Fault($"its header counts {header.Regions:N0} regions, but it names {seen.Length:N0}");
        }

        string[]? all = Numbering(seen, header.Regions) ?? (seen.Length == header.Regions ? list.IdsByOrigin : null);
        if (seen.Length < header.Regions)
        {
            notices.Tell(
                "islands",
                $"The file lists neighbours for {seen.Length:N0} of its {header.Regions:N0} regions. The rest are "
                    + "islands, unless the file was cut short."
            );
        }

        return list.ToMap(all, mayListPairsOnce: false, notices);
    }

    /// <summary>0 to n - 1 or 1 to n, if the ids show which. That names the islands too.</summary>
    private static string[]? Numbering(string[] ids, int regions)
    {
        int first = ids.Contains("0") ? 0 : 1;
        string[] numbers = RegionIds.Numbered(regions, first);
        return (first == 0 || ids.Contains(numbers[^1])) && !ids.Except(numbers).Any() ? numbers : null;
    }
}
