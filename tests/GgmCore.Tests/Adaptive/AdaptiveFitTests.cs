using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Adaptive;

/// <summary>The adaptive prior, hubs and hidden factors, as a host sees them.</summary>
public class AdaptiveFitTests
{
    private static readonly (string, object) Adaptive = Problems.Adaptive;

    private readonly RandomStream random = new(1);

    /// <summary>drat, qsec and carb of mtcars.</summary>
    internal static Outcome FitCars(params (string, object)[] options)
    {
        double[,] correlations =
        {
            { 1, 0.09120476, -0.0907898 },
            { 0.09120476, 1, -0.65624923 },
            { -0.0907898, -0.65624923, 1 },
        };
        return Engine.Run(
            "fit",
            [("cov", correlations), ("n", 32), Adaptive, ("iter", 20_000), ("chains", 2), ("seed", 1), .. options]
        );
    }

    /// <summary>The values come from importance sampling, and are good to 0.002.</summary>
    [Fact]
    public void ThreeMeasuresOfCarsHaveTheirReferencePosterior()
    {
        Outcome fit = FitCars();
        double[] Upper(string name) => [fit[name][0, 1], fit[name][0, 2], fit[name][1, 2]];
        Assert.Equal(
            [0.123, 0.136, 0.990, 0.007, -0.014, -0.563, 1.003, 1.606, 1.606],
            [
                .. Upper("edge_prob"),
                .. Upper("partial_cor"),
                .. Enumerable.Range(0, 3).Select(j => fit["precision"][j, j]),
            ],
            (double expected, double found) => Math.Abs(expected - found) < 0.008
        );
        Assert.Equal(1, fit["edge_sizes/share"].Items.Sum(), tolerance: 1e-9);
        Assert.Equal(
            [-0.64, -0.339, -0.18, 0.18, 0.339, 0.64],
            fit["edge_sizes/size"].Items.Select(size => Math.Round(size, 3))
        );
    }

    /// <summary>Several words and stretches of nodes, and the blocked update of S. The estimates add terms to the indicators.</summary>
    [Fact]
    public void ALargeGraphsEstimatesAreThoseOfItsDrawsAndDoNotDependOnTheOrder()
    {
        const int size = 140;
        Matrix table = TableExamples.Chain(60, size, 0.4),
            reversed = Matrix.Of(60, size, (row, j) => table[row, size - 1 - j]);
        (string, object)[] options = [Adaptive, ("edge_prior", 0.02), ("chains", 1), ("iter", 600), ("warmup", 100)];
        Outcome fit = Engine.Run("fit", [("data", table), ("seed", 1), .. options]),
            other = Engine.Run("fit", [("data", reversed), ("seed", 2), .. options]);
        double Edges(Outcome each) => each["edges/prob"].Items.Sum();
        double[] counts = fit.Draws("n_edges");
        MonteCarlo.AssertMean(Edges(fit), counts, "own", largestError: 2);
        MonteCarlo.AssertMean(Edges(other), counts, "reversed", largestError: 2, referenceError: 1);
    }

    [Fact]
    public void WithoutDataTheEdgesFollowThePriorAsItIsCut()
    {
        Outcome fit = TableExamples
            .Chain(40, 5)
            .Fit(Adaptive, ("edge_prior.hubs", new[] { 2.0, 2 }), ("prior_only", true), ("iter", 10_000));
        const int worlds = 40_000;
        double expected = Enumerable.Range(0, worlds).Average(_ => new AdaptiveWorld(5, 39, random).Graph.EdgeCount);
        MonteCarlo.AssertMean(expected, fit.Draws("n_edges"), "edges", referenceError: 3 / Math.Sqrt(worlds));
    }

    /// <summary>The G-Wishart prior is not cut, so there the hubs' probability is exact.</summary>
    [Theory]
    [InlineData("gibbs", 20_000)]
    [InlineData("rj", 400_000)]
    public void WithoutDataAGWishartGraphFollowsItsHubs(string sampler, int iter)
    {
        Outcome fit = TableExamples
            .Chain(40, 4)
            .Fit(
                ("edge_prior.hubs", new[] { 1.0, 3 }),
                ("prior_only", true),
                ("sampler", sampler),
                ("iter", iter),
                ("thin", iter / 10_000)
            );
        double probability = new HubEdgePrior(4, new(1, 3)).Probability(0, 1);
        MonteCarlo.AssertMean(6 * probability, fit.Draws("n_edges"), "edges");
        Assert.All(fit["stored.learned_prob"].Items, learned => Assert.Equal(probability, learned, tolerance: 0.02));
    }

    [Fact]
    public void AColumnOfNoiseGainsNoEdgesFromADenseScale()
    {
        Matrix table = CompareExamples
            .Rows(Cholesky.Inverse(CompareExamples.EquallyCorrelated(13, 0.4)), 1000, random)
            .With(12, _ => random.Normal());
        Outcome fit = table.FitBriefly(Adaptive);
        Assert.Equal(0, Enumerable.Range(0, 12).Sum(j => fit["graph"][12, j]));
        Assert.True(fit["graph"].Items.Sum() / 2 > 50);
    }

