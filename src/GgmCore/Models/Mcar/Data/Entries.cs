namespace GgmCore.Models.Mcar.Data;

/// <summary>
/// The order of one outcome's cells and covariates. Entry k is region k's first row, or a stand-in if it has none.
/// Any further rows follow, sorted by region. A region's rows come in the order in which they are passed here.
/// </summary>
internal sealed class Entries
{
    /// <summary>By region: where its further entries start, and then their end.</summary>
    private readonly int[] repeatStarts;

    /// <param name="regions">How many the map has.</param>
    /// <param name="regionOfRow">For every row of the data.</param>
    /// <param name="rows">Those that belong to the outcome.</param>
    public Entries(int regions, int[] regionOfRow, IEnumerable<int> rows)
    {
        ILookup<int, int> byRegion = rows.ToLookup(row => regionOfRow[row]);
        List<int> rowOf = [.. Enumerable.Range(0, regions).Select(region => byRegion[region].FirstOrDefault(-1))];
        repeatStarts = new int[regions + 1];
        for (int region = 0; region < regions; region++)
        {
            repeatStarts[region] = rowOf.Count;
            rowOf.AddRange(byRegion[region].Skip(1));
        }

        repeatStarts[regions] = rowOf.Count;
        RowOf = [.. rowOf];
        RegionOf = [.. rowOf.Select((row, entry) => entry < regions ? entry : regionOfRow[row])];
        AsGiven = new int[Count];
        for (int region = 0; region < regions; region++)
        {
            foreach ((int entry, int place) in In(region).OrderBy(entry => RowOf[entry]).Zip(In(region)))
            {
                AsGiven[entry] = place;
            }
        }

        WithRow = [.. Enumerable.Range(0, Count).Where(entry => RowOf[entry] >= 0)];
    }

    /// <summary>-1 for a stand-in.</summary>
    public int[] RowOf { get; }

    public int[] RegionOf { get; }

    /// <summary>The entries that are no stand-ins.</summary>
    public int[] WithRow { get; }

    /// <summary>Each entry's number if a region's rows kept the data's order. A saved chain's sums are in that order.</summary>
    public int[] AsGiven { get; }

    public int Count => RowOf.Length;

    public int Regions => repeatStarts.Length - 1;

    public bool HasRepeats => Count > Regions;

    public IEnumerable<int> In(int region) =>
        Enumerable.Range(repeatStarts[region], repeatStarts[region + 1] - repeatStarts[region]).Prepend(region);

    public bool IsLike(Entries other) =>
        RegionOf.AsSpan().SequenceEqual(other.RegionOf) && WithRow.AsSpan().SequenceEqual(other.WithRow);

    /// <summary>Each entry's share of its region's weight. Where a region has none, its entries share alike.</summary>
    public double[] Shares(Func<int, double> weight)
    {
        double[] weights = [.. Enumerable.Range(0, Count).Select(weight)],
            totals = new double[Regions];
        foreach ((int entry, int region) in RegionOf.Index())
        {
            totals[region] += weights[entry];
        }

        return
        [
            .. RegionOf.Select(
                (region, entry) =>
                    totals[region] > 0
                        ? weights[entry] / totals[region]
                        : 1.0 / (1 + repeatStarts[region + 1] - repeatStarts[region])
            ),
        ];
    }
}
