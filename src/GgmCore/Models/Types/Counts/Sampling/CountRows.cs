using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>Poisson counts, whose log rates are the normal rows.</summary>
/// <param name="Table">The counts.</param>
/// <param name="Pilot">A first fit of them.</param>
/// <param name="Factors">From the log scale to the chain's units.</param>
internal sealed record CountRows(CountTable Table, CountPilot Pilot, double[] Factors) : IRowSource
{
    /// <summary>Beside the cells of this many rows a variable, one more update of the graph costs little.</summary>
    private const int RowsPerVariablePerUpdate = 10,
        MostUpdates = 4;

    /// <summary>How many absent edges a visit to a column tries, on average.</summary>
    public double Offers { get; init; } = 24;

    /// <summary>The coefficients are drawn, and not integrated out.</summary>
    public double Df => Table.Rows;

    public bool IsFixed => false;

    public IEnumerable<double> RevealedShares => Pilot.Shares;

    public int UpdatesPerRedraw => Math.Clamp(Table.Rows / (RowsPerVariablePerUpdate * Table.Size), 1, MostUpdates);

    public IEnumerable<VectorQuantity> Quantities => Table.Missing.DiscreteQuantities;

    public double ChainBytes => LatentBytes(Table.Rows, Table.Size) + (16.0 * Table.Missing.Count);

    public string Description => $" with {(Table.HasFreeDepths ? "free" : "known")} depths{Table.Missing.Description}";

    /// <summary>A chain's residuals, with the columns of its workspace.</summary>
    public static double LatentBytes(double rows, double size) => (8 * rows * (size + 25)) + (16 * size * size);

    public IRowState Start(IRowWeights? weights, RandomStream random) => new CountRowState(this, random);

    public void Report(Posterior posterior, Results results)
    {
        Table.Missing.ReportDiscrete(results, posterior, (score, _) => Math.Max(0, Math.Round(double.ExpM1(score))));
        double[] Column(string name) => (double[]?)results.All.GetValueOrDefault($"imputed/{name}")?.Items ?? [];

        // A rare count's mean may be a little above an upper limit of zero.
        if (Column("mean").Zip(Column("upper")).Count(cell => cell.First > cell.Second + 1) is > 0 and int skewed)
        {
            results.Tell(
                "skewed_imputation",
                $"The data say so little about {Wording.Count(skewed, "missing count")} that the `mean` in `imputed` is above "
                    + "the 95% interval. Use the `median` and the interval."
            );
        }
    }
}
