using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Decisions;

public class EvidenceTests
{
    private static readonly (string, object) LearnedBlocks = ("edge_prior.blocks", new[] { 1.0, 1 });

    [Theory]
    [InlineData(0.95, 0.5, 0.5, "present")]
    [InlineData(0.95, 0.5, 0.9, "undecided")]
    [InlineData(0.8, 0.5, 0.1, "undecided")]
    [InlineData(0.4, 0.01, 0.01, "undecided")]
    [InlineData(0.03, 0.5, 0.1, "absent")]
    [InlineData(0.04, 0.5, 0.1, "undecided")]
    [InlineData(0.2, 0.5, 0.9, "undecided")]
    [InlineData(1, 1, 1, "fixed")]
    public void BothBayesFactorsMustAgree(double prob, double prior, double learned, string evidence) =>
        Assert.Equal(
            evidence,
            new EdgeTable(["a", "b"], [prob], [0], [prior], [0.1]) { LearnedProb = [learned] }.Evidence(0)
        );

    [Fact]
    public void TheLocalFactorIsOverTheLearnedOdds()
    {
        Matrix table = TableExamples.Chain(60, 5);
        Outcome given = table.FitBriefly(("edge_prior", 0.2)),
            learned = table.FitBriefly(("edge_prior.beta", new[] { 2.0, 3 }));
        double[] prob = learned["edges/prob"].Items;
        double odds = (2 + prob.Sum()) / (3 + 10 - prob.Sum());

        Assert.Equal(given["edges/bayes_factor"].Items, given["edges/local_bayes_factor"].Items);
        Assert.Equal(prob[^1] / (1 - prob[^1]) / odds, learned["edges/local_bayes_factor"].Items[^1], 1e-12);
        Assert.Equal(
            learned["edges/local_bayes_factor"].Items,
            Engine.Run("edges", learned.Stored())["edges/local_bayes_factor"].Items
        );
    }

    [Fact]
    public void LearnedBlocksGiveEachPairItsOwnDensity()
    {
        Matrix precision = Matrix.Of(12, 12, (i, j) => i == j ? 1
            : Math.Max(i, j) < 6 ? 0.4
            : 0);
        Outcome fit = CompareExamples.Rows(precision, 500, new RandomStream(1)).FitBriefly(LearnedBlocks);
        double[] densities = fit["stored.learned_prob"].Items;

        // 15 edges of 15 pairs, and none of 36, under Beta(1, 1).
        Assert.Equal(16 / 17.0, densities[Pairs.Index(0, 1)], 0.05);
        Assert.Equal(1 / 38.0, densities[Pairs.Index(0, 11)], 0.05);
        Assert.DoesNotContain("arbitrary_blocks", fit.Notices);
    }

    [Fact]
    public void ASparseGraphAloneMakesNoStrongEdgeAbsent()
    {
        Matrix precision = Matrix.Of(40, 40, (i, j) => i == j ? 1
            : i / 2 == j / 2 && i < 10 ? -0.5
            : 0);
        Outcome fit = CompareExamples.Rows(precision, 25, new RandomStream(1)).FitBriefly(("df", "learn"));
        EdgeTable edges = EdgeTable.Load(new Inputs(fit.Values));
        int[] real = [.. Enumerable.Range(0, 5).Select(k => Pairs.Index(2 * k, (2 * k) + 1))];

        Assert.Contains(real, pair => edges.BayesFactor(pair) < 0.1);
        Assert.DoesNotContain("absent", real.Select(edges.Evidence));
    }

    [Fact]
    public void ADenseGraphAloneMakesNoEdgeOfNoisePresent()
    {
        EdgeTable edges = EdgeTable.Load(new Inputs(OneFactor(15, noise: 1).FitBriefly(("df", "learn")).Values));

        Assert.DoesNotContain("present", Enumerable.Range(0, 15).Select(i => edges.Evidence(Pairs.Index(i, 15))));
    }

    [Fact]
    public void OneScaleThatSplitsIntoHalvesIsReported()
    {
        Outcome fit = OneFactor(20, noise: 0).Fit(("df", "learn"), LearnedBlocks, ("chains", 4), ("iter", 500));

        Assert.Equal(["arbitrary_blocks"], fit.Texts("findings/kind"));
        Assert.DoesNotContain(fit.Texts("notices/text"), text => text.Contains("Run longer"));
    }

    private static Matrix OneFactor(int items, int noise)
    {
        Matrix normals = Examples.Normals(500, items + noise + 1, new RandomStream(1));
        return Matrix.Of(500, items + noise, (row, j) => normals[row, j + 1] + (j < items ? normals[row, 0] : 0));
    }
}
