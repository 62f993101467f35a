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
        int size = given.Size;
        double df = given.Df + (priorOnly ? 0 : data.Df);
        double Posterior(int i, int j) => given.InverseScale[i, j] + (priorOnly ? 0 : data.Scatter[i, j]);

        // The chain runs in units in which K is near the identity. That changes no probability, and no product overflows.
        double[] scales = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(Posterior(i, i) / df))];
        target = new WishartTarget(df, Matrix.Of(size, size, (i, j) => Posterior(i, j) / (scales[i] * scales[j])));
        prior = given with { InverseScale = Matrix.Of(size, size, (i, j) => given.InverseScale[i, j] / (scales[i] * scales[j])) };
        factors = [.. scales.Select((scale, i) => 1 / (scale * data.Units[i]))];
        if (Array.FindIndex(factors, factor => factor is not (> 1e-150 and < 1e150)) is >= 0 and int bad)
        {
            throw GgmException.Invalid(
                $"The precision of '{data.Variables.Names[bad]}' would overflow. Change its units or `inv_scale`.");
        }

        graph = new GraphQuantity("", data.Variables, given.Edges);
    }

    public string Name => "ggm";

    public SamplerChoice Sampler { get; }

    public IReadOnlyList<Quantity> Quantities => [graph];

    public (int Iter, int Warmup) DefaultSweeps => Sampler.Lengthen((1000, 500), prior.Edges);

    public double ChainBytes => 0;

    public IChain Start(RandomStream random) => new Chain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        results.Add("n", Value.Number(data.N));
        results.Add("mean", Value.Numbers(data.Mean), data.Variables.Names);
        results.Add("type", Value.Text("gaussian"));
        string source = priorOnly ? "prior only" : $"{data.N:#,0.##} observations";
        return [$"Gaussian graphical model: {Wording.Count(prior.Size, "variable")}, {source}", "", .. posterior.Of(graph).Overview];
    }

    private sealed class Chain : IChain
    {
        private readonly WishartTarget target;
        private readonly RandomStream random;
        private readonly IPrecisionSampler sampler;

        public Chain(GaussianModel model, RandomStream random)
        {
            (target, this.random, sampler) = (model.target, random, model.Sampler.Create(model.prior));
            Recorders = [new GraphRecorder(model.graph, sampler, values => model.factors.CopyTo(values))];
        }

        public IReadOnlyList<Recorder> Recorders { get; }

        public void Sweep(bool warmingUp, CancellationToken cancellation) => sampler.Update(target, random, cancellation);

        public void Transfer(Archive archive) => sampler.Transfer(archive);
    }
}
