using GgmCore.Exchange;
using GgmCore.Graphs;

namespace GgmCore.Maps.Matching;

/// <summary>
/// The map with the data's rows on it. Regions are sorted by id, so that a seed gives the same draws however the rows
/// are ordered and whatever form the map came in.
/// </summary>
internal sealed class RegionRows
{
    private readonly Inputs inputs;
    private readonly RowIdentity identity;

    private RegionRows(Inputs inputs, RowIdentity identity, Candidates candidates, Assignment assignment)
    {
        (this.inputs, this.identity) = (inputs, identity);
        (RegionMap map, int[] positions) = (candidates.Map, assignment.Positions);
        string[] ids = identity.IdsOn(map, positions);

        // Row names that turned out to be no ids must not change the draws.
        int[] order = RegionIds.SortedOrder(identity.IsStated || assignment == candidates.All[0] ? ids : map.Ids),
            regionOf = new int[ids.Length];
        foreach ((int region, int position) in order.Index())
        {
            regionOf[position] = region;
        }

        Ids = Array.ConvertAll(order, position => ids[position]);
        Map = new SparseGraph(ids.Length, map.EdgesAt(regionOf));
        RegionsInRowOrder = Array.ConvertAll(positions, position => regionOf[position]);
        RegionOfRow = Array.ConvertAll(identity.PlaceOfRow, place => RegionsInRowOrder[place]);
        RowIds = Array.ConvertAll(RegionOfRow, region => Ids[region]);
    }

    public SparseGraph Map { get; }

    public string[] Ids { get; }

    public string[] RowIds { get; }

    public int[] RegionOfRow { get; }

    /// <summary>The regions that have a row, in the order of their first rows.</summary>
    public int[] RegionsInRowOrder { get; }

    public int Count => RowIds.Length;

    /// <summary>Finds which region each row is. It is the one way into this folder.</summary>
    /// <param name="request">With the map and the rows' ids.</param>
    /// <param name="rows">How many the data have.</param>
    /// <param name="mayRepeat">Whether several rows may be one region.</param>
    /// <param name="variables">The data under a trial matching. Neighbours should be alike under the right one.</param>
    public static RegionRows Match(
        Request request,
        int rows,
        bool mayRepeat,
        Func<RegionRows, IEnumerable<RegionVariable>> variables
    )
    {
        Inputs inputs = request.Inputs;
        var identity = new RowIdentity(inputs, rows, mayRepeat);
        Candidates candidates = RegionMatcher.Find(request, identity);
        Assignment chosen = new AssignmentChoice(request, candidates).Decide(() =>
            variables(new RegionRows(inputs, identity, candidates, candidates.All[0]))
        );
        if (inputs.Has("neighbours.columns"))
        {
            request.Results.Add("map_positions", Value.Wholes(chosen.Positions));
        }

        return new RegionRows(inputs, identity, candidates, chosen);
    }

    /// <summary>"region 'a'", or "regions 'a' and 'b'".</summary>
    public string Name(params int[] rows)
    {
        string[] ids = [.. rows.Select(row => RowIds[row]).Distinct()];
        return $"region{(ids.Length == 1 ? "" : "s")} {Wording.List(ids)}";
    }

    /// <summary>Where each row of the data stands in another input. Labelled rows are aligned by name.</summary>
    public int[] OrderOf(string name)
    {
        int given = inputs.Find(name)!.Shape.FirstOrDefault(1);
        if (given != Count)
        {
            throw GgmException.Invalid($"`{name}` has {Wording.Count(given, "row")}, but the data have {Count:N0}.");
        }

        int[] inOrder = [.. Enumerable.Range(0, Count)];
        if (
            inputs.Labels(name, 0) is not string[] written
            || RegionIds.FromTexts(written) is var labels
                && labels.SequenceEqual(identity.RowNames ?? RegionIds.Numbered(Count, identity.FirstIndex))
        )
        {
            // Labels that are the row numbers in order are ids only if the ids are those numbers in another order.
            return identity.RowNames is null && inputs.Has($"{name}:0") && RegionIds.AreShuffledNumbers(RowIds)
                ? throw Ambiguous(name)
                : inOrder;
        }

        var index = new IdIndex(labels);
        int[]? byRowName = identity.RowNames is null ? null : index.FindEach(identity.RowNames);
        int[]? byId = index.FindEach(RowIds);
        if (byRowName is not null && byId is not null && !byRowName.SequenceEqual(byId))
        {
            return byId.SequenceEqual(inOrder) ? inOrder : throw Ambiguous(name);
        }

        return byRowName
            ?? byId
            ?? (
                identity.Ids is null && !RegionIds.AreShuffledNumbers(labels)
                    ? inOrder
                    : throw GgmException.Invalid(
                        $"The row labels of `{name}` do not match the data: they lack "
                            + $"{Wording.List(RowIds.Where(id => index.Find(id) < 0))}. Without labels it is matched by position."
                    )
            );
    }

    private static GgmException Ambiguous(string name) =>
        GgmException.Invalid(
            $"The row labels of `{name}` may be row numbers or ids, which are in different orders. Put its rows in the "
                + "data's order, and remove the labels."
        );
}
