using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Gaussian;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Incomplete;

/// <summary>Gaussian rows with cells missing at random. The mean has a flat prior, or is zero without centring.</summary>
internal sealed class IncompleteModel : IModel
{
    private readonly Table table;
    private readonly double[] origins;

    public IncompleteModel(
        Table table,
        Scaling scaling,
        GraphPrior given,
        SamplerChoice sampler,
        CancellationToken cancellation
    )
    {
        (this.table, Sampler, origins) = (table, sampler, scaling.Origins);
        var units = new ChainUnits(table.Variables, scaling.Units, i =>
            (given.InverseScale[i, i] + (table.Rows * Math.Pow(scaling.Spreads[i] / scaling.Units[i], 2)))
            / (given.Df + table.Rows)
        );
        (Prior, Factors, Missing) = (units.Convert(given), units.Factors, new MissingCells(table, cancellation));
        Data = new IncompleteRows(table, Missing, origins, Factors, cancellation);
        Graph = new GraphQuantity("", table.Variables, given.Edges);
        Mean = scaling.Center ? new VectorQuantity("mean", table.Variables.Names, Scrutiny.Ordinary) : null;
        Quantities = Mean is null ? [Graph, Missing.Quantity] : [Graph, Missing.Quantity, Mean];
    }

    public string Name => "ggm";

    public SamplerChoice Sampler { get; }

    public IReadOnlyList<Quantity> Quantities { get; }

    public (int Iter, int Warmup) DefaultSweeps =>
        PrecisionAndMean.DefaultSweeps(
            Sampler,
            Prior,
            origins.Select((_, column) => (double)(table.Rows - table.CountMissing(column)) / Data.Informative)
        );

    public double ChainBytes => (8.0 * Missing.Count) + (24.0 * Prior.Size * Prior.Size);

    /// <summary>In the chain's units, like the data.</summary>
    public GraphPrior Prior { get; }

    public IncompleteRows Data { get; }

    public MissingCells Missing { get; }

    public double[] Factors { get; }

    public GraphQuantity Graph { get; }

    public VectorQuantity? Mean { get; }

    public double InDataUnits(int column, double value) => origins[column] + (value / Factors[column]);

    public IChain Start(RandomStream random) => new ExplainedChain(new IncompleteChain(this, random), table.Variables);

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        FitReport.Add(
            results,
            table.Variables,
            table.Rows,
            Mean is null ? origins : posterior.Of(Mean).Mean,
            "gaussian"
        );
        VectorSummary cells = posterior.Of(Missing.Quantity);
        double[] Shifted(double sds) => [.. cells.Mean.Select((mean, cell) => mean + (sds * cells.Sd[cell]))];
        (double[] median, double[] lower, double[] upper) = Missing.Quantity.KeepsDraws
            ? (cells.Median, cells.Lower, cells.Upper)
            : (Shifted(0), Shifted(-MissingCells.IntervalInSds), Shifted(MissingCells.IntervalInSds));
        Missing.Report(results, cells, median, lower, upper);
        return FitReport.Lines("Gaussian", $"{table.Rows:N0} observations{Missing.Description}", posterior.Of(Graph));
    }
}
