using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics;
using Matrix = GgmCore.Numerics.Matrix;

namespace GgmCore.Tests.Graphs;

public class BlockPriorTests
{
    private const int Size = 7;

    private static readonly BetaDensity Density = new(0.7, 1.3);

    /// <summary>A clique of four and a triangle, with one edge between them.</summary>
    private static readonly Graph Clusters = Graph.Of(Size, (i, j) => i < 4 == j < 4 || (i, j) == (3, 4));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EachMoveAloneFindsTheEnumeratedPosterior(bool splits)
    {
        var prior = new BlockEdgePrior(Size, Density, null);
        var tally = new BlockTally(prior);
        var moves = new BlockMoves(prior, tally);
        var random = new RandomStream(1);
        List<int[]> draws = [];
        for (int draw = 0; draw < 20_000; draw++)
        {
            tally.Count(Clusters);
            for (int step = 0; step < (splits ? 8 : 2); step++)
            {
                (splits ? (Action<Graph, RandomStream>)moves.SplitOrMerge : moves.RedrawEach)(Clusters, random);
            }

            draws.Add([.. tally.BlockOf]);
        }

        (int[] Blocks, double Weight)[] all =
        [
            .. Partitions(Size).Select(blocks => (blocks, PriorOf(blocks) * Likelihood(blocks))),
        ];
        void Compare(string what, Func<int[], double> feature) =>
            MonteCarlo.AssertMean(
                all.Sum(each => each.Weight * feature(each.Blocks)) / all.Sum(each => each.Weight),
                draws.Select(feature),
                what
            );

        Compare("blocks", blocks => blocks.Distinct().Count());
        foreach ((int i, int j) in Pairs.All(Size))
        {
            Compare($"together {i} {j}", blocks => blocks[i] == blocks[j] ? 1 : 0);
        }
    }

    [Theory]
    [InlineData("gibbs", 40_000)]
    [InlineData("rj", 400_000)]
    public void GivenBlocksShareOneDensityForEachPairOfThem(string sampler, int iter)
    {
        string[] groups = ["a", "a", "a", "b"];
        Outcome fit = TableExamples
            .Chain(20, 4)
            .Fit(
                ("edge_prior.blocks", new[] { 0.5, 1 }),
                ("edge_prior.groups", groups),
                ("prior_only", true),
                ("sampler", sampler),
                ("chains", 1),
                ("iter", iter),
                ("thin", iter / 4000)
            );
        double[][] edges =
        [
            .. Engine.Run("draws", [.. fit.Stored(), ("what", "partial_cor")])["draws"].Items.Chunk(4000),
        ];
        IEnumerable<double> Both(int first, int second) =>
            edges[first].Zip(edges[second], (x, y) => x != 0 && y != 0 ? 1.0 : 0);

        // Beta(1/2, 1) has the mean 1/3 and the mean square 1/5.
        MonteCarlo.AssertMean(0.2, Both(Pairs.Index(0, 1), Pairs.Index(0, 2)), "within");
        MonteCarlo.AssertMean(0.2, Both(Pairs.Index(0, 3), Pairs.Index(2, 3)), "between");
        MonteCarlo.AssertMean(1.0 / 9, Both(Pairs.Index(0, 1), Pairs.Index(2, 3)), "one of each");
        Assert.Equal(groups, fit.Texts("blocks.membership"));
        double within = new[] { (0, 1), (0, 2), (1, 2) }.Sum(at => fit["edge_prob"][at.Item1, at.Item2]);
        Assert.Equal((0.5 + within) / 4.5, fit["blocks.density"][0, 0], 1e-12);
        Assert.True(double.IsNaN(fit["blocks.density"][1, 1]));
    }

