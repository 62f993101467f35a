using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>Independent edges with given probabilities. A chain has nothing to learn, so all share this object.</summary>
internal sealed class FixedEdgePrior(int size, Func<int, int, double> probability)
    : EdgePrior(size, Pairs.All(size).Count(pair => probability(pair.First, pair.Second) is > 0 and < 1)),
        IEdgeOdds
{
    public bool RedrawsPairs => false;

    public double SharedLogOdds => 0;

    public override double Probability(int i, int j) => probability(i, j);

    public override IEdgeOdds Start() => this;

    public double PairLogOdds(int i, int j) => Math.Log(Probability(i, j) / (1 - Probability(i, j)));

    public double LogOddsGivenOthers(Graph graph, int i, int j) => PairLogOdds(i, j);

    public void RedrawDensities(Graph graph, RandomStream random) { }
}
