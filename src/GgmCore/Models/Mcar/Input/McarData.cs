using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Families;

namespace GgmCore.Models.Mcar.Input;

public enum CellKind
{
    Observed,

    /// <summary>An empty cell, or any cell of a region that has no row.</summary>
    Missing,

    /// <summary>A count known only to lie in a range. Its size is positive.</summary>
    Censored,

    /// <summary>No exposure or no trials, and so a count of zero that says nothing about the rate.</summary>
    NobodyAtRisk,
}

/// <summary>One outcome in one row.</summary>
/// <param name="Kind">What is known about the value.</param>
/// <param name="Value">NaN where it is missing or censored.</param>
/// <param name="Size">The exposure or the trials; 1 for a Gaussian outcome. Only a missing cell's may be NaN.</param>
/// <param name="Lower">The least count that a censored cell may hold.</param>
/// <param name="Upper">The greatest: at most the trials, and perhaps infinite for a Poisson count.</param>
public readonly record struct Cell(CellKind Kind, double Value, double Size, double Lower = 0, double Upper = 0)
{
    public bool Informs => Kind is CellKind.Observed or CellKind.Censored;
}

/// <summary>One outcome, with a cell for each entry. Outcomes that share covariates share the design object.</summary>
internal sealed record OutcomeData(string Name, Family Family, Cell[] Cells, OutcomeDesign Design, Entries Entries)
{
    public int[] ObservedIn(int region) =>
        [.. Entries.In(region).Where(entry => Cells[entry].Kind == CellKind.Observed)];

    /// <summary>A region's observed rows as one cell: their totals, or their mean if they are Gaussian.</summary>
    public Cell Pooled(int region)
    {
        int[] observed = ObservedIn(region);
        double value = observed.Sum(entry => Cells[entry].Value),
            size = observed.Sum(entry => Cells[entry].Size);
        return observed.Length == 0 ? Cells[region]
            : Family is CountFamily ? new Cell(CellKind.Observed, value, size)
            : new Cell(CellKind.Observed, value / size, 1);
    }

    /// <summary>By entry: its share of its region's exposure or trials, or of its Gaussian rows.</summary>
    public double[] SizeShares() => Entries.Shares(entry => Cells[entry].Size > 0 ? Cells[entry].Size : 0);
}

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
    /// <summary>Every design's terms, each once: the rows of the table of coefficients.</summary>
    public string[] Terms => [.. Outcomes.SelectMany(outcome => outcome.Design.Terms).Distinct()];

    public string[] RowIds => Array.ConvertAll(RegionOfRow, region => RegionIds[region]);

    /// <summary>The regions that have a row, in the order of their first rows. These are the rows of `rate`.</summary>
    public int[] ListedRegions { get; } = [.. RegionOfRow.Distinct()];

    public string[] ListedIds => Array.ConvertAll(ListedRegions, region => RegionIds[region]);

    public bool HasRepeats => Outcomes.Any(outcome => outcome.Entries.HasRepeats);

    /// <summary>Each value of the user's data, in the order of <see cref="Shape"/>.</summary>
    public (int Outcome, int Entry)[] Values =>
        [
            .. from outcome in Outcomes.Index()
            from entry in outcome.Item.Entries.WithRow
            orderby Shape.PlaceOf(outcome.Item.Entries.RowOf[entry], outcome.Index)
            select (outcome.Index, entry),
        ];

    public int[] RegionsWithoutRow => [.. Enumerable.Range(0, RegionIds.Length).Except(RegionOfRow)];

    public bool HasSharedDesign => Outcomes.All(outcome => ReferenceEquals(outcome.Design, Outcomes[0].Design));
}
