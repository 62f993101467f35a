using GgmCore.Exchange;

namespace GgmCore.Models.Mcar.Data;

/// <summary>What has one rate and one effect: an outcome in a region. A map over time would add the period here.</summary>
internal readonly record struct Site(int Region, int Outcome);

/// <summary>
/// Numbers and labels the sites for the draws and the results: the regions with a row x outcomes, column by column,
/// and then the regions without one likewise.
/// </summary>
internal sealed class Sites
{
    private readonly McarData data;
    private readonly int[,] indexOf;

    public Sites(McarData data)
    {
        this.data = data;
        IEnumerable<Site> Over(int[] regions) =>
            data.Outcomes.SelectMany(_ => regions, (outcome, region) => new Site(region, outcome.Index));

        All = [.. Over(data.ListedRegions), .. Over(data.RegionsWithoutRow)];
        indexOf = new int[data.Map.Size, data.Outcomes.Length];
        foreach ((int index, Site site) in All.Index())
        {
            indexOf[site.Region, site.Outcome] = index;
        }
    }

    public Site[] All { get; }

    /// <summary>How many are in regions that have a row.</summary>
    public int Listed => data.ListedRegions.Length * data.Outcomes.Length;

    public int IndexOf(Site site) => indexOf[site.Region, site.Outcome];

    public string Label(Site site) => $"{data.RegionIds[site.Region]},{data.Outcomes[site.Outcome].Name}";

    /// <summary>One outcome's values, by region.</summary>
    public double[] OnMap(double[] bySite, int outcome) =>
        [.. data.RegionIds.Select((_, region) => bySite[indexOf[region, outcome]])];

    public double MeanOnMap(double[] bySite, int outcome)
    {
        double sum = 0;
        for (int region = 0; region < data.Map.Size; region++)
        {
            sum += bySite[indexOf[region, outcome]];
        }

        return sum / data.Map.Size;
    }

    /// <summary>Adds a result with a row for each region that has one in the data.</summary>
    public void Report(Results results, string name, IEnumerable<double> bySite) =>
        results.Add(
            name,
            Value.Numbers([.. bySite.Take(Listed)], data.ListedRegions.Length, data.Outcomes.Length),
            data.ListedIds,
            data.OutcomeNames.Names
        );

    /// <summary>The columns of a table that say which site each of its rows is.</summary>
    public (string, Value)[] Keys(Site[] sites) =>
        [
            ("region", Value.Texts(sites.Select(site => data.RegionIds[site.Region]))),
            ("outcome", Value.Texts(sites.Select(site => data.Outcomes[site.Outcome].Name))),
        ];
}
