using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>
/// GAL and INLA files. After the header both give, for each region, its id, a count and that many ids. They differ
/// only in where the lines break.
/// </summary>
internal static class AdjacencyFormat
{
    private readonly record struct Word(string Text, int Line, bool MayEndRecord);

    public static RegionMap Parse(MapText file, MapHeader header, Results notices)
    {
        using IEnumerator<Word> words = Words(file).Skip(header.Fields).GetEnumerator();
        HashSet<string> seen = [];
        List<string> listed = [];
        List<(int Record, Word Neighbour)> links = [];
        while (words.MoveNext())
        {
            Word id = words.Current;
            if (listed.Count == header.Regions)
            {
                throw file.Fault(id.Line, $"it goes on after the header's {Wording.Count(header.Regions, "region")}");
            }

            if (id.Text.Length == 0 || !seen.Add(id.Text))
            {
                throw file.Fault(id.Line, $"the id {MapText.Quote(id.Text)} is empty or repeated");
            }

            foreach (Word neighbour in ReadNeighbours(file, words, id))
            {
                links.Add((listed.Count, neighbour));
                MapLimits.RequireLinks(links.Count);
            }

            listed.Add(id.Text);
        }

        if (listed.Count < header.Regions)
        {
            throw file.Fault($"it ends after {listed.Count:N0} of the header's {header.Regions:N0} regions");
        }

        // Without a key in the header, ids are record numbers, and the records may come in any order.
        string[] ids = [.. listed];
        if (header.Fields == 1 && RegionIds.NumberingOf(ids) is not null)
        {
            ids = [.. ids.OrderBy(RegionIds.AsNumber)];
        }

        var index = new IdIndex(ids);
        int[] regionOfRecord = [.. listed.Select(index.Find)];
        int RegionOf(Word neighbour) =>
            index.Find(neighbour.Text) is >= 0 and int region
                ? region
                : throw file.Fault(neighbour.Line, $"the neighbour {MapText.Quote(neighbour.Text)} is not a region");
        List<(int, int)> pairs = links.ConvertAll(link => (regionOfRecord[link.Record], RegionOf(link.Neighbour)));
        return RegionMap.Of(ids, MapKind.Labelled, pairs, mayListPairsOnce: false, notices);
    }

    private static IEnumerable<Word> ReadNeighbours(MapText file, IEnumerator<Word> words, Word id)
    {
        GgmException Fault(string problem) => file.Fault(id.Line, $"region {MapText.Quote(id.Text)} {problem}");
        int count = words.MoveNext() ? RegionIds.AsNumber(words.Current.Text) : -1;
        if (count < 0)
        {
            throw Fault("must be followed by its number of neighbours");
        }

        for (int k = 0; k < count; k++)
        {
            yield return words.MoveNext()
                ? words.Current
                : throw Fault($"declares {Wording.Count(count, "neighbour")}, but the file ends");
        }

        if (!words.Current.MayEndRecord)
        {
            throw Fault($"declares {Wording.Count(count, "neighbour")}, but lists more or fewer");
        }
    }

    /// <summary>A record may end only where a line does, unless the whole file is one line.</summary>
    private static IEnumerable<Word> Words(MapText file)
    {
        bool isOneLine = !file.Lines.Skip(1).Any();
        foreach (MapLine line in file.Lines)
        {
            List<string> fields = LineFields.Split(file, line);
            for (int k = 0; k < fields.Count; k++)
            {
                yield return new Word(fields[k], line.Number, isOneLine || k == fields.Count - 1);
            }
        }
    }
}
