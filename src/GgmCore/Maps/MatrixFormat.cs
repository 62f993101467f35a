using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>An adjacency matrix as R and pandas save it: a line of ids, and then each region's id and weights.</summary>
internal static class MatrixFormat
{
    /// <summary>Up to this width a table is an edge list.</summary>
    public const int Narrowest = 3;

    /// <summary>Null unless the first column repeats the header's ids.</summary>
    public static RegionMap? TryParse(IEnumerable<List<string>> lines, Results notices)
    {
        List<string> header = lines.First();
        string[] ids = [.. lines.Skip(1).Take(header.Count + 1).Select(cells => cells[0])],
            columns = [.. header.TakeLast(ids.Length)];
        if (
            header.Count - ids.Length is not (0 or 1)
            || (new IdIndex(ids).FindEach(columns) is null && !Variables.AreRewritten(ids, columns))
        )
        {
            return null;
        }

        IEnumerable<(int, int, double)> Entries(List<string> cells, int row) =>
            cells.Count == ids.Length + 1
                ? cells
                    .Skip(1)
                    .Select(
                        (cell, k) => (row, k, EdgeCollector.IsEdge(cell) is bool isEdge ? (isEdge ? 1 : 0) : double.NaN)
                    )
                : throw GgmException.Invalid(
                    $"The row of '{ids[row]}' in `neighbours` has {Wording.Count(cells.Count - 1, "weight")} for {ids.Length:N0} regions."
                );
        return new Adjacency(ids.Length, ids, columns, firstIndex: 1).ToMap(lines.Skip(1).SelectMany(Entries), notices);
    }
}
