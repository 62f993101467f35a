using GgmCore.Exchange;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Maps;

/// <summary>Reads the input `neighbours` in any of its forms: a file, a matrix, its entries, or an edge list.</summary>
public static class MapInput
{
    /// <summary>The number that the host gives its first row: 1, or 0 in Python.</summary>
    public static int FirstIndex(Inputs inputs) => inputs.Whole("first_index", 0, 1) ?? 1;

    public static RegionMap Read(Request request)
    {
        Inputs inputs = request.Inputs;
        int first = FirstIndex(inputs);
        RegionMap map = inputs.Find("neighbours") switch
        {
            null when inputs.Has("neighbours.size") => FromEntries(request, first),
            null => throw Inputs.Missing("neighbours"),
            { Items: string[] and [string path], Shape.Length: < 2 } => NeighbourFile.Read(path, request),
            _ => FromTable(Table.Read(inputs, "neighbours")!, request, first),
        };
        if (map.Size >= 30 && 4L * map.Graph.EdgeCount > (long)map.Size * map.Size)
        {
            request.Results.Warn(
                "dense_map",
                "Most pairs of regions are neighbours on this map. Any non-zero weight is an edge: if `neighbours` "
                    + "holds distances, set those of distant regions to zero."
            );
        }

        if (map.Kind == MapKind.EdgeList && !request.IsRebuilding)
        {
            RefusePacked(map.Ids);
        }

        request.Results.Add(map.Kind == MapKind.EdgeList ? LabelChecks.Similar("neighbours", map.Ids) : null);
        return map;
    }

    /// <summary>A GIS may write all of a region's neighbours in one field, which would pass for one more region.</summary>
    private static void RefusePacked(string[] ids)
    {
        var index = new IdIndex(ids);
        string[] packed = Array.FindAll(ids, id =>
            id.Split([.. ",;| []'\""], StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] parts
                && parts.All(part => index.Find(part) >= 0)
            || id.Split([.. ",;|"], StringSplitOptions.TrimEntries) is [_, _, ..] names
                && names.All(name => index.Find(name) >= 0)
        );
        if (packed.Length > 0 && 4 * packed.Length >= ids.Length)
        {
            throw GgmException.Invalid(
                $"`neighbours` has several neighbours in one field, such as {MapText.Quote(packed[0])}. An edge list needs a "
                    + "row for each pair: split the field, or pass a named list (in Python, a dict) of each region's neighbours."
            );
        }
    }

    private static RegionMap FromTable(Table table, Request request, int first)
    {
        string[]? rowLabels = request.Inputs.Labels("neighbours", 0),
            names = request.Inputs.Labels("neighbours", 1);
        if (IsAdjacency(table, rowLabels, names))
        {
            int size = table.Rows;
            IEnumerable<double> weights = table.Columns.SelectMany(column => column.Values);
            return new Adjacency(size, rowLabels, names, first).ToMap(
                weights.Select((weight, at) => (at % size, at / size, weight)),
                request.Results
            );
        }

        EdgeColumns columns = EdgeColumns.Choose(names, table.Columns.Length)
            ?? throw GgmException.Invalid(
                $"`neighbours` is {table.Rows} x {table.Columns.Length}, but an adjacency matrix must be square and numeric, "
                    + $"and {EdgeColumns.Rule}."
            );
        string[] from = table.Ids(columns.From),
            to = table.Ids(columns.To);
        string[]? weightTexts = columns.Weight < 0 ? null : table.Ids(columns.Weight);
        var list = new EdgeCollector();
        for (int row = 0; row < table.Rows; row++)
        {
            if (list.TryAdd(from[row], to[row], weightTexts?[row]) is string problem)
            {
                throw GgmException.Invalid($"In row {row + first} of the edge list `neighbours`, {problem}.");
            }
        }

        string[]? regions = RegionIds.Read(request.Inputs, "neighbours.ids");
        RegionIds.RequireDistinct(regions ?? [], "the map");
        return table.Rows == 0 && regions is null
            ? throw GgmException.Invalid("The edge list `neighbours` is empty.")
            : list.ToMap(regions, mayListPairsOnce: true, request.Results);
    }

    /// <summary>A list of two or three edges is square too.</summary>
    private static bool IsAdjacency(Table table, string[]? rowLabels, string[]? names) =>
        table.Columns.All(column => column.IsNumber)
        && table.Rows == table.Columns.Length
        && EdgeColumns.Named(names ?? []) is null
        && (
            table.Rows != 2
            || !table.Columns.Any(column => column.Extent.Most > 1)
            || (rowLabels is not null && rowLabels.SequenceEqual(names ?? []))
        );

    private static RegionMap FromEntries(Request request, int first)
    {
        Inputs inputs = request.Inputs;
        int size = inputs.Whole("neighbours.size", 0)!.Value;
        MapLimits.RequireRegions(size);
        int[] from = Positions(inputs, "neighbours.from", size),
            to = Positions(inputs, "neighbours.to", size);
        double[]? weights = inputs.Numbers("neighbours.weight", rank: 1)?.Items;
        if (to.Length != from.Length || (weights is not null && weights.Length != from.Length))
        {
            throw GgmException.Invalid("`neighbours.from`, `.to` and `.weight` must have the same length.");
        }

        var adjacency = new Adjacency(
            size,
            RegionIds.Read(inputs, "neighbours.ids"),
            RegionIds.Read(inputs, "neighbours.column_ids"),
            first
        );
        return adjacency.ToMap(from.Select((row, k) => (row, to[k], weights?[k] ?? 1)), request.Results);
    }

    private static int[] Positions(Inputs inputs, string name, int size) =>
        Array.ConvertAll((inputs.Numbers(name, rank: 1) ?? throw Inputs.Missing(name)).Items, position =>
            position >= 0 && position < size && double.IsInteger(position)
                ? (int)position
                : throw GgmException.Invalid(
                    $"`{name}` must hold positions from 0 to {size - 1}, but holds {position}."
                )
        );
}
