using GgmCore.Exchange;

namespace GgmCore.Maps.Matching;

/// <summary>Matches the rows with a map's ids, and says what is wrong if they do not fit.</summary>
internal sealed class IdMatcher(RowIdentity rows, Results notices)
{
    /// <summary>The assignment of a map with true ids: by the rows' ids, or by position if they have none.</summary>
    public Assignment OnlyAssignment(RegionMap map, bool isEdgeList)
    {
        if (rows.Ids is null)
        {
            return map.Size == rows.Count ? Assignment.ByPosition(map, rows) : throw SizesDiffer(map);
        }

        if (map.Size == rows.Count && AreLeftByFiltering(new IdIndex(map.Ids)))
        {
            return Assignment.ByPosition(map, rows);
        }

        // A list of record numbers lacks those of its islands.
        return isEdgeList && rows.MayBeOldRowNumbers(2 * map.Size)
            ? Assignment.ByRowNumbers(Positions(map), rows, mayBeOtherNumbers: map.Size > rows.Count)
            : new Assignment(Positions(map), $"by {rows.Source}");
    }

    public int[] Positions(RegionMap map)
    {
        string[] ids = rows.Ids!;
        var index = new IdIndex(map.Ids);
        if (index.FindEach(ids) is not int[] positions)
        {
            string[] absent = [.. ids.Where(id => index.Find(id) < 0)];
            throw absent.Length > 0
                ? NotOnMap(absent, map)
                : Repeated(ids.GroupBy(index.Find).First(same => same.Count() > 1));
        }

        TellRespelling(ids.Select((id, row) => (id, map.Ids[positions[row]])));
        return positions;
    }

    /// <summary>Checks an assumed order against true ids in columns that the user did not name.</summary>
    /// <returns>Whether such a column confirms it. One that contradicts it is an error.</returns>
    public bool Confirms(Assignment assumed, RegionMap map, PolygonKeys polygons, bool mayRefuse)
    {
        IdIndex? own = map.IsNumbered ? null : new IdIndex(map.Ids);
        bool confirmed = false;
        foreach ((string name, string[] ids) in rows.Keys)
        {
            int[]? onMap = own?.FindEach(ids),
                onPolygons = polygons.Named(name) is string[] theirs ? new IdIndex(theirs).FindEach(ids) : null;
            if (new[] { onMap, onPolygons }.Any(found => found?.SequenceEqual(assumed.Positions) == false))
            {
                if (!mayRefuse)
                {
                    return false;
                }

                throw GgmException.Invalid(
                    $"The rows cannot be matched with the map {assumed.How}: the column '{name}' holds the map's ids "
                        + $"in another order. {RowIdentity.Advice(name)}"
                );
            }

            confirmed |= onMap is not null;
        }

        return confirmed;
    }

    public GgmException SizesDiffer(RegionMap map) =>
        GgmException.Invalid(
            $"The data have {Wording.Count(rows.Count, rows.PlaceOfRow.Length > rows.Count ? "region" : "row")} and the "
                + $"map {Wording.Count(map.Size, "region")}, so they cannot be matched by position."
                + (ColumnAdvice(map) ?? (rows.IsStated ? " Label the map with the regions' ids." : " Give `region`."))
        );

    public GgmException Repeated(IEnumerable<string> spellings) =>
        GgmException.Invalid(
            $"Each region must appear once in {rows.Source}, but one is repeated as {Wording.List(spellings)}."
        );

    public GgmException NotOnMap(string[] absent, RegionMap map, string remark = "")
    {
        string[] unused = [.. map.Ids.ExceptBy(rows.Ids!.Select(RegionIds.Plain), RegionIds.Plain)];
        string hint =
            RegionIds.NumberingOf(map.Ids) is int first && RegionIds.NumberingOf(rows.Ids!) == 1 - first
                ? $" The map counts from {first} and the data from {1 - first}."
            : RegionIds.IsWhole(absent[0]) || absent[0].Length > 100 ? ""
            : Wording.Suggestion(absent[0].ToLowerInvariant(), unused.Where(id => id.Length <= 100).Take(10_000));
        string otherwise =
            map.IsNumbered ? " If the map only numbers its regions, label it with their ids."
            : absent.Length < rows.Count ? ""
            : " If the rows are in the map's order, give the map's own ids as `region`.";
        return GgmException.Invalid(
            $"{Wording.Count(absent.Length, "id")} in {rows.Source} {(absent.Length == 1 ? "is" : "are")} not on the "
                + $"map: {Wording.List(absent)}."
                + (unused.Length > 0 ? $" On the map but not in the data: {Wording.List(unused)}." : "")
                + hint
                + (ColumnAdvice(map) ?? otherwise)
                + remark
        );
    }

    public void TellRespelling(IEnumerable<(string Row, string Map)> matches)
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

    /// <summary>Whether the row names are rising row numbers, which meet the map's ids by chance or not at all.</summary>
    private bool AreLeftByFiltering(IdIndex map)
    {
        string[] ids = rows.Ids!;
        int found = ids.Count(id => map.Find(id) >= 0);
        return rows.MayBeOldRowNumbers(RowIdentity.MostThinning * rows.Count)
            && !rows.WereReordered
            && found < ids.Length
            && (found == 0 || RegionIds.AsNumber(ids[^1]) - RegionIds.AsNumber(ids[0]) < ids.Length);
    }

    /// <summary>Any column of small numbers would fit a map that only counts its regions, so that has no advice.</summary>
    private string? ColumnAdvice(RegionMap map)
    {
        var index = new IdIndex(map.Ids);
        return !map.IsNumbered && rows.Keys.Find(key => index.FindEach(key.Ids) is not null).Name is string column
            ? $" The column '{column}' holds ids of the map. {RowIdentity.Advice(column)}"
            : null;
    }
}
