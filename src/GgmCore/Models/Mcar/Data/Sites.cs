using GgmCore.Exchange;

namespace GgmCore.Models.Mcar.Data;

/// <summary>What has one rate and one effect: an outcome in a node, which is a region in a period.</summary>
internal readonly record struct Site(int Node, int Outcome);

/// <summary>
/// Numbers and labels the sites for the draws and the results: the regions with a row x periods x outcomes, column by column,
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
            from outcome in data.Outcomes
            from period in Enumerable.Range(0, data.Periods)
            from region in regions
            select new Site(data.NodeAt(region, period), outcome.Index);

        All = [.. Over(data.ListedRegions), .. Over(data.RegionsWithoutRow)];
        indexOf = new int[data.Nodes, data.Outcomes.Length];
        foreach ((int index, Site site) in All.Index())
        {
            indexOf[site.Node, site.Outcome] = index;
        }
    }

    public Site[] All { get; }

    /// <summary>How many are in regions that have a row.</summary>
    public int Listed => data.ListedRegions.Length * data.Periods * data.Outcomes.Length;

    public int IndexOf(Site site) => indexOf[site.Node, site.Outcome];

    public string Label(Site site) =>
        $"{data.RegionIds[data.RegionOf(site.Node)]},{(data.Time is null ? "" : $"{data.Time.Labels[data.PeriodOf(site.Node)]},")}{data.Outcomes[site.Outcome].Name}";

    /// <summary>One outcome's values by region, averaged over the periods.</summary>
    public double[] OnMap(double[] bySite, int outcome) => data.OverPeriods(node => bySite[indexOf[node, outcome]]);

    public double MeanOnMap(double[] bySite, int outcome, int period)
    {
        double sum = 0;
        for (int region = 0; region < data.Map.Size; region++)
        {
            sum += bySite[indexOf[data.NodeAt(region, period), outcome]];
        }

        return sum / data.Map.Size;
    }

    /// <summary>Adds a result with a row for each region that has one in the data.</summary>
    public void Report(Results results, string name, IEnumerable<double> bySite)
    {
        string[][] axes = data.Time is null
            ? [data.ListedIds, data.OutcomeNames.Names]
            : [data.ListedIds, data.Time.Labels, data.OutcomeNames.Names];
        results.Add(name, Value.Numbers([.. bySite.Take(Listed)], Array.ConvertAll(axes, axis => axis.Length)), axes);
    }

    /// <summary>The columns of a table that say which site each of its rows is.</summary>
    public (string, Value)[] Keys(Site[] sites) =>
        [
            ("region", Value.Texts(sites.Select(site => data.RegionIds[data.RegionOf(site.Node)]))),
            .. data.Time is null
                ? Array.Empty<(string, Value)>()
                : [("time", data.Time.Column(sites.Select(site => data.PeriodOf(site.Node))))],
            ("outcome", Value.Texts(sites.Select(site => data.Outcomes[site.Outcome].Name))),
        ];
}
