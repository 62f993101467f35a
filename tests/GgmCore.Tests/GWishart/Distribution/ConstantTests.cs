using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Paper;
using GgmCore.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.GWishart.Distribution;

public class ConstantTests
{
    [Theory]
    [InlineData(3, 9.261050771)]
    [InlineData(10, 34.76077307)]
    public void TheFourCycleHasItsKnownConstant(double df, double expected)
    {
        (double estimate, double error) = Estimate(Examples.Cycle(4), df, Matrix.Identity(4), 200_000);
        Assert.InRange(error, 1e-5, 1e-3);
        Assert.Equal(expected, estimate, 3 * error);
    }

    [Fact]
    public void ADecomposableGraphHasTheProductOverItsCliques()
    {
        Matrix scale = Examples.PositiveDefinite(7, new RandomStream(1));
        double LogWishart(params int[] nodes) =>
            (
                -(3.5 + nodes.Length - 1)
                / 2
                * Math.Log(
                    Matrix<double>
                        .Build.Dense(nodes.Length, nodes.Length, (i, j) => scale[nodes[i], nodes[j]] / 2)
                        .Determinant()
                )
            )
            + Enumerable
                .Range(0, nodes.Length)
                .Sum(k => SpecialFunctions.GammaLn((3.5 + k) / 2) + (k * Math.Log(Math.PI) / 2));
        double expected =
            LogWishart(0, 2, 6)
            + LogWishart(2, 5, 6)
            + LogWishart(4, 5, 6)
            + LogWishart(1, 4)
            + LogWishart(3)
            - LogWishart(2, 6)
            - LogWishart(5, 6)
            - LogWishart(4);
        (double estimate, double error) = Estimate(TestGraphs.Named("decomposable"), 3.5, scale, 400);
        Assert.Equal(expected, estimate, 1e-10);
        Assert.Equal(0, error);
        double path = Estimate(TestGraphs.Path(4), 3, Matrix.Identity(4), 400).Log;
        Assert.Equal(0.2401687, Math.Exp(path - 9.261050771), 1e-7);
    }

    // Joining the two hubs makes the graph decomposable. The ratio is then the density at zero of K_12, which is the
    // inner product of two standard normal vectors of length df + many + 1.
    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    public void ACompleteBipartiteGraphHasItsClosedForm(int many)
    {
        const double Df = 3.5;
        Graph open = Graph.Of(many + 2, (i, j) => i < 2 && j >= 2),
            closed = Graph.Of(many + 2, (i, _) => i < 2);
        double logRatio =
            SpecialFunctions.GammaLn((Df + many) / 2)
            - SpecialFunctions.GammaLn((Df + many + 1) / 2)
            - Math.Log(2 * Math.Sqrt(Math.PI));
        Matrix identity = Matrix.Identity(many + 2);
        (double estimate, double error) = Estimate(open, Df, identity, 20_000);
        MonteCarlo.AssertNear(Estimate(closed, Df, identity, 400).Log + logRatio, estimate, error, "log I");
    }

    [Theory]
    [InlineData("glued", 400)]
    [InlineData("lattice", 2000)]
    public void TheReportedErrorIsTheSpreadOverSeeds(string name, int draws)
    {
        const int Seeds = 300;
        Graph graph = TestGraphs.Named(name);
        Matrix scale = Examples.PositiveDefinite(graph.Size, new RandomStream(2));
        (double Log, double Error)[] runs =
        [
            .. Enumerable.Range(0, Seeds).Select(k => Estimate(graph, 3, scale, draws, k)),
        ];
        double ratio = runs.Select(run => run.Log).StandardDeviation() / runs.Select(run => run.Error).RootMeanSquare();
        MonteCarlo.AssertNear(1, ratio, Math.Sqrt(0.5 / Seeds), "spread over reported error");
    }

