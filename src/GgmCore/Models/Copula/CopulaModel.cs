using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Gaussian;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Copula;

/// <summary>
/// The Gaussian copula under the extended rank likelihood (Hoff 2007): latent rows are Normal(0, K^-1), and each latent
/// column has the order of its data. K is reported as the inverse of the latent correlation matrix.
/// </summary>
internal sealed class CopulaModel : IModel
{
    private readonly GraphQuantity graph;
    private readonly bool priorOnly;

    public CopulaModel(CopulaData data, Variables variables, GraphPrior given, SamplerChoice sampler, bool priorOnly)
    {
        (Data, Sampler, this.priorOnly) = (data, sampler, priorOnly);
        Prior = new ChainUnits(variables, [.. variables.Names.Select(_ => 1.0)], i =>
            given.InverseScale[i, i] / given.Df
        ).Convert(given);
        graph = new GraphQuantity("", variables, given.Edges);
        VectorQuantity imputed = data.Missing.Quantity;
        Scores = new VectorQuantity("imputed_scores", [.. Enumerable.Repeat("", imputed.Length)], Scrutiny.None)
        {
            KeepsDraws = false,
        };
        Quantities =
            !Imputes ? [graph]
            : imputed.KeepsDraws ? [graph, imputed]
            : [graph, imputed, Scores];
    }

    public string Name => "ggm";

    public SamplerChoice Sampler { get; }

    public IReadOnlyList<Quantity> Quantities { get; }

    /// <summary>Between correlated columns, ties hide more than their share. The power allows for that.</summary>
    public (int Iter, int Warmup) DefaultSweeps =>
        PrecisionAndMean.DefaultSweeps(
            Sampler,
            Prior,
            priorOnly ? [] : Data.Columns.Select(column => Math.Pow(column.RevealedSquares() / Data.Rows, 1.5))
        );

    public double ChainBytes => priorOnly ? 0 : LatentBytes(Data.Rows, Prior.Size) + (16.0 * Data.Missing.Count);

    public CopulaData Data { get; }

    public GraphPrior Prior { get; }

    /// <summary>The missing cells as normal scores. Their moments stand in where their draws are not kept.</summary>
    public VectorQuantity Scores { get; }

    private bool Imputes => !priorOnly && Data.Missing.Count > 0;

    /// <summary>A chain's latent table, with the few columns of its workspace.</summary>
    public static double LatentBytes(double rows, double size) => (8 * rows * (size + 5)) + (16 * size * size);

    public IChain Start(RandomStream random) =>
        priorOnly
            ? new FixedTargetChain(
                Sampler.Create(Prior),
                new WishartTarget(Prior.Df, Prior.InverseScale),
                RecordCorrelations,
                random
            )
            : new ExplainedChain(new CopulaChain(this, random), graph.Variables);

    public GraphRecorder RecordCorrelations(IPrecisionSampler sampler) => new(graph, sampler, factors =>
        {
            for (int i = 0; i < Prior.Size; i++)
            {
                factors[i] = Math.Sqrt(sampler.Covariance[i, i]);
            }
        });

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        FitReport.Add(results, graph.Variables, Data.Rows, new double[Prior.Size], "copula");
        if (Imputes)
        {
            VectorSummary cells = posterior.Of(Data.Missing.Quantity);
            double[][] limits = Data.Missing.Quantity.KeepsDraws
                ? FromDraws(cells.Draws)
                : FromScores(posterior.Of(Scores));
            Data.Missing.Report(results, cells, limits[0], limits[1], limits[2]);
        }

        string source = priorOnly ? "prior only" : $"{Data.Rows:N0} observations{Data.Missing.Description}";
        return FitReport.Lines("Gaussian copula", source, posterior.Of(graph));
    }

    /// <summary>Order statistics, because an interpolated quantile may be no value of the column.</summary>
    private static double[][] FromDraws(Draws draws)
    {
        int last = draws.Count - 1,
            tail = (int)(last * (1 - Inference.Diagnostics.TraceAnalysis.UsualLevel) / 2);
        int[] ranks = [last / 2, tail, last - tail];
        double[][] limits = [.. ranks.Select(_ => new double[draws.Width])];
        draws.ForEachVariable(new Effort(1, default), (cell, positions, values, analysis) =>
        {
            analysis.Load(positions, values);
            for (int k = 0; k < ranks.Length; k++)
            {
                limits[k][cell] = analysis.Ranked(ranks[k]);
            }
        });
        return limits;
    }

    private double[][] FromScores(VectorSummary scores) =>
        [
            .. new[] { 0, -MissingCells.IntervalInSds, MissingCells.IntervalInSds }.Select(sds =>
                scores
                    .Mean.Select(
                        (mean, cell) => Data.Columns[Data.Missing.Columns[cell]].ValueAt(mean + (sds * scores.Sd[cell]))
                    )
                    .ToArray()
            ),
        ];
}
