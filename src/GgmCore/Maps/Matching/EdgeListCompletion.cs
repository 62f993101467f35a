using GgmCore.Exchange;
using GgmCore.Graphs;

namespace GgmCore.Maps.Matching;

/// <summary>An edge list cannot show islands, so the data's rows complete it.</summary>
internal static class EdgeListCompletion
{
    public static RegionMap Complete(RegionMap list, RowIdentity rows, Results notices)
    {
        int[] numbers = Array.ConvertAll(list.Ids, RegionIds.AsNumber);
        var index = new IdIndex(rows.Ids ?? []);
        bool allHaveRows = list.Ids.All(id => index.Find(id) >= 0);
        int? rowsFirst = allHaveRows ? RegionIds.NumberingOf(rows.Ids!) : null;
        int first = rowsFirst ?? (numbers.Contains(0) ? 0 : 1),
            size = rows.Ids is not null && list.IsNumbered ? Math.Max(list.Size, rows.Count) : rows.Count;
        if (numbers.Min() < 0 || numbers.Max() >= first + size || (allHaveRows && rowsFirst is null))
        {
            return rows.Ids is null ? throw WithoutIds(list, rows) : OfIds(list, rows, notices);
        }

        if (rowsFirst is null && first > rows.FirstIndex && numbers.Max() < size)
        {
            throw GgmException.Invalid(
                $"The edge list has neither 0 nor {size}, so it may count from 0 or from 1. Give `region`."
            );
        }

        string[] ids = RegionIds.Numbered(size, first);
        TellIslands([.. ids.Except(list.Ids.Select(RegionIds.Plain))], notices);
        foreach ((string spelling, int number) in rows.Ids is null ? [] : list.Ids.Zip(numbers))
        {
            ids[number - first] = spelling;
        }

        return Relabelled(list, ids, Array.ConvertAll(numbers, number => number - first));
    }

    /// <summary>A map of the rows, in their order, and then of the list's regions that have no row.</summary>
    private static RegionMap OfIds(RegionMap list, RowIdentity rows, Results notices)
    {
        var matcher = new IdMatcher(rows, notices);
        string[] ids = rows.Ids!;
        var index = new IdIndex(ids);
        int[] rowOf = Array.ConvertAll(list.Ids, index.Find);
        HashSet<int> listed = [.. rowOf];
        string[] unlisted = [.. ids.Where((_, row) => !listed.Contains(row))];
        if (listed.Contains(-1) && unlisted.Length > 0)
        {
            throw matcher.NotOnMap(
                unlisted,
                list,
                " A row is taken for an island only if every id in the edge list has a row."
            );
        }

        ILookup<string, string> spellings = ids.ToLookup(RegionIds.Plain);
        if (unlisted.Select(id => spellings[RegionIds.Plain(id)]).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw matcher.Repeated(twins);
        }

        string[] withoutRow = [.. list.Ids.Where((_, k) => rowOf[k] < 0).DistinctBy(RegionIds.Plain)];
        if (withoutRow.Contains("NA"))
        {
            throw GgmException.Invalid("The edge list has the id 'NA'. For an island, leave the second id empty.");
        }

        matcher.TellRespelling(list.Ids.Select((id, k) => (rowOf[k] < 0 ? id : ids[rowOf[k]], id)));
        TellIslands(unlisted, notices);
        var others = new IdIndex(withoutRow);
        return Relabelled(
            list,
            [.. ids, .. withoutRow],
            [.. rowOf.Select((row, k) => row >= 0 ? row : ids.Length + others.Find(list.Ids[k]))]
        );
    }

    private static GgmException WithoutIds(RegionMap list, RowIdentity rows)
    {
        var listed = new IdIndex(list.Ids);
        bool HoldsIds(string[] key) =>
            new IdIndex(key).FindEach(list.Ids) is not null || listed.FindEach(key) is not null;
        return GgmException.Invalid(
            !list.IsNumbered && rows.Keys.Find(key => HoldsIds(key.Ids)).Name is string column
                ? $"The rows have no ids, but the column '{column}' holds those of the edge list. {RowIdentity.Advice(column)}"
                : $"The edge list holds ids such as {Wording.List(list.Ids.TakeLast(2))}, which are not all numbers of "
                    + $"the data's {Wording.Count(rows.Count, "row")}. Give each row's id as `region`."
        );
    }

    private static RegionMap Relabelled(RegionMap list, string[] ids, int[] positions)
    {
        MapLimits.RequireRegions(ids.Length);
        return new RegionMap(ids, MapKind.Labelled, new SparseGraph(ids.Length, list.EdgesAt(positions)));
    }

    private static void TellIslands(string[] islands, Results notices)
    {
        if (islands.Length > 0)
        {
            notices.Tell(
                "islands",
                $"{Wording.Count(islands.Length, "region")} not in the edge list "
                    + $"{(islands.Length == 1 ? "is an island" : "are islands")}: {Wording.List(islands, most: 10)}."
            );
        }
    }
}
