using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>Every pair is an edge with one probability, which is learned.</summary>
internal sealed class BetaEdgePrior(int size, BetaDensity density) : EdgePrior(size, Pairs.Count(size))
{
    public BetaDensity Density => density;

    public override double Probability(int i, int j) => density.Mean;

    public override Func<int, int, double> Learn(double[] edges)
    {
        double mean = density.Given(edges.Sum(), FreePairs).Mean;
        return (_, _) => mean;
    }

    public override IEdgeOdds Start() => new Odds(density, FreePairs);

    private sealed class Odds(BetaDensity prior, int pairs) : IEdgeOdds
    {
        public bool RedrawsPairs => false;

        public double SharedLogOdds { get; private set; }

        public double PairLogOdds(int i, int j) => 0;

        public double LogOddsGivenOthers(Graph graph, int i, int j) =>
            prior.Given(graph.EdgeCount - (graph.Has(i, j) ? 1 : 0), pairs - 1).LogOdds;

        public void RedrawDensities(Graph graph, RandomStream random) =>
            SharedLogOdds = prior.Given(graph.EdgeCount, pairs).DrawLogOdds(random);
    }
}
