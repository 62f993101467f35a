using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Gaussian;

/// <summary>Complete Gaussian data. Given the graph, K is W_G(df + n, D + U) whatever else the chain does.</summary>
internal sealed class GaussianModel : IModel
{
    private readonly SufficientStatistics data;
    private readonly GraphPrior prior;
    private readonly WishartTarget target;
    private readonly GraphQuantity graph;
    private readonly double[] factors;
    private readonly bool priorOnly;

    public GaussianModel(SufficientStatistics data, GraphPrior given, SamplerChoice sampler, bool priorOnly)
    {
        (this.data, Sampler, this.priorOnly) = (data, sampler, priorOnly);
        double df = given.Df + (priorOnly ? 0 : data.Df);
        double Posterior(int i, int j) => given.InverseScale[i, j] + (priorOnly ? 0 : data.Scatter[i, j]);
        var units = new ChainUnits(data.Variables, data.Units, i => Posterior(i, i) / df);
        (target, prior, factors) = (
            new WishartTarget(df, units.Convert(Posterior)),
            units.Convert(given),
            units.Factors
        );
        graph = new GraphQuantity("", data.Variables, given.Edges);
    }

    public string Name => "ggm";

    public SamplerChoice Sampler { get; }

    public IReadOnlyList<Quantity> Quantities => [graph];

    public (int Iter, int Warmup) DefaultSweeps => Sampler.Lengthen((1000, 500), prior.Edges);

    public double ChainBytes => 0;

    public IChain Start(RandomStream random) =>
        new ExplainedChain(
            new FixedTargetChain(
                Sampler.Create(prior),
                target,
                sampler => new(graph, sampler, values => factors.CopyTo(values)),
                random
            ),
            data.Variables
        );

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        FitReport.Add(results, data.Variables, data.N, data.Mean, "gaussian");
        return FitReport.Lines(
            "Gaussian",
            priorOnly ? "prior only" : $"{data.N:#,0.##} observations",
            posterior.Of(graph)
        );
    }
}
