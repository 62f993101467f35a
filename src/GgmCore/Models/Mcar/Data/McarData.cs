using GgmCore.Exchange;
using GgmCore.Graphs;

namespace GgmCore.Models.Mcar.Data;

/// <summary>The validated data of a disease map. Regions, those without a row included, are in the order of their ids.</summary>
/// <param name="Map">The neighbours.</param>
/// <param name="RegionIds">Each region's id, spelled as in the data if it has a row.</param>
/// <param name="RegionOfRow">The region of each of the user's rows.</param>
/// <param name="OutcomeNames">The outcomes' names, for aligning labelled options.</param>
/// <param name="Outcomes">In the user's order.</param>
/// <param name="Shape">That of the user's values.</param>
internal sealed record McarData(
    SparseGraph Map,
    string[] RegionIds,
    int[] RegionOfRow,
    Variables OutcomeNames,
    OutcomeData[] Outcomes,
    DataShape Shape
)
{
    /// <summary>Null unless the map is over time.</summary>
    public Periods? Time { get; init; }

    public int Periods => Time?.Count ?? 1;

    /// <summary>A node is a region in a period, and has one effect for each outcome. They are numbered period by period.</summary>
    public int Nodes => Map.Size * Periods;

    /// <summary>Every design's terms, each once: the rows of the table of coefficients.</summary>
    public string[] Terms => [.. Outcomes.SelectMany(outcome => outcome.Design.Terms).Distinct()];

    public Sites Sites => field ??= new(this);

    /// <summary>The regions that have a row, in the order of their first rows. These are the rows of `rate`.</summary>
    public int[] ListedRegions { get; } = [.. RegionOfRow.Distinct()];

    public string[] ListedIds => Array.ConvertAll(ListedRegions, region => RegionIds[region]);

    public bool HasRepeats => Outcomes.Any(outcome => outcome.Entries.HasRepeats);

    /// <summary>In the order of <see cref="Shape"/>.</summary>
    public Observation[] Observations =>
        [
            .. Outcomes
                .SelectMany(outcome => outcome.Entries.WithRow, (outcome, entry) => new Observation(outcome, entry))
                .OrderBy(Shape.PlaceOf),
        ];

    public int[] RegionsWithoutRow => [.. Enumerable.Range(0, RegionIds.Length).Except(RegionOfRow)];

    public IEnumerable<GaussianOutcome> Gaussian => Outcomes.OfType<GaussianOutcome>();

    public int NodeAt(int region, int period) => region + (Map.Size * period);

    public int RegionOf(int node) => node % Map.Size;

    public int PeriodOf(int node) => node / Map.Size;

    /// <summary>By region: the mean over the periods.</summary>
    public double[] OverPeriods(Func<int, double> ofNode) =>
        [
            .. RegionIds.Select(
                (_, region) => Enumerable.Range(0, Periods).Average(period => ofNode(NodeAt(region, period)))
            ),
        ];
}
