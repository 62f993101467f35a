using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Xunit.Abstractions;
using Matrix = GgmCore.Numerics.Matrix;

namespace GgmCore.Tests.Models.Options;

public class LearnedDfTests(ITestOutputHelper output)
{
    [Fact]
    public void SwissAgreesWithAnIndependentProgram()
    {
        ReferenceProblem swiss = ReferenceProblem.Load("swiss", "learned");
        Outcome fit = Fit(swiss.Scatter, swiss.N, ("edge_prior", 0.3), ("iter", 80_000), ("thin", 20));
        double worst = Pairs
            .All(6)
            .Max(at => Math.Abs(fit["edge_prob"][at.First, at.Second] - swiss.EdgeProb[at.First, at.Second]));
        output.WriteLine($"Largest error {worst:F4}, mean log df {DrawsOf(fit, "df").Average(Math.Log):F3}");
        Assert.InRange(worst, 0, 0.01);
        MonteCarlo.AssertMean(
            1.618,
            DrawsOf(fit, "df").Select(df => Math.Log(df)),
            "log df",
            referenceError: ReferenceProblem.Error
        );
        double[][] entries = [.. DrawsOf(fit, "precision").Chunk(8000)];
        foreach ((int entry, (int i, int j)) in Pairs.WithDiagonal(6).Index())
        {
            MonteCarlo.AssertMean(swiss.Precision[i, j], entries[entry], $"K {i} {j}", referenceError: 0.003);
        }
    }

    /// <summary>Every graph of three nodes is decomposable, so only df and d are left to quadrature.</summary>
    [Fact]
    public void ThreeVariablesAgreeWithClosedForms()
    {
        const int N = 24;
        double[,] correlations =
        {
            { 1, 0.5, 0.1 },
            { 0.5, 1, -0.35 },
            { 0.1, -0.35, 1 },
        };
        double[] weights = new double[8];
        double sumOfLogDf = 0;
        GaussLegendreRule overDf = new(Math.Log(3), Math.Log(N / 2), 8),
            overScale = new(0, Math.Log(1e4), 32);
        (double Value, double Weight)[] scales = [.. overScale.Abscissas.Select(Math.Exp).Zip(overScale.Weights)];
        foreach ((double logDf, double dfWeight) in overDf.Abscissas.Zip(overDf.Weights))
        {
            double df = Math.Exp(logDf);
            double[] gammas =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(size =>
                        Enumerable
                            .Range(0, size)
                            .Sum(k =>
                                SpecialFunctions.GammaLn((df + N + k) / 2) - SpecialFunctions.GammaLn((df + k) / 2)
                            )
                    ),
            ];
            double Clique(int size, double prior, double posterior) =>
                Math.Exp(
                    gammas[size]
                        + ((df + size - 1) / 2 * Math.Log(prior))
                        - ((df + N + size - 1) / 2 * Math.Log(posterior))
                );
            foreach (var (x, y, z) in from x in scales from y in scales from z in scales select (x, y, z))
            {
                (double a, double b, double c) = (x.Value + N, y.Value + N, z.Value + N);
                (double ab, double ac, double bc) = (
                    N * correlations[0, 1],
                    N * correlations[0, 2],
                    N * correlations[1, 2]
                );
                (double one, double two, double three) = (
                    Clique(1, x.Value, a),
                    Clique(1, y.Value, b),
                    Clique(1, z.Value, c)
                );
                double[] gains =
                [
                    Clique(2, x.Value * y.Value, (a * b) - (ab * ab)) / (one * two),
                    Clique(2, x.Value * z.Value, (a * c) - (ac * ac)) / (one * three),
                    Clique(2, y.Value * z.Value, (b * c) - (bc * bc)) / (two * three),
                ];
                double whole = Clique(
                    3,
                    x.Value * y.Value * z.Value,
                    (a * b * c) + (2 * ab * ac * bc) - (a * bc * bc) - (b * ac * ac) - (c * ab * ab)
                );
                for (int graph = 0; graph < 8; graph++)
                {
                    double forest =
                        one
                        * two
                        * three
                        * ((graph & 1) > 0 ? gains[0] : 1)
                        * ((graph & 2) > 0 ? gains[1] : 1)
                        * ((graph & 4) > 0 ? gains[2] : 1);
                    double weight = dfWeight * x.Weight * y.Weight * z.Weight * (graph == 7 ? whole : forest);
                    weights[graph] += weight;
                    sumOfLogDf += weight * logDf;
                }
            }
        }

