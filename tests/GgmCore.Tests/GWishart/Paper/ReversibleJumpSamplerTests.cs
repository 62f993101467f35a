using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.GWishart.Paper;
using GgmCore.Numerics;
using GgmCore.Tests.Support;

namespace GgmCore.Tests.GWishart.Paper;

public class ReversibleJumpSamplerTests
{
    [Theory]
    [MemberData(nameof(ReferenceProblem.Names), MemberType = typeof(ReferenceProblem))]
    public void FindsTheEnumeratedPosterior(string name)
    {
        const int Sweeps = 200_000;
        var problem = ReferenceProblem.Load(name);
        int size = problem.Scatter.Rows;
        var sampler = new ReversibleJumpSampler(new(3, Matrix.Identity(size), EdgePrior.Constant(size, 0.5)), false);
        Matrix scale = Matrix.Of(size, size, (i, j) => problem.Scatter[i, j] + (i == j ? 1 : 0));
        double[] sums = new double[Pairs.Count(size)];
        Run(sampler, new(3 + problem.N, scale), Sweeps, () => sampler.AddEdgeEstimates(sums));
        foreach ((int i, int j) in Pairs.All(size))
        {
            Assert.Equal(problem.EdgeProb[i, j], sums[Pairs.Index(i, j)] / Sweeps, tolerance: 0.03);
        }
    }

    [Fact]
    public void WithoutDataEachEdgeHasItsPriorProbabilityUnderAnyScale()
    {
        Matrix scale = Examples.PositiveDefinite(5, new RandomStream(2));
        double[] probabilities = [0, 1, 0.2, 0.7, 0.5, 0.6, 0.9, 0.4, 0.5, 0.3];
        var edges = EdgePrior.ByPair(Matrix.Of(5, 5, (i, j) => i == j ? 0 : probabilities[Pairs.Index(i, j)]));
        var sampler = new ReversibleJumpSampler(new(3.5, scale, edges), false, 0.8, 1.1);
        List<Graph> graphs = [];
        Run(sampler, new(3.5, scale), 100_000, () => graphs.Add(sampler.Graph.Copy()));
        foreach ((int i, int j) in Pairs.All(5))
        {
            MonteCarlo.AssertMean(edges.Probability(i, j), graphs.Select(each => each.Has(i, j) ? 1.0 : 0), $"{i}-{j}");
        }
    }

    [Fact]
    public void WithoutDataALearnedDensityGivesBetaBinomialCounts()
    {
        Matrix scale = Matrix.Of(5, 5, (i, j) => i == j ? i + 0.5 : 0);
        var sampler = new ReversibleJumpSampler(new(3, scale, EdgePrior.Learned(5, 2, 1)), false);
        List<int> counts = [];
        Run(sampler, new(3, scale), 100_000, () => counts.Add(sampler.Graph.EdgeCount));
        for (int edges = 0; edges <= 10; edges++)
        {
            MonteCarlo.AssertMean((edges + 1) / 66.0, counts.Select(count => count == edges ? 1.0 : 0), $"{edges}");
        }
    }

    [Fact]
    public void APinnedMatrixTimesItsScaleFollowsThePrior()
    {
        const double Df = 3.5;
        var random = new RandomStream(3);
        Matrix scale = Examples.PositiveDefinite(4, random);
        var sampler = new ReversibleJumpSampler(new(Df, scale, EdgePrior.Constant(4, 0.4)), pinFirst: true);
        List<double> edges = [],
            excess = [];
        double z = 1;
        while (edges.Count < 100_000)
        {
            var target = new WishartTarget(Df, Matrix.Of(4, 4, (i, j) => z * scale[i, j])) { PriorScale = z };
            sampler.Update(target, random, default);
            Assert.Equal(1, sampler.Precision[0, 0]);
            double[] diagonal =
            [
                .. Enumerable.Range(0, 4).Select(i => Kernels.Dot(sampler.Precision.Row(i), scale.Row(i))),
            ];
            z = random.Gamma((2 * Df) + sampler.Graph.EdgeCount, diagonal.Sum() / 2);
            edges.Add(sampler.Graph.EdgeCount);
            excess.Add((z * diagonal[0]) - sampler.Graph.Degree(0));
        }

        MonteCarlo.AssertMean(6 * 0.4, edges, "edges");
        MonteCarlo.AssertMean(Df, excess, "(z K D)_11 less the degree");
    }

    [Fact]
    public void ARestoredChainContinuesBitForBit()
    {
        var prior = new GraphPrior(3, Matrix.Identity(8), EdgePrior.Learned(8, 3, 3));
        var target = new WishartTarget(9, Examples.PositiveDefinite(8, new RandomStream(4)));
        ReversibleJumpSampler first = new(prior, false),
            second = new(prior, false);
        Dictionary<string, Value> saved = [];
        Run(first, target, 300, () => { });
        first.Transfer(Archive.SavingTo(saved));
        second.Transfer(Archive.RestoringFrom(saved));
        Run(first, target, 300, () => { });
        Run(second, target, 300, () => { });
        Assert.Equal(first.Covariance.ToValue().Items, second.Covariance.ToValue().Items);
        Assert.Equal(first.GraphAcceptance, second.GraphAcceptance);
    }

    private static void Run(ReversibleJumpSampler sampler, WishartTarget target, int sweeps, Action record)
    {
        var random = new RandomStream(1);
        for (int sweep = -sweeps / 50; sweep < sweeps; sweep++)
        {
            sampler.Update(target, random, default);
            if (sweep >= 0)
            {
                record();
            }
        }
    }
}
