using GgmCore.Numerics;
using static GgmCore.Tests.Models.Tables.TableExamples;

namespace GgmCore.Tests.Models.Tables;

public class CopulaTests
{
    private static readonly (string, object) Copula = ("type", "copula");

    [Theory]
    [InlineData(100)]
    [InlineData(2500)]
    public void OnlyTheRanksMatter(int rows)
    {
        static double Warp(double x, int column) => column % 2 == 0 ? 1e-90 * Math.Exp(x) : (x * x * x) - 5;
        Matrix table = Mixed(rows).Hide(0.2);
        Outcome fit = table.FitBriefly(Copula, ("warmup", 0)),
            warped = table.Map(Warp).FitBriefly(Copula, ("warmup", 0));
        Assert.All(["edge_prob", "precision", "covariance", "mean", "diagnostics/rhat"], name =>
            Assert.Equal(fit[name].Items, warped[name].Items)
        );
        int[] columns = [.. fit.Texts("imputed/variable").Select(name => name[1] - '1')];
        Assert.All(["imputed/median", "imputed/lower", "imputed/upper"], name =>
            Assert.Equal(fit[name].Items.Zip(columns, Warp), warped[name].Items)
        );
    }

    [Fact]
    public void ItRecoversTheLatentCorrelationsFromThousandsOfTiesAndOfDistinctValues()
    {
        Outcome fit = Mixed(4000).Hide(0.05).Fit(Copula, ("iter", 1000), ("warmup", 200));
        double[] draws = Engine.Run("draws", [.. fit.Stored(), ("what", "covariance")])["draws"].Items;
        foreach ((int entry, (int i, int next)) in Pairs.All(6).Index())
        {
            double[] own = draws[(2000 * entry)..(2000 * (entry + 1))];
            double sd = MathNet.Numerics.Statistics.Statistics.StandardDeviation(own);
            MonteCarlo.AssertNear(
                Math.Pow(0.6, next - 1 - i),
                fit["covariance"][i, next - 1],
                sd + 1e-12,
                $"correlation {i},{next - 1}"
            );
        }

        Assert.Equal(8, fit["graph"].Items.Sum());
        Assert.Empty(fit.Notices);
    }

    [Fact]
    public void ItMatchesRejectionFromThePriorOnSixRows()
    {
        // Keep the prior's draws whose rows fall as the data's do: three levels of two rows, against two of three.
        var random = new RandomStream(1);
        List<double> kept = [];
        double[] x = new double[6],
            y = new double[6];
        while (kept.Count < 100_000)
        {
            // With an edge K is Wishart(4, I) = U'U by Bartlett's decomposition, and a row is U^-1 times normals.
            double slope = random.Uniform() < 0.5 ? random.Normal() / Math.Sqrt(random.ChiSquared(3)) : 0;
            random.FillNormal(x);
            for (int row = 0; row < 6; row++)
            {
                y[row] = random.Normal() + (slope * x[row]);
            }

            Array.Sort(x, y);
            double third = y.Order().ElementAt(2);
            if (Math.Max(y[0], y[1]) <= third && Math.Min(y[4], y[5]) > third)
            {
                kept.Add(slope / double.Hypot(1, slope));
            }
        }

        Outcome fit = Matrix.Of(6, 2, (i, j) => i / (2 + j)).Fit(Copula, ("edge_prior", 0.5), ("iter", 100_000));
        double[] draws = Engine.Run("draws", [.. fit.Stored(), ("what", "partial_cor")])["draws"].Items;
        foreach (
            Func<double, double> statistic in new Func<double, double>[] { r => r, r => r * r, r => r == 0 ? 0 : 1 }
        )
        {
            MonteCarlo.AssertMean(
                0,
                draws.Chunk(2).Zip(kept, (two, exact) => two.Average(statistic) - statistic(exact)),
                "difference"
            );
        }
    }

    [Fact]
    public void ThresholdsFollowTheLatentValuesAndNotTheObservedShares()
    {
        // Hiding most of the middle rows distorts the shares of the levels, from which the chains start.
        Matrix whole = Chain(4000, 2, correlation: 0.9).Map((z, j) => j == 0 ? z : Math.Clamp(Math.Round(z), -2, 2));
        Outcome fit = whole
            .Hide((i, j) => j == 1 && Math.Abs(whole[i, 0]) < 0.5 && i % 10 > 0)
            .FitBriefly(Copula, ("chains", 1));
        double squares = fit["imputed/mean"]
            .Items.Zip(fit["imputed/sd"].Items, (mean, sd) => (mean * mean) + (sd * sd))
            .Average();

        // The error is that of a share near 1/3 in 1,400 hidden rows, and about as much again for its estimate.
        MonteCarlo.AssertNear(fit.Hidden(whole).Average(level => level * level), squares, 0.018, "mean square");
    }

