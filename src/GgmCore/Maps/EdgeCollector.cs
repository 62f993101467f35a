using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>Gathers pairs of ids into a map.</summary>
internal sealed class EdgeCollector
{
    private readonly OrderedDictionary<string, int> positions = [];
    private readonly List<(int From, int To)> links = [];

    /// <summary>In order of first appearance.</summary>
    public string[] Ids => [.. positions.Keys];

    /// <summary>In order of first appearance as the first of a pair, which is the order of the source table.</summary>
    public string[] IdsByOrigin =>
        [.. links.Select(link => positions.GetAt(link.From).Key).Concat(positions.Keys).Distinct()];

    /// <summary>
    /// Adds a pair, or says what is wrong with it. An id with no partner names an island, and a zero weight names both
    /// regions without joining them.
    /// </summary>
    public string? TryAdd(string from, string to, string? weight)
    {
        if (from.Length == 0)
        {
            return "the first id is missing";
        }

        // A row of totals has a label, no second id and a number.
        if (to.Length == 0 && weight is not null && IsEdge(weight) == true)
        {
            return $"{MapText.Quote(from)} has a weight but no second id";
        }

        if ((to.Length == 0 ? false : IsEdge(weight ?? "1")) is not bool isEdge)
        {
            return $"the weight {MapText.Quote(weight!)} is not a number";
        }

        int first = PositionOf(from),
            second = to.Length == 0 ? first : PositionOf(to);
        links.Add((first, isEdge ? second : first));
        MapLimits.RequireLinks(links.Count);
        return null;
    }

    /// <summary>An edge list, unless all the regions are known.</summary>
    public RegionMap ToMap(string[]? regions, bool mayListPairsOnce, Results notices)
    {
        if (regions is null)
        {
            return RegionMap.Of(Ids, MapKind.EdgeList, links, mayListPairsOnce, notices);
        }

        var index = new IdIndex(regions);
        int[] at = Array.ConvertAll(Ids, id =>
            index.Find(id) is >= 0 and int region
                ? region
                : throw GgmException.Invalid($"The map has an edge to '{id}', which is not among its ids.")
        );
        List<(int, int)> moved = links.ConvertAll(link => (at[link.From], at[link.To]));
        return RegionMap.Of(regions, MapKind.Labelled, moved, mayListPairsOnce, notices);
    }

    /// <summary>Only zero matters in a weight, so its decimal and thousands marks are of no account.</summary>
    public static bool? IsEdge(string written) =>
        double.TryParse(string.Concat(written.Split(',', '.', ' ', '\u00A0')), out double weight)
        && !double.IsNaN(weight)
            ? weight != 0
        : bool.TryParse(written, out bool isEdge) ? isEdge
        : null;

    private int PositionOf(string id)
    {
        positions.TryAdd(id, positions.Count, out int position);
        MapLimits.RequireRegions(positions.Count);
        return position;
    }
}
