using GgmCore.Exchange;
using GgmCore.Graphs.Maps;

namespace GgmCore.Models.Mcar.Input;

/// <summary>A map with all its regions, and each row's position on it.</summary>
internal sealed record Placement(RegionMap Map, int[] Positions);

/// <summary>Puts rows on the map. Where two readings are possible it refuses: a scrambled map looks plausible.</summary>
internal sealed class RegionMatcher(RowIdentity rows, Results notices)
{
    /// <param name="map">As it was given.</param>
    /// <param name="attributes">The columns that came with the map's polygons and could be its ids.</param>
    /// <param name="numbersByDefault">Whether the map's source numbers the regions when it is given no ids.</param>
    public Placement Match(RegionMap map, List<(string Name, string[] Ids)> attributes, bool numbersByDefault)
    {
        if (attributes.Any(key => key.Ids.Length != map.Size))
        {
            throw GgmException.Invalid($"`neighbours.columns` must have a row for each of {map.Size:N0} regions.");
        }

        if (!rows.IsStated && SharedKeysAgree(attributes))
        {
            return new Placement(map, [.. Enumerable.Range(0, rows.Count)]);
        }

        if (numbersByDefault && RegionIds.NumberingOf(map.Ids) is not null && !RegionIds.AreShuffledNumbers(map.Ids))
        {
            map = WithDefaultNumbers(map);
        }

        bool mayBeNumbers = rows.MayBeOldRowNumbers(Math.Max(map.Size, rows.Count));
        if (rows.Ids is not null && !mayBeNumbers && KeyAmong(attributes, map) is string[] key)
        {
            map = map with { Ids = key, Kind = MapKind.Labelled };
        }

        if (map.Kind == MapKind.Unlabelled && rows.IsStated && rows.Count < map.Size && FirstNumberOn(map) is int first)
        {
            notices.Tell("ids", $"The map has no ids, so {rows.Source} was taken to number its regions from {first}.");
            map = map with { Ids = RegionIds.Numbered(map.Size, first), Kind = MapKind.Labelled };
        }

        if (rows.Ids is null || map.Kind == MapKind.Unlabelled)
        {
            return new PositionMatcher(rows, notices).Match(map, attributes);
        }

        Placement placement = ById(map.Kind == MapKind.EdgeList ? EdgeListCompletion.For(map, rows, notices) : map);
        if (mayBeNumbers)
        {
            ConfirmRowNumbers(placement);
        }

        return placement;
    }

    public static void TellRespelling(IEnumerable<(string Row, string Map)> matches, Results notices)
    {
        if (matches.Where(match => match.Row != match.Map).ToArray() is [var example, ..] respelled)
        {
            notices.Tell(
                "ids",
                $"Matched {Wording.Count(respelled.Length, "id")} as numbers, although they are written differently: "
                    + $"for example, '{example.Row}' in the data is '{example.Map}' on the map."
            );
        }
    }

    public static GgmException NotOnMap(string[] absent, RegionMap map, RowIdentity rows, string remark = "")
    {
        string[] unused = [.. map.Ids.ExceptBy(rows.Ids!.Select(RegionIds.Plain), RegionIds.Plain)];
        string hint =
            RegionIds.NumberingOf(map.Ids) is int first && RegionIds.NumberingOf(rows.Ids!) == 1 - first
                ? $" The map counts from {first} and the data from {1 - first}."
            : RegionIds.IsWhole(absent[0]) || absent[0].Length > 100 ? ""
            : Wording.Suggestion(absent[0].ToLowerInvariant(), unused.Where(id => id.Length <= 100).Take(10_000));
        var index = new IdIndex(map.Ids);
        string advice =
            rows.Keys.Find(key => index.FindEach(key.Ids) is not null).Name is string column
                ? $" The column '{column}' holds ids of the map. {RowIdentity.Advice(column)}"
            : absent.Length < rows.Count ? ""
            : " If the rows are in the map's order, give the map's own ids as `region`.";
        return GgmException.Invalid(
            $"{Wording.Count(absent.Length, "id")} in {rows.Source} {(absent.Length == 1 ? "is" : "are")} not on the "
                + $"map: {Wording.List(absent)}."
                + (unused.Length > 0 ? $" On the map but not in the data: {Wording.List(unused)}." : "")
                + hint
                + advice
                + remark
        );
    }

