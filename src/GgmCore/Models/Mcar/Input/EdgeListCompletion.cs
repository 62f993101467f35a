using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Maps;

namespace GgmCore.Models.Mcar.Input;

/// <summary>An edge list cannot show islands, so the data's rows complete it.</summary>
internal static class EdgeListCompletion
{
    /// <summary>A map of the rows, in their order, and then of the list's regions that have no row.</summary>
    public static RegionMap For(RegionMap list, RowIdentity rows, Results notices)
    {
        string[] ids = rows.Ids!;
        var index = new IdIndex(ids);
        int[] rowOf = Array.ConvertAll(list.Ids, index.Find);
        HashSet<int> listed = [.. rowOf];
        string[] unlisted = [.. ids.Where((_, row) => !listed.Contains(row))];
        if (listed.Contains(-1) && unlisted.Length > 0)
        {
            throw RegionMatcher.NotOnMap(
                unlisted,
                list,
                rows,
                " A row is taken for an island only if every id in the edge list has a row."
            );
        }

        ILookup<string, string> spellings = ids.ToLookup(RegionIds.Plain);
        if (unlisted.Select(id => spellings[RegionIds.Plain(id)]).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw GgmException.Invalid(
                $"Each region must appear once in {rows.Source}, but one is repeated as {Wording.List(twins)}."
            );
        }

        string[] withoutRow = [.. list.Ids.Where((_, k) => rowOf[k] < 0).DistinctBy(RegionIds.Plain)];
        if (withoutRow.Contains("NA"))
        {
            throw GgmException.Invalid("The edge list has the id 'NA'. For an island, leave the second id empty.");
        }

        RegionMatcher.TellRespelling(list.Ids.Select((id, k) => (rowOf[k] < 0 ? id : ids[rowOf[k]], id)), notices);
        TellIslands(unlisted, notices);
        var others = new IdIndex(withoutRow);
        return Relabelled(
            list,
            [.. ids, .. withoutRow],
            [.. rowOf.Select((row, k) => row >= 0 ? row : ids.Length + others.Find(list.Ids[k]))]
        );
    }

    /// <summary>For rows without ids, a list of row numbers is the only kind that has a meaning.</summary>
    public static RegionMap OfRowNumbers(RegionMap list, RowIdentity rows, Results notices)
    {
        int[] numbers = Array.ConvertAll(list.Ids, RegionIds.AsNumber);
        int first = numbers.Contains(0) ? 0 : 1;
        bool areRowNumbers = numbers.Min() >= 0 && numbers.Max() < first + rows.Count;
        string[] ids = RegionIds.Numbered(rows.Count, first);
        foreach ((string name, string[] key) in rows.Keys)
        {
            var index = new IdIndex(key);
            bool holdsIds = list.Ids.All(id => index.Find(id) >= 0) || new IdIndex(list.Ids).FindEach(key) is not null;
            if (holdsIds && !(areRowNumbers && key.Select(RegionIds.Plain).SequenceEqual(ids)))
            {
                throw GgmException.Invalid(
                    $"The rows have no ids, but the column '{name}' holds those of the edge list. "
                        + RowIdentity.Advice(name)
                );
            }
        }

        if (!areRowNumbers)
        {
            throw GgmException.Invalid(
                $"The edge list holds ids such as {Wording.List(list.Ids.TakeLast(2))}, which are not all numbers of "
                    + $"the data's {Wording.Count(rows.Count, "row")}. Give each row's id as `region`."
            );
        }

        if (first > rows.FirstIndex && numbers.Max() < rows.Count)
        {
            throw GgmException.Invalid(
                $"The edge list has neither 0 nor {rows.Count}, so it may count from 0 or from 1. Give `region`."
            );
        }

        TellIslands([.. ids.Except(list.Ids.Select(RegionIds.Plain))], notices);
        return Relabelled(list, ids, Array.ConvertAll(numbers, number => number - first));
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
