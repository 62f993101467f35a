using GgmCore.Adaptive;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;

namespace GgmCore.Tests.Adaptive;

/// <summary>Parameters from the prior are a draw from the posterior of their data, and each step must keep them one.</summary>
public class AdaptiveStepTests
{
    private const int Size = 4;

    private static readonly HubEdgePrior Hubs = new(Size, AdaptiveWorld.Density);
    private static readonly Graph Complete = Graph.Of(Size, (_, _) => true);

    private readonly RandomStream random = new(1);

    /// <summary>Few rows give the correlations that call for shifts, swaps and cliques. Many give sizes that are not weak.</summary>
    [Theory]
    [InlineData("visit", 0)]
    [InlineData("visit", 12)]
    [InlineData("flips", 12)]
    [InlineData("flips", 200)]
    [InlineData("shifts", 4)]
    [InlineData("swaps", 3)]
    [InlineData("pair swaps", 3)]
    [InlineData("cliques", 3)]
    [InlineData("scales", 12)]
    [InlineData("rescale", 3)]
    [InlineData("rescale", 0)]
    [InlineData("sweep", 5)]
    [InlineData("sweep", 200)]
    public void AStepKeepsTheJointLaw(string step, int df)
    {
        List<double[]> changes = [];
        var scatter = new Matrix(Size);
        var target = new AdaptiveTarget(scatter);
        var sampler = new AdaptiveSampler(new(Hubs, EdgeSizes.ForScatter(df)), target, isStarted: true);
        Action run = StepOf(step, sampler, target);
        for (int repeat = 0; repeat < (step is "sweep" or "pair swaps" ? 10_000 : 40_000); repeat++)
        {
            var world = new AdaptiveWorld(Size, df, random, known: step == "cliques" ? Complete : null);
            while (step == "pair swaps" && !IsTriangle(world.Precision))
            {
                world = new AdaptiveWorld(Size, df, random);
            }

            Matrix rows = CompareExamples.Rows(world.Precision, df, random);
            scatter.CopyFrom(CrossProducts.Of(df, Size, (row, j) => rows[row, j]));
            target.Read(df);

            world.Set(sampler.State);
            double[] before = Statistics(sampler.State, target);
            double Inflation() =>
                Enumerable.Range(0, Size).Max(j => sampler.Precision[j, j] * sampler.Covariance[j, j]);
            double inflation = Inflation();
            for (int k = 0; k < 4; k++)
            {
                run();
                sampler.State.Matrices.Covariance.Flush();
                inflation = Math.Max(inflation, Inflation());
            }

            // An update of S loses digits as the square of the inflation.
            Assert.All(Enumerable.Range(0, Size), j =>
                Assert.Equal(
                    1,
                    Kernels.Dot(sampler.Precision.Row(j), sampler.Covariance.Row(j)),
                    tolerance: 1e-9 + (1e-13 * inflation * inflation)
                )
            );
            changes.Add([.. Statistics(sampler.State, target).Zip(before, (after, earlier) => after - earlier)]);
        }

        // Rounding alone moves what a step holds.
        int[] moved =
        [
            .. Enumerable.Range(0, changes[0].Length).Where(k => changes.Any(change => Math.Abs(change[k]) > 1e-6)),
        ];
        Assert.True(moved.Length >= 3);
        Assert.All(moved, k => MonteCarlo.AssertMean(0, changes.Select(change => change[k]), $"{step} {k}"));
    }

    /// <summary>A comparison starts at the complete graph, where one slice step can take the log odds into the hundreds.</summary>
    [Fact]
    public void TheHubsReturnFromOddsThatWouldOverflow()
    {
        const int Nodes = 80;
        IEdgeOdds odds = new HubEdgePrior(Nodes, HubEdgePrior.Usual).Start();
        Graph sparse = Graph.Of(Nodes, (i, j) => (i + j) % 4 == 0);
        AdaptiveWorld.SetHubs(odds, (300, 0.5, new double[Nodes], sparse));

        for (int step = 0; step < 200; step++)
        {
            odds.RedrawStructure(sparse, random);
        }

        Assert.InRange(odds.LogOdds(0, 1), -3, 1);
    }