    /// <summary>Whether the data and the map have columns in common, all in one order, as one table's do.</summary>
    private bool SharedKeysAgree(List<(string Name, string[] Ids)> attributes)
    {
        // Two tables in different orders may each have a column that counts its own rows.
        var shared = rows
            .Keys.Where(key => RegionIds.NumberingOf(key.Ids) is null || RegionIds.AreShuffledNumbers(key.Ids))
            .Join(attributes, key => key.Name, key => key.Name, (ours, theirs) => ours.Ids.SequenceEqual(theirs.Ids))
            .ToList();
        return shared.Count > 0 && !shared.Contains(false);
    }

    /// <summary>Numbers that a map got by default count as ids only if the rows use them, or were moved since.</summary>
    private RegionMap WithDefaultNumbers(RegionMap map)
    {
        bool usesNumbers = rows.Ids is not null && rows.Ids.Select(RegionIds.Plain).Intersect(map.Ids).Any();
        if (usesNumbers && rows.IsStated && RegionIds.AreShuffledNumbers(rows.Ids!))
        {
            notices.Tell(
                "ids",
                $"The map only numbers its regions in order, and {rows.Source} was taken to hold those numbers. If it "
                    + "is another numbering, label the map with the regions' ids."
            );
        }

        return usesNumbers || rows.WereReordered ? map : map with { Kind = MapKind.Unlabelled };
    }

    /// <summary>Where the count starts, if the ids can only be numbers of the map's regions.</summary>
    private int? FirstNumberOn(RegionMap map)
    {
        int[] numbers = Array.ConvertAll(rows.Ids!, RegionIds.AsNumber);
        (int least, int most) = (numbers.Min(), numbers.Max());
        return least == 0 && most < map.Size ? 0
            : least > 0 && (most == map.Size || (most < map.Size && rows.FirstIndex == 1)) ? 1
            : null;
    }

    private Placement ById(RegionMap map)
    {
        string[] ids = rows.Ids!;
        var index = new IdIndex(map.Ids);
        if (index.FindEach(ids) is not int[] positions)
        {
            string[] absent = [.. ids.Where(id => index.Find(id) < 0)];
            throw absent.Length > 0
                ? NotOnMap(absent, map, rows)
                : GgmException.Invalid(
                    $"Each region must appear once in {rows.Source}, but one is repeated as "
                        + $"{Wording.List(ids.GroupBy(index.Find).First(same => same.Count() > 1))}."
                );
        }

        TellRespelling(ids.Select((id, row) => (id, map.Ids[positions[row]])), notices);
        return new Placement(map, positions);
    }

    /// <summary>The attribute with the name of the data's ids, or else the one that holds them all.</summary>
    private string[]? KeyAmong(List<(string Name, string[] Ids)> attributes, RegionMap map)
    {
        if (attributes.Find(key => key.Name == rows.Column).Ids is string[] namesake)
        {
            return namesake;
        }

        if (
            map.Kind == MapKind.Labelled
            && !RegionIds.AreShuffledNumbers(map.Ids)
            && new IdIndex(map.Ids).FindEach(rows.Ids!) is not null
        )
        {
            return null;
        }

        var fitting = attributes
            .Select(key => (key.Name, key.Ids, Positions: new IdIndex(key.Ids).FindEach(rows.Ids!)))
            .Where(key => key.Positions is not null)
            .ToArray();
        if (fitting.Any(key => !key.Positions!.SequenceEqual(fitting[0].Positions!)))
        {
            throw GgmException.Invalid(
                $"The ids in {rows.Source} fit the map's columns {Wording.List(fitting.Select(key => key.Name))}, "
                    + "which disagree. Give the ids' column the same name in both, and pass that name as `region`."
            );
        }

        if (fitting.Length == 0)
        {
            return null;
        }

        notices.Tell("ids", $"Matched {rows.Source} with the map's column '{fitting[0].Name}'.");
        return fitting[0].Ids;
    }

    private void ConfirmRowNumbers(Placement placement)
    {
        const string Doubt = "The row names may be old row numbers and not ids";
        var index = new IdIndex(placement.Map.Ids);
        foreach ((string name, string[] ids) in rows.Keys)
        {
            if (index.FindEach(ids) is int[] positions && !positions.SequenceEqual(placement.Positions))
            {
                throw GgmException.Invalid(
                    $"{Doubt}: the column '{name}' holds the map's ids in another order. {RowIdentity.Advice(name)}"
                );
            }
        }

        if (RegionIds.NumberingOf(placement.Map.Ids) == 1 - rows.FirstIndex)
        {
            throw GgmException.Invalid(
                $"{Doubt}: rows count from {rows.FirstIndex}, and the map from {1 - rows.FirstIndex}. Give `region`."
            );
        }

        notices.Tell("ids", "Took the row names, which are numbers, for the map's ids. Give `region` to be sure.");
    }
}
