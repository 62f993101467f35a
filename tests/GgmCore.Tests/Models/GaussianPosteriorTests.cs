using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models;

public class GaussianPosteriorTests
{
    [Theory]
    [MemberData(nameof(ReferenceProblem.Names), MemberType = typeof(ReferenceProblem))]
    public void MatchesEnumeration(string name)
    {
        ReferenceProblem exact = ReferenceProblem.Load(name);
        Outcome fit = Engine.Run(
            "fit",
            ("scatter", exact.Scatter),
            ("n", exact.N),
            ("edge_prior", 0.5),
            ("iter", 25000),
            ("seed", 1)
        );
        (NumberArray probability, NumberArray precision) = (fit["edge_prob"], fit["precision"]);
        for (int i = 0; i < exact.Scatter.Rows; i++)
        {
            for (int j = 0; j < exact.Scatter.Rows; j++)
            {
                double scale = Math.Sqrt(exact.Precision[i, i] * exact.Precision[j, j]);
                Assert.Equal(exact.EdgeProb[i, j], probability[i, j], 0.01);
                Assert.Equal(exact.Precision[i, j], precision[i, j], 0.015 * scale);
            }
        }

        Assert.Empty(fit.Notices);
    }

    [Theory]
    [InlineData(20, 0.2)]
    [InlineData(50, 0.1)]
    [InlineData(50, 0.3)]
    public void WithoutDataTheEdgeDensityIsThePriors(int size, double density)
    {
        Outcome fit = Engine.Run(
            "fit",
            ("data", Examples.Normals(60, size, new RandomStream(1))),
            ("prior_only", true),
            ("edge_prior", density),
            ("iter", 500),
            ("warmup", 100),
            ("seed", 1)
        );
        Assert.Equal(density, fit["edges/prob"].Items.Average(), 0.003);
    }

    [Fact]
    public void WithoutDataALearnedDensityGivesABetaBinomialEdgeCount()
    {
        Outcome fit = Engine.Run(
            "fit",
            ("scatter", Matrix.Identity(5)),
            ("n", 9),
            ("prior_only", true),
            ("edge_prior.beta", new[] { 2.0, 3 }),
            ("iter", 10000),
            ("seed", 1)
        );
        double[] counts = Engine.Run("draws", [.. fit.Stored(), ("what", "n_edges")])["draws"].Items;
        MonteCarlo.AssertMean(4, counts, "mean");
        MonteCarlo.AssertMean(6, counts.Select(count => (count - 4) * (count - 4)), "variance");
    }

    [Fact]
    public void WithoutDataEachPairKeepsItsOwnPriorUnderAnyDiagonalScale()
    {
        Matrix prior = Matrix.Of(6, 6, (i, j) => (i + j) % 5 / 4.0);
        Outcome fit = Engine.Run(
            "fit",
            ("scatter", Matrix.Identity(6)),
            ("n", 9),
            ("prior_only", true),
            ("edge_prior", prior),
            ("df", 4.5),
            ("inv_scale", Matrix.Of(6, 6, (i, j) => i == j ? Math.Pow(7, i - 2) : 0)),
            ("iter", 5000),
            ("seed", 1)
        );
        foreach ((int i, int j) in Pairs.All(6))
        {
            int pair = Pairs.Index(i, j);
            MonteCarlo.AssertNear(prior[i, j], fit["edge_prob"][i, j], fit["stored.mcse"].Items[pair], $"pair {pair}");
        }

        Assert.Equal(6, fit["edges/bayes_factor"].Items.Count(double.IsNaN));
    }

    [Fact]
    public void TheReportedErrorMatchesTheSpreadBetweenSeeds()
    {
        ReferenceProblem problem = ReferenceProblem.Load("swiss");
        Outcome[] fits =
        [
            .. Enumerable
                .Range(0, 80)
                .Select(seed =>
                    Engine.Run(
                        "fit",
                        ("scatter", problem.Scatter),
                        ("n", problem.N),
                        ("iter", 500),
                        ("warmup", 50),
                        ("chains", 2),
                        ("seed", seed)
                    )
                ),
        ];
        double[] means =
        [
            .. Enumerable.Range(0, 15).Select(pair => fits.Average(fit => fit["stored.prob"].Items[pair])),
        ];
        MonteCarlo.AssertMean(
            0,
            fits.Select(fit =>
                means
                    .Select(
                        (mean, pair) =>
                            (Math.Pow(fit["stored.prob"].Items[pair] - mean, 2) * 80 / 79)
                            - Math.Pow(fit["stored.mcse"].Items[pair], 2)
                    )
                    .Sum()
            ),
            "squared error less its reported value"
        );
    }
}