    /// <summary>An error here can slow a swap and its reverse alike, which the joint law hardly shows.</summary>
    [Fact]
    public void ASwapsDeterminantRatioIsThatOfTheMatrices()
    {
        double[,] k =
        {
            { 2, -0.7, 0 },
            { -0.7, 3, -1 },
            { 0, -1, 1.5 },
        };
        double[] holder = [1, -0.8, 0],
            rival = [1, 0, -0.6];
        (Matrix before, Matrix after, Matrix factor, Matrix inverse) = (new(3), new(3), new(3), new(3));
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j < 3; j++)
            {
                before[i, j] = k[i, j];
                after[i, j] = k[i, j] + (0.875 * ((rival[i] * rival[j]) - (holder[i] * holder[j])));
            }
        }

        Cholesky.Factor(after, factor);
        double logAfter = Cholesky.LogDeterminant(factor, 3);
        Cholesky.Factor(before, factor);
        double expected = Math.Exp(logAfter - Cholesky.LogDeterminant(factor, 3));
        Cholesky.Invert(factor, 3, inverse);

        Assert.Equal(expected, TwinSwaps.DeterminantRatio(inverse, Blend.Of(0), (1, 0.8), (2, 0.6), 0.875), 1e-12);
    }

    [Theory]
    [InlineData(6, 1, 3)]
    [InlineData(21, 3, 1)]
    [InlineData(70, 0.5, 20)]
    public void TheHubsKeepTheirJointLawWithTheGraph(int size, double a, double b)
    {
        IEdgeOdds odds = new HubEdgePrior(size, new(a, b)).Start();
        double[] Read() =>
            [
                odds.SharedLogOdds,
                Math.Log(AdaptiveWorld.SpreadOf(odds)),
                odds.NodeLogOdds[^1],
                Math.Abs(odds.NodeLogOdds[0]),
                Math.Abs(SpanKernels.Sum(odds.NodeLogOdds)),
                Math.Abs(odds.SharedLogOdds - Math.Log(a / b)),
            ];
        List<double[]> changes = [];
        for (int repeat = 0; repeat < 120_000 / size; repeat++)
        {
            var hubs = AdaptiveWorld.DrawHubs(size, new(a, b), random);
            AdaptiveWorld.SetHubs(odds, hubs);
            double[] before = Read();
            for (int k = 0; k < 5; k++)
            {
                odds.RedrawStructure(hubs.Graph, random);
            }

            changes.Add([.. Read().Zip(before, (after, earlier) => after - earlier)]);
        }

        Assert.All(Enumerable.Range(0, changes[0].Length), k =>
            MonteCarlo.AssertNoDrift([.. changes.Select(change => change[k])], $"{k}")
        );
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(0.05, 0.5)]
    [InlineData(2e4, 1e6)]
    public void TheHubsMarginalProbabilityIsThatOfTheirGraphs(double a, double b) =>
        MonteCarlo.AssertMean(
            new HubEdgePrior(8, new(a, b)).Probability(0, 1),
            Enumerable
                .Range(0, 100_000)
                .Select(_ => AdaptiveWorld.DrawHubs(8, new(a, b), random).Graph.EdgeCount / 28.0),
            "density"
        );

    /// <summary>With the fourth node alone. A swap of two edges keeps that, and is too rare among all graphs to show an error.</summary>
    private static bool IsTriangle(Matrix k) =>
        Enumerable
            .Range(0, Size)
            .Select(j => k.Row(j).ToArray().Count(entry => entry != 0))
            .Order()
            .SequenceEqual([1, 3, 3, 3]);

    private static double[] Statistics(AdaptiveState state, AdaptiveTarget target)
    {
        (Matrix k, Matrix factor) = (state.Precision.Whole, new Matrix(Size));
        Cholesky.Factor(k, factor);
        IEnumerable<int> nodes = Enumerable.Range(0, Size);
        (int First, int Second)[] edges = [.. Pairs.All(Size).Where(at => state.Graph.Has(at.First, at.Second))];
        double Value((int I, int J) at) => -k[at.I, at.J] / (state.Roots[at.I] * state.Roots[at.J]);
        double Mean((int I, int J) at) => state.Sizes.Mean(state.Sizes[at.I, at.J]);
        double Offset(int j) => Math.Log(k[j, j] / (state.Roots[j] * state.Roots[j]));
        return
        [
            Cholesky.LogDeterminant(factor, Size),
            nodes.Sum(j => nodes.Sum(i => k[j, i] * target[j, i])),
            nodes.Sum(j => Math.Log(state.Roots[j])),
            nodes.Sum(Offset),
            nodes.Sum(j => Offset(j) * Offset(j)),
            edges.Length,
            state.Graph.Degree(0) - state.Graph.Degree(Size - 1),
            edges.Sum(at => Math.Abs(Value(at))),
            edges.Sum(at => Math.Abs(Mean(at))),
            edges.Sum(at => Math.Pow((Value(at) / Mean(at)) - 1, 2)),
            edges.Sum(at => Math.Log(state.Sizes.Shares[state.Sizes[at.First, at.Second]])),
            edges.Sum(at => state.Odds.LogOdds(at.First, at.Second)),
            Math.Log(state.Sizes.Shares[0]),
        ];
    }

    private Action StepOf(string step, AdaptiveSampler sampler, AdaptiveTarget target)
    {
        AdaptiveState state = sampler.State;
        var visit = new NodeVisit(state, Complete);
        (SizedEdgeScan scan, WeakEdgeFlips flips) = (new(visit, Size), new(state, Complete, visit.PriorOdds));
        (PairShifts shifts, ScaleSteps scales) = (new(state, Complete), new(state));
        (CliqueUpdate cliques, CliqueLines lines) = (new(Size), new(state, target));
        var uniforms = new LaneUniforms(random);
        void SwapPair()
        {
            int[] nodes = [.. Enumerable.Range(0, Size).OrderBy(j => state.Graph.Degree(j) + random.Uniform())];
            var ends = new Blend(
                nodes[2],
                state.Precision[nodes[1], nodes[2]],
                nodes[3],
                state.Precision[nodes[1], nodes[3]]
            );
            new TwinSwaps(state, Complete).Contest(ends, nodes[1], nodes[0], target, random);
        }

        Action AtEachNode(Action<int> action) => () => Array.ForEach([.. Enumerable.Range(0, Size)], action);
        return step switch
        {
            "visit" => AtEachNode(j =>
            {
                visit.Begin(j, target);
                scan.Run(rising: random.Next(2) == 0, ref uniforms, random);
                visit.Conclude(acceptsAll: false, random);
            }),
            "flips" => AtEachNode(j => flips.Visit(j, target, ref uniforms, random)),
            "shifts" => () => shifts.Sweep(target, random, default),
            "swaps" => () => new TwinSwaps(state, Complete).Sweep(target, random, default),
            "pair swaps" => SwapPair,
            "cliques" => () => cliques.Sweep(state.Matrices, lines, random, default),
            "scales" => AtEachNode(j => scales.RedrawNode(j, random)),
            "rescale" => () => scales.Rescale(target.Df > 0 ? target : null, [], random),
            _ => () => sampler.Update(random, default),
        };
    }
}
