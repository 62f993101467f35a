using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Paper;
using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart.Paper;

public class ReversibleJumpSamplerTests
{
    /// <summary>
    /// One jump a sweep leaves single edges a standard error of 0.001 to 0.01. A bias in the ratio shifts many edges
    /// alike, towards more edges or more certain ones, and those two means have far smaller errors.
    /// </summary>
    [Theory]
    [MemberData(nameof(ReferenceProblem.Names), MemberType = typeof(ReferenceProblem))]
    [Trait("Speed", "Slow")]
    public void FindsTheEnumeratedPosterior(string name)
    {
        var problem = ReferenceProblem.Load(name);
        double[] exact = [.. Pairs.All(problem.Scatter.Rows).Select(at => problem.EdgeProb[at.First, at.Second])];
        List<double[]> blocks = EdgeSharesByBlock(problem);
        foreach ((int pair, double probability) in exact.Index())
        {
            double[] shares = [.. blocks.Select(block => block[pair])];
            Assert.Equal(probability, shares.Average(), tolerance: 0.03);
            if (probability > 0.995)
            {
                // It leaves too seldom for an error of its own.
                MonteCarlo.AssertNear(probability, shares.Average(), ReferenceProblem.Error, $"pair {pair}");
            }
            else
            {
                MonteCarlo.AssertMean(probability, shares, $"pair {pair}", largestError: 0.012, ReferenceProblem.Error);
            }
        }

        double pooledError = ReferenceProblem.Error / Math.Sqrt(exact.Length);
        double Certainty(double[] shares) =>
            shares.Zip(exact, (share, mean) => mean > 0.5 ? share : 1 - share).Average();
        MonteCarlo.AssertMean(
            exact.Average(),
            blocks.Select(block => block.Average()),
            "density",
            largestError: 0.0015,
            pooledError
        );
        MonteCarlo.AssertMean(
            Certainty(exact),
            blocks.Select(Certainty),
            "certainty",
            largestError: 0.002,
            pooledError
        );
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
            double probability = probabilities[Pairs.Index(i, j)];
            IEnumerable<double> present = graphs.Select(each => each.Has(i, j) ? 1.0 : 0);
            if (probability is 0 or 1)
            {
                Assert.Equal([probability], present.Distinct());
            }
            else
            {
                MonteCarlo.AssertMean(probability, present, $"{i}-{j}", largestError: 0.012);
            }
        }
    }

    [Fact]
    public void WithoutDataALearnedDensityGivesBetaBinomialCounts()
    {
        Matrix scale = Matrix.Of(5, 5, (i, j) => i == j ? i + 0.5 : 0);
        var sampler = new ReversibleJumpSampler(new(3, scale, new BetaEdgePrior(5, new(2, 1))), false);
        List<int> counts = [];
        Run(sampler, new(3, scale), 100_000, () => counts.Add(sampler.Graph.EdgeCount));
        for (int edges = 0; edges <= 10; edges++)
        {
            MonteCarlo.AssertMean(
                (edges + 1) / 66.0,
                counts.Select(count => count == edges ? 1.0 : 0),
                $"{edges}",
                largestError: 0.008
            );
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

        MonteCarlo.AssertMean(6 * 0.4, edges, "edges", largestError: 0.025);
        MonteCarlo.AssertMean(Df, excess, "(z K D)_11 less the degree", largestError: 0.09);
    }

    [Fact]
    public void ARestoredChainContinuesBitForBit()
    {
        var prior = new GraphPrior(3, Matrix.Identity(8), new BetaEdgePrior(8, new(3, 3)));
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
        Assert.Equal(first.Moves, second.Moves);
    }

    /// <summary>For each block of sweeps, the share in which each edge is present.</summary>
    private static List<double[]> EdgeSharesByBlock(ReferenceProblem problem)
    {
        const int Blocks = 6000,
            BlockLength = 100;
        int size = problem.Scatter.Rows;
        var prior = new GraphPrior(3, Matrix.Identity(size), EdgePrior.Constant(size, 0.5));

        // Steps of about the entries' spread halve the variance that the usual ones give.
        var sampler = new ReversibleJumpSampler(prior, pinFirst: false, entryStep: 1.5, graphStep: 1);
        List<double[]> blocks = [.. Enumerable.Range(0, Blocks).Select(_ => new double[Pairs.Count(size)])];
        int sweep = 0;
        Run(sampler, problem.Target, Blocks * BlockLength, () =>
            sampler.AddEdgeEstimates(blocks[sweep++ / BlockLength])
        );
        blocks.ForEach(sums => Kernels.Scale(sums, 1.0 / BlockLength));
        return blocks;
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
