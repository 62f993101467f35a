using GgmCore.Inference.Recording;

namespace GgmCore.Tests.Decisions;

public class DoubtfulEdgeTests
{
    private static string Print(double prior, params double[] prob) =>
        string.Join(
            '\n',
            new EdgeTable(["a", "b", "c"], prob, [0, 0, 0], [prior, prior, prior], [0.1, 0.2, 0.3]).Describe(
                new (double, double)[3]
            )
        );

    [Theory]
    [InlineData(0.5, 0.51)]
    [InlineData(0.9, 0.92)]
    public void PairsThatOnlyKeepTheirPriorAreNotListedAsEdges(double prior, double prob)
    {
        string print = Print(prior, prob, prob, prob);
        Assert.StartsWith("The data give no clear evidence for any edge.", print);
        Assert.DoesNotContain("strongest", print);
        Assert.EndsWith("3 undecided.", print);
    }

    [Fact]
    public void TheCountOfEdgesSaysHowManyAreUndecided()
    {
        Assert.StartsWith(
            "Edges with an inclusion probability above 0.5: 2 of 3 pairs, 1 of them undecided.",
            Print(0.5, 0.99, 0.51, 0.2)
        );
        Assert.StartsWith(
            "Edges with an inclusion probability above 0.5: 3 of 3 pairs. ",
            Print(0.05, 0.51, 0.51, 0.51)
        );
        Assert.StartsWith("The graph is fixed, with 3 edges", Print(1, 1, 1, 1));
    }

    [Fact]
    public void TheNetworkDrawsPairsThatOnlyKeepTheirPriorOnRequestAndDashed()
    {
        Outcome fit = Engine.Run(
            "fit",
            (
                "cov",
                new double[,]
                {
                    { 1, 0, 0 },
                    { 0, 1, 0 },
                    { 0, 0, 1 },
                }
            ),
            ("n", 4),
            ("edge_prior", 0.8),
            ("iter", 200),
            ("seed", 1)
        );
        Outcome usual = Engine.Run("network", fit.Stored());
        Assert.Empty(usual["lines/width"].Items);
        Assert.Contains("The data give no clear evidence for any edge", usual.Texts("texts/text"));

        Outcome asked = Engine.Run("network", [.. fit.Stored(), ("threshold", 0.5)]);
        Assert.Equal([1, 1, 1, 0], asked["lines/dashed"].Items[..4]);
        Assert.Contains("A Bayes factor under 10", asked.Texts("texts/text"));
    }
}
