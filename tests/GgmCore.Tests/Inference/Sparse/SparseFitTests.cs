using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Inference.Sparse.SparseExamples;

namespace GgmCore.Tests.Inference.Sparse;

/// <summary>A sparse fit beside the dense fit of the same seed.</summary>
public class SparseFitTests
{
    private static readonly Outcome Dense = Path(),
        Fit = Path(Storage);

    [Theory]
    [InlineData("adaptive")]
    [InlineData("hidden")]
    [InlineData("hidden_t")]
    [InlineData("hidden_copula")]
    [InlineData("counts")]
    [InlineData("counts_hidden")]
    [InlineData("missing")]
    [InlineData("copula")]
    [InlineData("people")]
    [InlineData("limits_t")]
    [InlineData("known_graph")]
    public void EveryKindOfTableHasTheDenseFitsMeansAndPredictions(string problem)
    {
        Outcome dense = Problems.Fit(problem, Problems.Adaptive, ("seed", 1)),
            sparse = Problems.Fit(problem, Problems.Adaptive, ("seed", 1), Storage);
        AssertClose(dense["precision"].Items, sparse.Whole("precision"));
        AssertClose(dense["partial_cor"].Items, sparse.Whole("partial_cor"));
        AssertClose(dense.Ask("predict")["mean"].Items, sparse.Ask("predict")["mean"].Items);
        AssertClose(
            dense.Ask("simulate", ("seed", 1))["data"].Items,
            sparse.Ask("simulate", ("seed", 1))["data"].Items
        );
        Assert.DoesNotContain(sparse.Values.Keys, name =>
            name.StartsWith("covariance") || name.StartsWith("factor_cov")
        );
        Assert.Contains("We fitted", sparse.Ask("report").Texts("report")[0]);
    }

    [Theory]
    [InlineData("partial_cor")]
    [InlineData("lower")]
    [InlineData("upper")]
    public void TheTableHasTheDenseFitsFiguresForThePairsThatAppeared(string column)
    {
        foreach (
            (Outcome dense, Outcome sparse) in new[]
            {
                (Dense, Fit),
                (Dense.Ask("edges", ("level", 0.99)), Fit.Ask("edges", ("level", 0.99))),
            }
        )
        {
            Dictionary<(string, string), double> all = dense.ByPair(column),
                listed = sparse.ByPair(column);
            Assert.InRange(listed.Count, 65, 0.75 * all.Count);
            AssertClose(all.Values, all.Keys.Select(pair => listed.GetValueOrDefault(pair)));
        }
    }

    [Fact]
    public void TheDiagnosticsAreTheDenseFitsForWhatAppeared()
    {
        static Dictionary<string, double> Sizes(Outcome fit) =>
            fit.Texts("diagnostics/variable").Zip(fit["diagnostics/ess_bulk"].Items).ToDictionary();
        KeyValuePair<string, double>[] varying = [.. Sizes(Dense).Where(row => !double.IsNaN(row.Value))];
        Assert.Equal(varying.Select(row => row.Key), Sizes(Fit).Keys);
        AssertClose(varying.Select(row => row.Value), Sizes(Fit).Values);
    }

    [Theory]
    [InlineData("precision", 40)]
    [InlineData("partial_cor", 0)]
    public void TheDrawsAreTheDenseFits(string what, int diagonal)
    {
        Outcome listed = Fit.Ask("draws", ("what", what));
        string[] names = listed.Texts("draws:2"),
            all = Dense.Ask("draws", ("what", what)).Texts("draws:2");
        Assert.Equal(Fit["edges/prob"].Items.Length + diagonal, names.Length);
        AssertClose(Dense.Ask("draws", ("what", names))["draws"].Items, listed["draws"].Items);
        AssertClose(Dense.Draws(what), Fit.Ask("draws", ("what", all))["draws"].Items);
        Assert.Contains("no variable", Engine.Refusal("draws", [.. Fit.Stored(), ("what", $"{what}[V1,V99]")]));
    }

    [Theory]
    [InlineData("strength", "strength/strength")]
    [InlineData("strength", "strength/upper")]
    [InlineData("predictability", "predictability/r2")]
    [InlineData("graphs", "graphs/n_edges")]
    [InlineData("graphs", "graphs/visits")]
    public void WhatFollowsFromTheDrawsIsTheSame(string task, string result) =>
        AssertClose(Dense.Ask(task)[result].Items, Fit.Ask(task)[result].Items);

