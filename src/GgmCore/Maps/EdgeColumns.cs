namespace GgmCore.Maps;

/// <summary>Which columns of an edge list hold the two ids and the weight. Without weights, that is -1.</summary>
internal readonly record struct EdgeColumns(int From, int To, int Weight)
{
    public const string Rule =
        "an edge list must have two columns of ids, or columns named 'from', 'to' and perhaps 'weight'";

    private static readonly string[] FromNames = ["from", "source", "focal", "origin"];
    private static readonly string[] ToNames = ["to", "target", "neighbor", "neighbour", "destination"];
    private static readonly string[] WeightNames = ["weight", "weights", "w", "wij"];

    public static EdgeColumns? Named(IReadOnlyList<string> names)
    {
        var columns = new EdgeColumns(Find(names, FromNames), Find(names, ToNames), Find(names, WeightNames));

        // ArcGIS's table of weights has the user's own id field, and then NID.
        int neighbour = Find(names, ["nid"]);
        columns = columns.To < 0 && neighbour > 0 ? columns with { From = neighbour - 1, To = neighbour } : columns;
        return columns is { From: >= 0, To: >= 0 } ? columns : null;
    }

    /// <summary>Three unnamed columns are refused: they may be ids and weights, or row numbers and ids.</summary>
    public static EdgeColumns? Choose(IReadOnlyList<string>? names, int count) =>
        (names is null ? null : Named(names))
        ?? (count, names) switch
        {
            (2, _) => new(0, 1, -1),
            (3, ["", _, _]) => new(1, 2, -1),
            (3, not null) when Find(names, WeightNames) == 2 => new(0, 1, 2),
            _ => null,
        };

    private static int Find(IReadOnlyList<string> names, string[] known) =>
        names.ToList().FindIndex(name => known.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase));
}
