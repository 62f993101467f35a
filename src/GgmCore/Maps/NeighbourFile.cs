using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>The start of a GAL, GWT or INLA file: "n", or "0 n source key".</summary>
internal readonly record struct MapHeader(int Regions, int Fields);

/// <summary>Tells a neighbour file's format from its content. The extension only settles doubts.</summary>
public static class NeighbourFile
{
    private const int LinesToJudgeBy = 50;

    public static RegionMap Read(string path, Request request) => Parse(MapText.Load(path, request), request.Results);

    internal static RegionMap Parse(MapText file, Results notices)
    {
        MapLine[] opening = [.. file.Lines.Take(LinesToJudgeBy)];
        if (opening.Length == 0)
        {
            throw file.Fault("it is empty");
        }

        if (WinBugsFormat.Recognises(file))
        {
            return WinBugsFormat.Parse(file, notices);
        }

        List<string>[] fields = [.. opening.Select(line => LineFields.TrySplit(line.Text, LineFields.Space) ?? [])];
        bool declaresHeader = file.Extension is ".gal" or ".gwt" or ".kwt" or ".graph";
        if (HeaderOf(fields[0], declaresHeader, file.Extension) is not MapHeader header)
        {
            return declaresHeader && EdgeColumns.Named(fields[0]) is null && !opening[0].Text.AsSpan().ContainsAny(",;")
                ? throw file.Fault(
                    opening[0].Number,
                    $"the header must give the number of regions, but is {MapText.Quote(opening[0].Text)}"
                )
                : EdgeListFormat.Parse(file, opening, notices);
        }

        MapLimits.RequireRegions(header.Regions);

        // In an INLA file a line of three fields has a count of 1 in the middle. A GAL record begins with two fields.
        bool hasWeights =
            fields is [_, { Count: 3 }, ..]
            && (header.Fields > 1 || (!declaresHeader && fields.Skip(1).Any(line => line is [_, not "1", _])));
        return hasWeights || file.Extension is ".gwt" or ".kwt"
            ? GwtFormat.Parse(file, header, notices)
            : AdjacencyFormat.Parse(file, header, notices);
    }

    private static MapHeader? HeaderOf(List<string> fields, bool declaresHeader, string extension)
    {
        int[] numbers = [.. fields.Select(RegionIds.AsNumber)];
        return numbers switch
        {
            [>= 0] => new(numbers[0], 1),

            // INLA does not need line breaks.
            [> 0, _, _, ..] when extension == ".graph" && numbers.Min() >= 0 => new(numbers[0], 1),
            [0 or 1, >= 0, ..] when declaresHeader => new(numbers[1], fields.Count),
            [0 or 1, > 0, _, _, ..] when !double.TryParse(fields[^1], out _) => new(numbers[1], fields.Count),
            _ => null,
        };
    }
}