    [Fact]
    public void GraphsAreSparseMatrices()
    {
        double[] prob = Fit.Whole("edge_prob");
        Assert.Equal(prob.Select(each => each > 0.5 ? 1.0 : 0), Fit.Whole("graph"));
        Assert.Equal(prob.Select(each => each > 0.01 ? 1.0 : 0), Fit.Ask("select", ("threshold", 0.01)).Whole("graph"));
        Assert.Equal(Dense.Ask("graphs")["adjacency"].Items[1600..3200], Fit.Ask("graphs").Whole("adjacency.2"));
        Assert.Equal(prob, Fit.Ask("heatmap")["cells"].Items);
        AssertClose(prob.Chunk(40).Select(column => column.Sum()), Fit["nodes/degree"].Items);
    }

    [Fact]
    public void TheLearnedProbabilitiesOfHubsAreTheDenseFitsIfEveryDrawIsKept() =>
        AssertClose(
            Fit["stored.pairs"].Items.Select(pair => Dense["stored.learned_prob"].Items[(int)pair]),
            Fit["stored.learned_prob"].Items
        );

    [Theory]
    [InlineData("edge_prior")]
    [InlineData("edge_prior.beta")]
    [InlineData("edge_prior.hubs")]
    public void TheProbabilitiesAreTheDenseFitsWithinTheirError(string prior)
    {
        (string, object)[] options = [(prior, prior == "edge_prior" ? new[] { 0.05 } : [1, 4]), ("iter", 300)];
        Outcome dense = Path(options),
            sparse = Path([.. options, Storage]);

        // They differ by the corrections up to a pair's first appearance, which is about one sweep's worth in each chain.
        Assert.Equal(dense["edge_prob"].Items, sparse.Whole("edge_prob"), (a, b) => Math.Abs(a - b) < 6.0 / 300);
        MonteCarlo.AssertMean(sparse["edges/prob"].Items.Sum(), sparse.Draws("n_edges"), "edges", largestError: 1);
        Assert.Equal(dense.Number("mcse"), sparse.Number("mcse"), tolerance: 0.005);
        Assert.Equal(
            sparse["stored.pairs"].Items.Select(pair => dense["stored.learned_prob"].Items[(int)pair]),
            sparse["stored.learned_prob"].Items,
            (a, b) => Math.Abs(a - b) < 0.001
        );
    }

    /// <summary>The problem and the values of <see cref="Adaptive.AdaptiveFitTests"/>.</summary>
    [Fact]
    public void ThreeMeasuresOfCarsHaveTheirReferenceProbabilities()
    {
        Outcome fit = Adaptive.AdaptiveFitTests.FitCars(Storage);
        Assert.Equal([0.123, 0.136, 0.990], fit["edge_prob.value"].Items, (double a, double b) =>
            Math.Abs(a - b) < 0.008
        );
    }

    [Fact]
    public void ThePrintCountsThePairsThatNeverAppeared()
    {
        Assert.Contains("of 780 pairs", Fit.Printed());
        Assert.Contains($"nor in `edges`: {780 - Fit["edges/prob"].Items.Length} pairs.", Fit.Printed());
        Assert.Contains("never sampled as edges", Fit.Ask("report").Texts("report")[0]);
        string known = Path(Storage, ("graph", Examples.Cycle(40))).Printed();
        Assert.Contains("The graph is fixed, with 40 edges in 780 pairs.", known);
        Assert.DoesNotContain("Never", known);
    }

    [Fact]
    public void AFitInWhichNoPairAppearsServesEveryTask()
    {
        Outcome fit = TableExamples.Chain(50, 5, 0).FitBriefly(Problems.Adaptive, Storage, ("edge_prior", 1e-12));
        Assert.Empty(fit["edges/prob"].Items);
        Assert.Contains("above 0.5: 0 of 10 pairs", fit.Printed());
        string[] tasks =
        [
            "edges",
            "select",
            "graphs",
            "strength",
            "layout",
            "network",
            "heatmap",
            "traces",
            "report",
            "continue",
        ];
        Assert.All(tasks, task => Assert.NotEmpty(fit.Ask(task).Values));
    }

    [Fact]
    public void APairThatWasNeverObservedIsUndecided()
    {
        Matrix table = TableExamples.Chain(300, 20).Hide((row, j) => j == 18 + (row % 2));
        Outcome fit = table.FitBriefly(Problems.Adaptive, Storage);
        Assert.Equal(Pairs.Index(18, 19), fit["stored.pairs"].Items[(int)fit.Number("stored.undecided")]);
    }

    [Theory]
    [InlineData("precision_prior", "gwishart", "needs the adaptive prior")]
    [InlineData("storage", "spars", "Did you mean 'sparse'")]
    [InlineData("edge_prior.blocks", new[] { 1.0, 1 }, "cannot be used with `ggm_blocks`")]
    public void AConflictIsRefusedByName(string name, object value, string expected) =>
        Assert.Contains(expected, Assert.Throws<GgmException>(() => Path(Storage, (name, value))).Message);

    [Fact]
    public void DenseStorageSpelledOutIsTheSameFit() => Problems.AssertIdentical(Dense, Path(("storage", "dense")));
}