    [Fact]
    public void LearnedBlocksAreFoundAndColourTheNetwork()
    {
        Matrix covariance = Cholesky.Inverse(Matrix.Of(15, 15, (i, j) => i == j ? 1
                : i % 3 == j % 3 ? -0.2
                : 0));
        Outcome fit = Engine.Run(
            "fit",
            ("cov", covariance),
            ("n", 2000),
            ("edge_prior.blocks", new[] { 1.0, 1 }),
            ("seed", 1)
        );
        Assert.Equal(Enumerable.Range(0, 15).Select(i => $"{(i % 3) + 1}"), fit.Texts("blocks.membership"));
        Assert.InRange(fit["blocks.together"][0, 3], 0.95, 1);
        Assert.InRange(fit["blocks.together"][0, 1], 0, 0.05);
        string[] colours = Engine.Run("network", fit.Stored()).Texts("discs/colour");
        Assert.Equal(3, colours[..15].Distinct().Count());
        Assert.Equal(colours[0], colours[3]);
    }

    [Theory]
    [InlineData("matrix", "row.")]
    [InlineData("matrix_paper", "col.")]
    [InlineData("mcar_counts", "col.")]
    public void EveryModelTakesBlocks(string problem, string graph)
    {
        Outcome fit = Problems.Fit(problem, ("edge_prior.blocks", new[] { 1.0, 1 }), ("seed", 1), ("iter", 200));
        Assert.InRange(fit[$"{graph}blocks.together"][0, 1], 0.1, 0.99);
    }

    [Fact]
    public void TheConsensusMergesWhatSingleMovesWouldNot()
    {
        Matrix together = Matrix.Of(5, 5, (i, j) => i == j || (i / 2 == j / 2 && i < 4) ? 1
            : i < 4 && j < 4 ? 0.6
            : 0.2);
        Assert.Equal(["1", "1", "1", "1", "2"], Partition.Consensus(together).Membership);
    }

    [Fact]
    public void GroupsAreAlignedByNameAndChecked()
    {
        (string, object)[] Call(string[] groups, params (string, object)[] more) =>
            [
                ("data", TableExamples.Chain(20, 3)),
                ("edge_prior.blocks", new[] { 1.0, 1 }),
                ("edge_prior.groups", groups),
                ("iter", 10),
                .. more,
            ];
        Outcome fit = Engine.Run(
            "fit",
            Call(["x", "y", "y"], ("edge_prior.groups:0", Value.Texts(["V3", "V1", "V2"])))
        );
        Assert.Equal(["y", "y", "x"], fit.Texts("blocks.membership"));
        Assert.Contains("each of the 3 variables, but has 2", Engine.Refusal("fit", Call(["x", "y"])));
        Assert.Contains("no label for 'V2'", Engine.Refusal("fit", Call(["x", "", "y"])));
        Assert.Contains("not both", Engine.Refusal("fit", Call(["x", "y", "y"], ("graph", Examples.Cycle(3)))));
    }

    private static IEnumerable<int[]> Partitions(int size) =>
        size == 1
            ?
            [
                [0],
            ]
            : Partitions(size - 1)
                .SelectMany(rest => Enumerable.Range(0, rest.Max() + 2).Select(last => (int[])[.. rest, last]));

    /// <summary>The labellings of k components that give this partition, each with its Dirichlet-multinomial probability.</summary>
    private static double PriorOf(int[] blocks)
    {
        int used = blocks.Max() + 1;
        double sizes = blocks
            .CountBy(block => block)
            .Aggregate(1.0, (product, each) => product * SpecialFunctions.Factorial(each.Value));
        return Enumerable
            .Range(used, Size - used + 1)
            .Sum(k =>
                Math.Pow(0.5, k)
                * Combinatorics.Variations(k, used)
                * sizes
                * SpecialFunctions.Gamma(k)
                / SpecialFunctions.Gamma(k + Size)
            );
    }

    private static double Likelihood(int[] blocks) =>
        Pairs
            .All(Size)
            .GroupBy(
                at => (Math.Min(blocks[at.First], blocks[at.Second]), Math.Max(blocks[at.First], blocks[at.Second])),
                at => Clusters.Has(at.First, at.Second)
            )
            .Select(pairs =>
                SpecialFunctions.Beta(Density.A + pairs.Count(has => has), Density.B + pairs.Count(has => !has))
                / SpecialFunctions.Beta(Density.A, Density.B)
            )
            .Aggregate((product, each) => product * each);
}