    [Fact]
    public void LevelsThatNeverOccurChangeNothingAndAreNeverImputed()
    {
        Matrix dense = Chain(80, 2).Map((z, _) => Math.Clamp(Math.Round(z), -1, 1) + 2).Hide(0.2);
        Outcome fit = dense
            .Map((level, _) => 2 * level)
            .FitBriefly(
                ("data.kinds", new[] { "ordered", "ordered" }),
                ("data.text.0", new[] { "a", "b", "c", "d", "e", "f", "g" })
            );
        Assert.Equal(dense.FitBriefly(Copula)["precision"].Items, fit["precision"].Items);
        Assert.Equal(
            [2, 4, 6],
            Engine.Run("draws", [.. fit.Stored(), ("what", "imputed")])["draws"].Items.Distinct().Order()
        );
    }

    [Theory]
    [InlineData("logical", "auto", "copula", "because 'V1' is logical or categorical")]
    [InlineData("ordered", "auto", "copula", "Using the Gaussian copula")]
    [InlineData("factor", "auto", "copula", "Using the Gaussian copula")]
    [InlineData("numeric", "auto", "gaussian", "'V1' has at most 7 different values")]
    [InlineData("logical", "gaussian", "gaussian", "'V1' is taken as numbers")]
    [InlineData("numeric", "gaussian", "gaussian", null)]
    [InlineData("factor", "copula", "copula", null)]
    public void TheKindsOfColumnChooseTheType(string kind, string asked, string used, string? message)
    {
        Outcome fit = Chain(60, 2).With(0, i => i % 2).Fit(("data.kinds", new[] { kind, "numeric" }), ("type", asked));
        Assert.Equal([used], fit.Texts("type"));
        Assert.Equal(message is null ? [] : ["type"], fit.Notices);
        if (message is not null)
        {
            Assert.Contains(message, fit.Notice("type"));
            Assert.Equal(["message"], fit.Texts("notices/level"));
        }
    }

    [Fact]
    public void EightValuesGetNoHint() => Assert.Empty(Chain(60, 2).With(0, i => i % 8).Fit().Notices);

    [Fact]
    public void WhatTheCopulaCannotUseIsRefused()
    {
        Assert.Contains(
            "'V2' of `data` is an unordered factor with more than two levels. Make it an ordered",
            Engine.Refusal(
                "fit",
                ("data", Chain(9, 2).With(1, i => 1 + (i % 3))),
                ("data.kinds", new[] { "numeric", "factor" })
            )
        );
        Assert.Contains("needs the rows", Engine.Refusal("fit", ("cov", Matrix.Identity(2)), ("n", 9), Copula));
        Assert.Contains(
            "`center` cannot be false",
            Engine.Refusal("fit", ("data", Chain(9, 2)), ("center", false), Copula)
        );
        Assert.Contains(
            "`standardize` cannot be false",
            Engine.Refusal("fit", ("data", Chain(9, 2)), ("standardize", false), Copula)
        );
    }

    [Theory]
    [InlineData("1,5|2|3,5|4", "row 2 holds '3,5'")]
    [InlineData("1|2|3|n/a", "row 1 holds 'n/a'")]
    [InlineData("1|2|3|4", "unordered factor")]
    public void NumbersThatWereReadAsAFactorAreRefusedWithTheirFirstBadValue(string levels, string cause) =>
        Assert.Contains(
            cause,
            Engine.Refusal(
                "fit",
                ("data", Chain(8, 2).With(1, i => 4 - (i % 4))),
                ("data.kinds", new[] { "numeric", "factor" }),
                ("data.text.1", levels.Split('|'))
            )
        );

    /// <summary>Binary, mostly zero, five levels, continuous, and counts.</summary>
    private static Matrix Mixed(int rows) =>
        Chain(rows, 5)
            .Map(
                (z, j) =>
                    j switch
                    {
                        0 => z > 0.3 ? 1 : 0,
                        1 => Math.Max(z - 1, 0),
                        2 => Math.Clamp(Math.Round(z), -2, 2),
                        3 => z,
                        _ => Math.Floor(Math.Exp(1 + z)),
                    }
            );
}
