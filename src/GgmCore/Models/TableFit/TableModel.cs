using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.TableFit;

/// <summary>The model of the task `fit`: one group of rows, whose precision matrix is G-Wishart on a graph.</summary>
internal sealed record TableModel : IModel
{
    /// <summary>Enough for a Monte Carlo error near 0.01 in an edge's probability, with complete rows and four chains.</summary>
    private const int UsualIter = 1000,
        UsualWarmup = 500;

    /// <summary>
    /// Where only the graph and K are unknown, the edge count usually settles in 30 sweeps. A dense graph takes 100 or
    /// more if it has many rows or variables, since its first false edges are slow to leave.
    /// </summary>
    private const int ShortWarmup = 100,
        RowsPerShortWarmup = 2500,
        VariablesOfShortWarmup = 100;

    /// <summary>Above this many variables the run shrinks, to one that leaves an error near 0.02 from twice as many on.</summary>
    private const int ManyVariables = 500,
        ShortIter = 250;

    /// <summary>A learned df gets 6 to 10 effective draws in 100 sweeps, which the usual run would leave near the limit.</summary>
    private const int SlownessOfLearnedDf = 2;

    public TableModel(TableSpec spec, GraphPrior prior, IRowBuilder data)
    {
        double Variance(int i) =>
            spec.PriorOnly
                ? prior.InverseScale[i, i] / prior.Df
                : (prior.InverseScale[i, i] + data.SumOfSquares(i)) / (prior.Df + data.Df);

        var units = new ChainUnits(spec.Variables, data.Units, Variance);
        Spec = spec;
        Rows = spec.PriorOnly ? data.BuildEmpty(units) : data.Build(units);
        Prior = prior with { InverseScale = units.Convert((i, j) => prior.InverseScale[i, j]) };
        Graph = new GraphQuantity(Place.Top, spec.Variables, prior.Edges);
        DfPrior = spec.LearnsDf ? DfPrior.ForScatter(Rows.DataDf) : null;
        Df = spec.LearnsDf ? VectorQuantity.Learned("df") : null;
        Quantities = [Graph, .. Rows.Quantities, .. Df is null ? [] : new[] { Df }];
    }

    public string Name => "ggm";

    public string SamplerName => Spec.Sampler.Name;

    public TableSpec Spec { get; }

    public RowModel Rows { get; }

    /// <summary>In the chain's units.</summary>
    public GraphPrior Prior { get; }

    /// <summary>Null unless df is learned, as is <see cref="Df"/>.</summary>
    public DfPrior? DfPrior { get; }

    public GraphQuantity Graph { get; }

    public VectorQuantity? Df { get; }

    public IReadOnlyList<Quantity> Quantities { get; }

    public (int Iter, int Warmup) DefaultSweeps
    {
        get
        {
            int times = Math.Max(Rows.Slowness, Spec.LearnsDf ? SlownessOfLearnedDf : 1);
            int iter = (int)
                Math.Clamp(UsualIter * Math.Pow((double)ManyVariables / Prior.Size, 2), ShortIter, UsualIter);
            bool settlesQuickly = times == 1 && !Spec.PriorOnly && Rows.Weights is null && Graph.Blocks is null;
            double shortWarmups = Math.Max(
                Math.Ceiling(Rows.Observations / RowsPerShortWarmup),
                Prior.Size > VariablesOfShortWarmup ? 2 : 1
            );
            int warmup = settlesQuickly
                ? (int)Math.Min(ShortWarmup * shortWarmups, UsualWarmup)
                : UsualWarmup * Math.Max(1, times / 2);
            return Spec.Sampler.Lengthen((iter / 50 * 50 * times, warmup), Prior.Edges);
        }
    }

    public double ChainBytes => Rows.ChainBytes;

    public IChain Start(RandomStream random) => new TableChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        results.Add("n", Value.Number(Rows.Observations));
        results.Add("type", Value.Text(Spec.Type.Name));
        string data = Spec.PriorOnly
            ? "prior only"
            : $"{Rows.Observations:#,0.##} observations{Rows.Source.Description}";
        return
        [
            $"{Spec.Type.Title} graphical model: {Wording.Count(Prior.Size, "variable")}, {data}",
            .. Rows.Report(posterior, results),
            .. Df is null ? [] : new[] { DescribeDf(posterior.Of(Df)) },
            "",
            .. posterior.Of(Graph).Overview,
            .. Spec.LearnsDf || Spec.PriorOnly ? [] : ModelHints.OnWeakEdges(posterior.Of(Graph).Edges, Prior.Df),
            .. Spec.Source == "cov" && !Spec.PriorOnly ? new[] { PublishedMatrix.Caveat } : [],
            .. ModelHints.OnTails(Rows.Kurtosis),
        ];
    }

    private static string DescribeDf(VectorSummary df) =>
        $"Size of edges: df is {df.Mean[0]:F1} (95% credible interval {df.Lower[0]:F1} to {df.Upper[0]:F1}).";
}