        Outcome fit = Fit(
            Matrix.Of(3, 3, (i, j) => N * correlations[i, j]),
            N,
            ("edge_prior", 0.5),
            ("iter", 100_000),
            ("thin", 5)
        );
        MonteCarlo.AssertMean(sumOfLogDf / weights.Sum(), DrawsOf(fit, "df").Select(df => Math.Log(df)), "log df");
        foreach ((int pair, (int i, int j)) in Pairs.All(3).Index())
        {
            double exact = weights.Where((_, graph) => ((graph >> pair) & 1) > 0).Sum() / weights.Sum();
            output.WriteLine($"Pair {pair}: {exact:F4}, found {fit["edge_prob"][i, j]:F4}");
            MonteCarlo.AssertNear(exact, fit["edge_prob"][i, j], fit["stored.mcse"].Items[pair], $"edge {i} {j}");
        }
    }

    [Theory]
    [InlineData(16, 0.5, 200, 15_000)]
    [InlineData(16, 0.9, 40, 10_000)]
    [InlineData(50, 0.1, 40, 4_000)]
    [Trait("Speed", "Slow")]
    public void WithNoDataDfAndTheDensityKeepTheirPriors(int size, double density, int n, int iter)
    {
        Outcome fit = Fit(
            Matrix.Identity(size),
            n,
            ("edge_prior", density),
            ("prior_only", true),
            ("iter", iter),
            ("thin", 20)
        );
        double[] shares = [.. DrawsOf(fit, "df").Select(df => Math.Log(df / 3) / Math.Log(n / 6.0))],
            densities = [.. DrawsOf(fit, "n_edges").Select(count => count / Pairs.Count(size))];
        output.WriteLine($"Share of log df's range {shares.Average():F3}, density {densities.Average():F4}");
        MonteCarlo.AssertMean(0.5, shares, "log df", largestError: 0.04);
        MonteCarlo.AssertMean(
            1.0 / 12,
            shares.Select(share => Math.Pow(share - 0.5, 2)),
            "its variance",
            largestError: 0.006
        );
        MonteCarlo.AssertMean(density, densities, "density");
    }

    [Fact]
    public void TheUnitsAndTheKindOfInputChangeNothing()
    {
        Matrix table = TableExamples.Chain(60, 4);
        Outcome plain = table.FitBriefly(("df", "learn")),
            scaled = table
                .Map((cell, j) => cell * Math.Pow(100, j))
                .FitBriefly(("df", "learn"), ("standardize", false));
        Assert.Equal(plain.Number("df"), scaled.Number("df"), 1e-6);
        Assert.Equal(DrawsOf(plain, "df").Average(), plain.Number("df"), 1e-9);
        Assert.Contains("df", plain.Texts("diagnostics/variable"));
    }

    [Fact]
    public void WhatCannotBeLearnedIsRefused()
    {
        string Refusal(params (string, object)[] options) =>
            Engine.Refusal("fit", [("data", TableExamples.Chain(20, 3)), .. options]);
        Assert.Contains("`inv_scale` cannot be used", Refusal(("df", "learn"), ("inv_scale", Matrix.Identity(3))));
        Assert.Contains("sampler 'gibbs'", Refusal(("df", "learn"), ("sampler", "rj")));
        Assert.Contains("a number or 'learn'", Refusal(("df", "auto")));
        Assert.Contains(
            "'V1' and 'V2' is zero",
            Engine.Refusal("fit", ("scatter", new Matrix(2)), ("n", 5), ("df", "learn"))
        );
    }

    [Theory]
    [InlineData(0.15, true)]
    [InlineData(0.45, false)]
    public void WeakEdgesUnderAFixedDfPointToLearningIt(double correlation, bool hints)
    {
        Matrix covariance = Cholesky.Inverse(Matrix.Of(20, 20, (i, j) => i == j ? 1
                : Math.Abs(i - j) == 1 ? -correlation
                : 0));
        bool Hints(object df) =>
            Engine
                .Run("fit", ("cov", covariance), ("n", 1000), ("df", df), ("seed", 1), ("chains", 1), ("iter", 300))
                .Texts("overview")
                .Any(line => line.Contains("precision_prior = \"adaptive\""));
        Assert.Equal(hints, Hints(3));
        Assert.False(Hints("learn"));
    }

    private static Outcome Fit(Matrix scatter, double n, params (string, object)[] options) =>
        Engine.Run("fit", [("scatter", scatter), ("n", n), ("df", "learn"), ("seed", 1), ("chains", 2), .. options]);

    private static double[] DrawsOf(Outcome fit, string what) =>
        Engine.Run("draws", [.. fit.Stored(), ("what", what)])["draws"].Items;
}
