using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>Edge lists as spreadsheets, R and pandas save them: any common separator, with a header or not.</summary>
internal static class EdgeListFormat
{
    private readonly record struct Row(int Line, List<string> Cells)
    {
        public string this[int column] => column < Cells.Count ? Cells[column] : "";

        /// <summary>Spreadsheets pad rows with empty cells.</summary>
        public int Width => Cells.FindLastIndex(cell => cell.Length > 0) + 1;
    }

    public static RegionMap Parse(MapText file, MapLine[] opening, Results notices)
    {
        char separator = SeparatorOf(opening);
        IEnumerable<Row> rows = file
            .Lines.Where(line => !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            .Select(line => new Row(line.Number, LineFields.Split(file, line, separator)))
            .Where(row => row.Width > 0);
        Row[] first = [.. rows.Take(opening.Length)];
        if (!first.Any(row => row.Width > 1))
        {
            throw file.Fault("it is not a GAL, GWT, INLA or WinBUGS file, nor an edge list");
        }

        if (
            first[0].Width > MatrixFormat.Narrowest
            && MatrixFormat.TryParse(rows.Select(row => row.Cells[..row.Width]), notices) is RegionMap matrix
        )
        {
            return matrix;
        }

        int header = FindHeader(first, rows, notices);
        Row[] body = first[(header + 1)..];
        List<string>? names = header < 0 ? null : first[header].Cells[..first[header].Width];
        int width = names?.Count ?? first[0].Width;

        // R's write.table() leaves the row names without a heading.
        if (
            names is not null
            && body.Length > 0
            && body.All(row => row.Width == width + 1)
            && body.Select(row => row[0]).SequenceEqual(RegionIds.Numbered(body.Length, 1))
        )
        {
            names.Insert(0, "");
            width++;
        }

        EdgeColumns columns = EdgeColumns.Choose(names, Math.Max(width, 2))
            ?? throw file.Fault(
                $"it has {width} columns, but {EdgeColumns.Rule}, and a matrix the same ids in its first row and column"
            );
        var list = new EdgeCollector();
        foreach (Row row in rows.Skip(header + 1).Where(row => names is null || !IsRepeatOf(first[header], row)))
        {
            string? problem =
                row.Width > Math.Max(width, 2) ? $"there are {row.Width} fields, which is too many"
                : row.Cells.Count == 1 ? $"{MapText.Quote(row[0])} is not a pair of ids"
                : list.TryAdd(row[columns.From], row[columns.To], columns.Weight < 0 ? null : row[columns.Weight]);
            if (problem is not null)
            {
                throw file.Fault(row.Line, problem);
            }
        }

        return list.Ids.Length == 0
            ? throw file.Fault("it has a header but no edges")
            : list.ToMap(null, mayListPairsOnce: true, notices);
    }

    /// <summary>Ids may hold commas and spaces, so the rarer separators come first.</summary>
    private static char SeparatorOf(MapLine[] lines) =>
        "\t;|,".FirstOrDefault(
            separator => 2 * lines.Count(line => LineFields.TrySplit(line.Text, separator)?.Count > 1) >= lines.Length,
            LineFields.Space
        );

    /// <summary>The header's position, after any title, or -1 if the pairs begin at once.</summary>
    private static int FindHeader(Row[] first, IEnumerable<Row> rows, Results notices)
    {
        if (
            Array.FindIndex(first, row => EdgeColumns.Named(row.Cells) is not null) is >= 0 and int named
            && (named == 0 || !Recurs(first[0], rows))
        )
        {
            return named;
        }

        int position = Array.FindIndex(first, row => row.Width > 1);
        Row candidate = first[position];

        // pandas and write.csv() leave the heading of the row numbers empty.
        if (candidate.Cells is ["", _, _])
        {
            return position;
        }

        if (candidate.Cells.Any(RegionIds.IsWhole) || Recurs(candidate, rows))
        {
            return -1;
        }

        if (!first[(position + 1)..].All(row => RegionIds.IsWhole(row[0]) || IsRepeatOf(candidate, row)))
        {
            notices.Tell(
                "header",
                $"Took {Wording.List(candidate.Cells[..candidate.Width])} for the edge list's header. If they are "
                    + "regions, put a line with the headings 'from' and 'to' above them."
            );
        }

        return position;
    }

    private static bool Recurs(Row candidate, IEnumerable<Row> rows)
    {
        HashSet<string> cells = [.. candidate.Cells.Where(cell => cell.Length > 0)];
        return rows.Any(row => !IsRepeatOf(candidate, row) && row.Cells.Any(cells.Contains));
    }

    /// <summary>Files that were joined repeat their header.</summary>
    private static bool IsRepeatOf(Row header, Row row) => row.Cells.SequenceEqual(header.Cells);
}
