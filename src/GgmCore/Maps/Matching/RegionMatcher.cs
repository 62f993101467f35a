using GgmCore.Exchange;

namespace GgmCore.Maps.Matching;

/// <summary>
/// Finds the ways in which the rows can go on the map. True ids leave one. Numbers that only count the regions may be
/// ids, record numbers or old row numbers, and so can leave several, which <see cref="AssignmentChoice"/> compares.
/// </summary>
internal static class RegionMatcher
{
    public static Candidates Find(Request request, RowIdentity rows)
    {
        RegionMap map = MapInput.Read(request);
        var polygons = new PolygonKeys(request.Inputs, map, rows);
        bool numbersAreDefault = request.Inputs.Switch("neighbours.automatic_ids") ?? false;
        if (!rows.IsStated && polygons.AgreeWithRows())
        {
            return new(map, [Assignment.ByPosition(map, rows) with { IsAssumed = false, Remark = null }]);
        }

        var ids = new IdMatcher(rows, request.Results);
        bool isEdgeList = map.Kind == MapKind.EdgeList;
        map = polygons.Labelled(request.Results);
        map = map.Kind == MapKind.EdgeList ? EdgeListCompletion.Complete(map, rows, request.Results) : map;

        var numbers = new NumberAssignments(rows, ids);
        Candidates candidates =
            map.IsNumbered && !polygons.HaveRowsColumn
                ? numbers.On(map, numbersAreDefault)
                : new(map, [ids.OnlyAssignment(map, isEdgeList)]);
        Assignment lead = candidates.All[0];
        return !lead.IsAssumed || rows.IsStated ? candidates
            : ids.Confirms(lead, map, polygons, mayRefuse: !request.IsRebuilding)
                ? new(map, [lead with { IsAssumed = false, Doubt = null }])
            : map.IsNumbered || isEdgeList ? candidates
            : new(map, [lead, .. numbers.ByOldOrders(map)]);
    }
}
