using GgmCore.Exchange;
using GgmCore.Graphs.Maps;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Matches rows and regions when one side has no ids, and looks for signs that their orders differ.</summary>
internal sealed class PositionMatcher(RowIdentity rows, Results notices)
{
    private const string LabelTheMap = "Label the map with the regions' ids";

    public Placement Match(RegionMap map, List<(string Name, string[] Ids)> attributes)
    {
        if (map.Kind == MapKind.EdgeList)
        {
            map = EdgeListCompletion.OfRowNumbers(map, rows, notices);
        }

        int[] inOrder = [.. Enumerable.Range(0, rows.Count)];
        foreach ((string name, string[] ids) in rows.Keys)
        {
            string[]? theirs = attributes.Find(key => key.Name == name).Ids;
            string[]? own = map.Kind == MapKind.Labelled ? map.Ids : null;
            bool Disagrees(string[]? mapIds) =>
                mapIds is not null
                && new IdIndex(mapIds).FindEach(ids) is int[] found
                && (map.Size != rows.Count || !found.SequenceEqual(inOrder));
            if (Disagrees(own) || Disagrees(theirs))
            {
                throw GgmException.Invalid(
                    $"The rows cannot be matched with the map by position: the column '{name}' holds "
                        + $"{(map.Size == rows.Count ? "the map's ids in another order" : "some of the map's ids")}. "
                        + RowIdentity.Advice(name)
                );
            }
        }

        if (map.Size != rows.Count)
        {
            throw GgmException.Invalid(
                $"The data have {Wording.Count(rows.Count, "row")} and the map {Wording.Count(map.Size, "region")}, so "
                    + $"they cannot be matched by position. {(rows.Ids is null ? "Give `region`" : LabelTheMap)}."
            );
        }

        if (map.Kind == MapKind.Unlabelled)
        {
            RefuseOrWarnOfShuffling();
        }
        else if (RegionIds.AreShuffledNumbers(map.Ids))
        {
            notices.Warn(
                "row_order",
                "The map lists its numbered regions out of order, and the rows were taken to follow that list, not the "
                    + "numbers. Give `region` to be sure."
            );
        }

        notices.Tell(
            "by_position",
            map.Kind == MapKind.Unlabelled
                ? "The map has no ids, so its regions were matched with the rows by position."
                : $"The rows have no ids, so they were matched with the map by position: the first is '{map.Ids[0]}'. "
                    + "Give `region` to match by id."
        );
        return new Placement(map, inOrder);
    }

    private void RefuseOrWarnOfShuffling()
    {
        if (rows.IsStated && RegionIds.AreShuffledNumbers(rows.Ids!))
        {
            throw GgmException.Invalid(
                $"The map has no ids, and {rows.Source} holds the row numbers in another order, so the map may follow "
                    + $"either the rows or the numbers. {LabelTheMap}."
            );
        }

        var numberings = rows.Keys.FindAll(key => RegionIds.NumberingOf(key.Ids) is not null);
        string? sign =
            rows.WereReordered ? "the row names hold"
            : !rows.IsStated && numberings.Count > 0 && numberings.All(key => RegionIds.AreShuffledNumbers(key.Ids))
                ? $"the column '{numberings[0].Name}' holds"
            : null;
        if (sign is not null)
        {
            notices.Warn(
                "row_order",
                $"The rows may have been reordered, since {sign} the row numbers in another order. The map must be in "
                    + $"the rows' present order. {LabelTheMap} to be sure."
            );
        }
    }
}
