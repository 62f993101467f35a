using GgmCore.Exchange;

namespace GgmCore.Maps;

/// <summary>The labels of an adjacency matrix, which turn its entries into a map.</summary>
internal sealed class Adjacency(int size, string[]? rowLabels, string[]? columnLabels, int firstIndex)
{
    public RegionMap ToMap(IEnumerable<(int Row, int Column, double Weight)> entries, Results notices)
    {
        string[]? labels = Checked(rowLabels ?? columnLabels);
        string[] ids = labels ?? RegionIds.Numbered(size, firstIndex);
        int[] regionOfColumn = AlignColumns(ids);
        List<(int, int)> links = [];
        (bool above, bool below) = (false, false);
        foreach ((int row, int column, double weight) in entries)
        {
            int other = regionOfColumn[column];
            if (row == other || weight == 0)
            {
                continue;
            }

            if (!double.IsFinite(weight))
            {
                throw GgmException.Invalid(
                    $"The weight between the regions '{ids[row]}' and '{ids[other]}' in `neighbours` is "
                        + $"{(double.IsNaN(weight) ? "missing" : "infinite")}. Regions that are not neighbours need a 0."
                );
            }

            links.Add((row, other));
            MapLimits.RequireLinks(links.Count);
            (above, below) = (above || row < column, below || row > column);
        }

        MapKind kind = labels is null ? MapKind.Unlabelled : MapKind.Labelled;
        return RegionMap.Of(ids, kind, links, mayListPairsOnce: !(above && below), notices);
    }

    private string[]? Checked(string[]? labels)
    {
        if (labels is null)
        {
            return null;
        }

        string[] ids = RegionIds.FromTexts(labels);
        RegionIds.RequireDistinct(ids, "the map");
        return ids.Length == size
            ? ids
            : throw GgmException.Invalid($"The map has {Wording.Count(size, "region")} but {ids.Length:N0} ids.");
    }

    private int[] AlignColumns(string[] ids)
    {
        string[] columns = Checked(columnLabels) ?? ids;
        var index = new IdIndex(ids);
        return index.FindEach(columns)
            ?? (Variables.AreRewritten(ids, columns) ? index.FindEach(ids) : null)
            ?? throw GgmException.Invalid(
                "The rows and columns of `neighbours` must have the same ids, but no row of its own matches the column "
                    + $"'{columns.FirstOrDefault(id => index.Find(id) < 0) ?? columns.Except(ids).First()}'. "
                    + $"The first row is '{ids[0]}'."
            );
    }
}