    [Fact]
    public void UnitsChangeNothingAndForcedPairsStay()
    {
        Matrix table = TableExamples.Chain(50, 4),
            chances = Matrix.Of(4, 4, (i, j) => i + j == 1 ? 0
                : i + j == 2 ? 1
                : 0.3);
        Outcome fit = table.FitBriefly(Adaptive, ("edge_prior", chances)),
            scaled = table
                .Map((x, j) => x * Math.Pow(1024, j - 2))
                .FitBriefly(Adaptive, ("edge_prior", chances), ("standardize", false));
        Assert.Equal(fit["partial_cor"].Items, scaled["partial_cor"].Items, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal([0, 0, 1], new[] { fit["edge_prob"][0, 1], fit["precision"][0, 1], fit["edge_prob"][0, 2] });
        Graph cycle = Examples.Cycle(4);
        Assert.Equal(cycle.ToValue().Items, table.FitBriefly(Adaptive, ("graph", cycle)).Values["graph"].Items);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    [InlineData("t")]
    public void HiddenFactorsLeaveTheGraphAndReturnInPredictions(string type)
    {
        const int size = 16,
            rows = 400;
        Matrix precision = CompareExamples.PathPrecision(size, 0.3),
            loadings = Examples.Normals(2, size, random),
            covariance = HiddenStepTests.Covariance(precision, loadings),
            table = CompareExamples.Rows(Cholesky.Inverse(covariance), rows, random).Map((x, _) => 10 * x);
        Outcome fit = table.Hide(0.02).FitBriefly(("hidden", 4), ("type", type));
        Assert.Equal(2, Math.Round(fit.Number("hidden")));
        Assert.Contains("Hidden factors: 2 in use", fit.Printed());
        Assert.InRange(
            Pairs.All(size).Count(at => fit["graph"][at.First, at.Second] == 1 != (at.Second - at.First == 1)),
            0,
            4
        );
        Assert.DoesNotContain("loadings", fit.Texts("stored.quantities"));

        // A correlation from so many rows has a standard error below 1/sqrt(rows).
        double[] cells = Engine.Run("simulate", [.. fit.Stored(), ("n", 20_000), ("seed", 1)])["data"].Items;
        double Total(int i, int j) => fit["covariance"][i, j] + fit["factor_covariance"][i, j];
        for (int j = 1; j < size; j++)
        {
            double truth = covariance[0, j] / Math.Sqrt(covariance[0, 0] * covariance[j, j]),
                simulated = MathNet.Numerics.Statistics.Correlation.Pearson(
                    cells[..20_000],
                    cells.AsSpan(20_000 * j, 20_000).ToArray()
                );
            MonteCarlo.AssertNear(
                truth,
                Total(0, j) / Math.Sqrt(Total(0, 0) * Total(j, j)),
                1 / Math.Sqrt(rows),
                "fitted"
            );
            MonteCarlo.AssertNear(truth, simulated, Math.Sqrt(2.0 / rows), "simulated");
            Assert.Equal(fit["factor_covariance"][j, j] / Total(j, j), fit["explained"].Items[j], tolerance: 0.02);
        }
    }

    [Theory]
    [InlineData("precision_prior", "adaptiv", "Did you mean 'adaptive'")]
    [InlineData("precision_prior", "gwishart", "`hidden` needs the adaptive prior")]
    [InlineData("df", "learn", "`df` cannot be used here: it belongs to the G-Wishart prior")]
    [InlineData("inv_scale", 1, "`inv_scale` cannot be used here")]
    [InlineData("sampler", "rj", "The adaptive prior needs 'gibbs'")]
    [InlineData("prior_only", true, "`prior_only` cannot be used with `hidden`")]
    [InlineData("hidden", 4, "`hidden` must be at most 3, was 4")]
    [InlineData("hidden", 1.5, "`hidden` must be a whole number")]
    [InlineData("hidden", -1, "`hidden` must be a whole number")]
    [InlineData("hidden", "auto", "`hidden` must be a number or 'learn'")]
    public void AConflictIsRefusedByName(string name, object value, string expected) =>
        Assert.Contains(expected, Engine.Refusal("fit", ("data", Problems.Data(30, 4)), ("hidden", 1), (name, value)));

    [Fact]
    public void FactorsNeedRowsThatAMatrixCouldHaveComeFrom() =>
        Assert.Contains(
            "Pass the rows as `data`",
            Engine.Refusal("fit", ("cov", Matrix.Identity(6)), ("n", 5), ("hidden", 1))
        );

    [Fact]
    public void TheOlderPriorSpelledOutIsTheSameFit() =>
        Problems.AssertIdentical(
            Problems.Fit("gaussian", ("seed", 1)),
            Problems.Fit("gaussian", ("seed", 1), ("precision_prior", "gwishart"), ("hidden", 0))
        );

    [Fact]
    public void TheReportNamesThePriorAndNoApproximation()
    {
        string text = Engine.Run("report", Problems.Fit("hidden", ("seed", 1)).Stored()).Texts("report")[0];
        Assert.Contains("up to 2 latent factors, a limit taken from the eigenvalues", text);
        Assert.Contains("a mixture of 6 normal distributions, with means in geometric steps from 0.19 to 0.64", text);
        Assert.Contains("Beta(1, 3) hyperprior, plus a normal random effect", text);
        Assert.DoesNotContain("G-Wishart", text);
    }
}