    [Fact]
    public void TooFewDrawsForTheGraphGiveAWarning()
    {
        Graph graph = Examples.RandomGraph(40, 0.4, new RandomStream(3));
        Assert.Equal(["accuracy"], Engine.Run("gwishart_log_constant", ("graph", graph), ("draws", 400)).Notices);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheSamplersConstantsAreRightAndDoNotDependOnTheCache(bool diagonal)
    {
        var random = new RandomStream(4);
        Matrix full = Examples.PositiveDefinite(8, random);
        var prior = new GraphPrior(
            4,
            Matrix.Of(8, 8, (i, j) => diagonal && i != j ? 0 : full[i, j]),
            EdgePrior.Constant(8, 0.5)
        );
        Graph[] graphs = [.. Enumerable.Range(0, 80).Select(_ => Examples.RandomGraph(8, 0.45, random))];
        PriorConstants roomy = new(prior),
            cramped = new(prior, capacity: 1);
        double[] logs = [.. graphs.Select(graph => roomy.Log(graph, default))];
        Assert.Equal(logs, Enumerable.Reverse(graphs).Select(graph => cramped.Log(graph, default)).Reverse());

        double[] errors =
        [
            .. graphs.Select((graph, k) => logs[k] - Estimate(graph, 4, prior.InverseScale, 8000, k).Log),
        ];
        MonteCarlo.AssertMean(0, errors, "error");
        Assert.InRange(errors.RootMeanSquare(), 0, 0.1);
    }

    [Fact]
    public void OnACompleteGraphTheDensityIsTheWisharts()
    {
        var random = new RandomStream(5);
        Matrix scale = Examples.PositiveDefinite(3, random),
            at = Examples.PositiveDefinite(3, random);
        Matrix<double> Dense(Matrix matrix) => Matrix<double>.Build.Dense(3, 3, (i, j) => matrix[i, j]);
        double expected = new Wishart(4.5 + 2, Dense(scale).Inverse()).Density(Dense(at));
        Outcome outcome = Engine.Run(
            "dgwishart",
            ("K", at),
            ("graph", TestGraphs.Complete(3)),
            ("df", 4.5),
            ("inv_scale", scale)
        );
        Assert.Equal(1, outcome.Number("density") / expected, 1e-10);
    }

    [Fact]
    public void ADensityOverAnotherAveragesToOneUnderTheOther()
    {
        Graph graph = TestGraphs.Named("glued");
        Matrix wide = Examples.PositiveDefinite(9, new RandomStream(6));
        Matrix narrow = Matrix.Of(9, 9, (i, j) => wide[i, j] + (i == j ? 0.3 : 0.1));
        object draws = Engine
            .Run("rgwishart", ("n", 10_000), ("graph", graph), ("inv_scale", wide), ("seed", 1))
            .Values["draws"];
        double[] Density(double df, Matrix scale) =>
            Engine
                .Run(
                    "dgwishart",
                    [("K", draws), ("graph", graph), ("df", df), ("inv_scale", scale), ("draws", 200_000), ("seed", 1)]
                )["density"]
                .Items;
        MonteCarlo.AssertMean(1, Density(3.5, narrow).Zip(Density(3, wide), (top, bottom) => top / bottom), "ratio");
    }

    [Fact]
    public void TheDensityIsZeroOutsideTheCone() =>
        Assert.Equal(
            0,
            Engine
                .Run(
                    "dgwishart",
                    (
                        "K",
                        new double[,]
                        {
                            { 1, 2 },
                            { 2, 1 },
                        }
                    ),
                    ("graph", TestGraphs.Path(2))
                )
                .Number("density")
        );

    private static (double Log, double Error) Estimate(Graph graph, double df, Matrix scale, int draws, int seed = 1)
    {
        Outcome outcome = Engine.Run(
            "gwishart_log_constant",
            [("graph", graph), ("df", df), ("inv_scale", scale), ("draws", draws), ("seed", seed)]
        );
        return (outcome.Number("estimate"), outcome.Number("std_error"));
    }
}
