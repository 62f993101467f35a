using GgmCore.Exchange;

namespace GgmCore.Maps.Matching;

/// <summary>The columns that came with a map's polygons and could be its ids.</summary>
internal sealed class PolygonKeys
{
    private readonly List<(string Name, string[] Ids)> keys;
    private readonly RegionMap map;
    private readonly RowIdentity rows;

    public PolygonKeys(Inputs inputs, RegionMap map, RowIdentity rows)
    {
        (keys, this.map, this.rows) = (IdColumns.Keys(inputs, "neighbours.columns"), map, rows);
        if (keys.Any(key => key.Ids.Length != map.Size))
        {
            throw GgmException.Invalid($"`neighbours.columns` must have a row for each of {map.Size:N0} regions.");
        }
    }

    /// <summary>Whether the column that `region` names is here too. It then holds true ids, even if they only count.</summary>
    public bool HaveRowsColumn => rows.IsStated && Named(rows.Column) is not null;

    public string[]? Named(string? name) => keys.Find(key => key.Name == name).Ids;

    /// <summary>Whether the data and the map have columns in common, all in one order, as one table's do.</summary>
    public bool AgreeWithRows()
    {
        // Two tables in different orders may each have a column that counts its own rows.
        var shared = rows
            .Keys.Where(key => RegionIds.NumberingOf(key.Ids) is null || RegionIds.AreShuffledNumbers(key.Ids))
            .Join(keys, key => key.Name, key => key.Name, (ours, theirs) => ours.Ids.SequenceEqual(theirs.Ids))
            .ToList();
        return shared.Count > 0 && !shared.Contains(false);
    }

    /// <summary>The map, labelled with the column that holds the rows' ids if there is one.</summary>
    public RegionMap Labelled(Results notices) =>
        rows.Ids is not null
        && !rows.MayBeOldRowNumbers(Math.Max(map.Size, rows.Count))
        && (Named(rows.Column) ?? Fitting(rows.Ids, notices)) is string[] key
            ? map with
            {
                Ids = key,
                Kind = MapKind.Labelled,
            }
            : map;

    private string[]? Fitting(string[] ids, Results notices)
    {
        if (
            map.Kind == MapKind.Labelled
            && !RegionIds.AreShuffledNumbers(map.Ids)
            && new IdIndex(map.Ids).FindEach(ids) is not null
        )
        {
            return null;
        }

        var fitting = keys.Select(key => (key.Name, key.Ids, Positions: new IdIndex(key.Ids).FindEach(ids)))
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
}
