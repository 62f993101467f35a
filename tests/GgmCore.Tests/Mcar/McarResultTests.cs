using GgmCore.Numerics;
using MathNet.Numerics.Statistics;
using static GgmCore.Tests.Mcar.McarExamples;

namespace GgmCore.Tests.Mcar;

public class McarResultTests
{
    private static readonly Lazy<Outcome> Usual = new(() => Engine.Run("mcar", Mixed()));

    [Fact]
    public void SummariesAgreeWithTheDraws()
    {
        Outcome fit = Usual.Value;
        double[][] rates = [.. Engine.Run("draws", [.. fit.Stored(), ("what", "rate")])["draws"].Items.Chunk(600)];
        double[] thresholds = [1.1, 0.5, 503],
            sizes = [40, 50, 1],
            values = (double[])Outcomes().ToValue().Items;
        Outcome above = Engine.Run(
            "exceedance",
            [.. fit.Stored(), ("threshold", new[] { 503, 1.1, 0.5 }), ("threshold:0", new[] { "c", "a", "b" })]
        );
        Assert.Equal(3 * Regions, rates.Length);
        foreach ((int cell, double[] draws) in rates.Index())
        {
            Assert.Equal(draws.Average(), fit["rate"].Items[cell], 1e-9);
            Assert.Equal(draws.Average() * sizes[cell / Regions], fit["fitted"].Items[cell], 1e-9);
            Assert.Equal(values[cell] - fit["fitted"].Items[cell], fit["residuals"].Items[cell], 1e-9);
            Assert.Equal(15, draws.Count(rate => rate < fit["rate_lower"].Items[cell]), 3.0);
            Assert.Equal(
                draws.Count(rate => rate > thresholds[cell / Regions]) / 600.0,
                above["exceedance"].Items[cell]
            );
        }

        Assert.Equal(
            fit["coefficients/lower"].Items,
            Engine.Run("coefficients", fit.Stored())["coefficients/lower"].Items
        );
        Assert.Equal(1, fit["col.precision"][0, 0], 1e-12);
        Assert.Superset(
            new HashSet<string> { "coef[x,b]", "partial_cor[a,c]", "rate[49,c]" },
            fit.Texts("diagnostics/variable").ToHashSet()
        );
    }

    [Fact]
    public void TheSlopesAndTheResidualScaleAreRecovered()
    {
        Outcome fit = Usual.Value;
        foreach ((int k, double slope) in new[] { 0.2 / 3, 0.2 / 3, 2 }.Index())
        {
            MonteCarlo.AssertNear(slope, fit["coef"][1, k], fit["coef_sd"][1, k], $"slope {k}");
        }

        // Standardised errors of prediction from the other cells have unit variance.
        double[] errors = fit["pearson_residuals"].Items[(2 * Regions)..];
        Assert.InRange(errors.Average(error => error * error), 0.5, 1.5);
    }

    [Fact]
    public void AChangeOfUnitsChangesOnlyTheUnits()
    {
        (Matrix y, Matrix x) = (Outcomes(), Covariate());
        (string, object)[] brief = [("iter", 4), ("warmup", 0), ("edge_prior", 1)];
        Outcome fit = Engine.Run("mcar", Mixed(brief)),
            other = Engine.Run(
                "mcar",
                Mixed([
                    .. brief,
                    ("y", Matrix.Of(Regions, 3, (i, k) => k == 2 ? (1000 * y[i, k]) - 7 : y[i, k])),
                    ("x", Matrix.Of(Regions, 1, (i, _) => (x[i, 0] / 100) + 5)),
                    ("exposure", 40e5),
                ])
            );
        Assert.Equal(fit["coef"][1, 0] * 100, other["coef"][1, 0], 1e-5);
        Assert.Equal(fit["coef"][1, 2] * 1e5, other["coef"][1, 2], 0.1);
        Assert.Equal(fit["fitted"][5, 0], other["fitted"][5, 0], 1e-5);
        Assert.Equal((fit["fitted"][5, 2] * 1000) - 7, other["fitted"][5, 2], 1e-2);
        Assert.Equal(fit["col.precision"][2, 2], other["col.precision"][2, 2] * 1e6, 1e-6);
        Assert.Equal(fit["row.precision"].Items[3], other["row.precision"].Items[3], 1e-3);
    }

    [Fact]
    public void RowsComeBackInTheOrderGiven()
    {
        (Matrix y, Matrix x) = (Outcomes(), Covariate());
        string[] ids = [.. Enumerable.Range(1, Regions).Select(id => $"{id}")];
        (string, object)[] brief = [("iter", 4), ("warmup", 0), ("edge_prior", 1), ("neighbours.ids", ids)];
        Outcome fit = Engine.Run("mcar", Mixed([.. brief, ("region", ids)])),
            reversed = Engine.Run(
                "mcar",
                Mixed([
                    .. brief,
                    ("region", Enumerable.Reverse(ids).ToArray()),
                    ("y", Matrix.Of(Regions, 3, (i, k) => y[Regions - 1 - i, k])),
                    ("x", Matrix.Of(Regions, 1, (i, _) => x[Regions - 1 - i, 0])),
                ])
            );
        Assert.Equal("49", reversed.Texts("rate:0")[0]);
        Assert.Equal(fit["fitted"][3, 1], reversed["fitted"][Regions - 4, 1], 1e-6);
        Assert.Equal(Entry(fit, 1, 2), Entry(reversed, Regions - 1, Regions), 1e-6);

        static double Entry(Outcome fit, int from, int to) =>
            fit["row.precision"]
                .Items.Where((_, k) => fit["row.from"].Items[k] == from && fit["row.to"].Items[k] == to)
                .Single();
    }

    [Fact]
    public void ZerosAndHugeCountsAreFitted()
    {
        Matrix y = Outcomes();
        (y[0, 0], y[1, 0], y[2, 0], y[3, 1], y[4, 1], y[5, 0], y[5, 2]) = (0, 3e9, 0, 0, 50, double.NaN, double.NaN);
        double[] exposure =
        [
            .. Enumerable
                .Range(0, Regions)
                .Select(i =>
                    i switch
                    {
                        0 => 5000,
                        1 => 1e9,
                        2 => 1e-6,
                        _ => 40.0,
                    }
                ),
        ];
        Outcome fit = Engine.Run("mcar", Mixed(("y", y), ("exposure", exposure)));
        Assert.InRange(fit["fitted"][0, 0], 0, 100);
        Assert.Equal(3e9, fit["fitted"][1, 0], 2e4);
        Assert.Equal(2 * 1.96 * Math.Sqrt(3e9) / 1e9, fit["rate_upper"][1, 0] - fit["rate_lower"][1, 0], 5e-5);
        Assert.Equal(["a", "c"], fit.Texts("imputed/outcome"));
        Assert.InRange(fit["fitted"][5, 2], fit["imputed/lower"].Items[1], fit["imputed/upper"].Items[1]);
        Assert.True(double.IsNaN(fit["residuals"][5, 2]));
    }

    [Fact]
    public void WithoutDataTheCoefficientsHaveTheirDefaultPrior()
    {
        Outcome fit = Engine.Run("mcar", Mixed(("prior_only", true), ("iter", 1000)));
        double slopeSd = 10 / Enumerable.Range(0, Regions).Select(i => 3 * Math.Sin(i * i)).StandardDeviation();
        double outcomeSd = ((double[])Outcomes().ToValue().Items)[(2 * Regions)..].StandardDeviation();
        MonteCarlo.AssertNear(1, fit["coef_sd"][1, 0] / slopeSd, 1 / Math.Sqrt(4000), "Poisson slope");
        MonteCarlo.AssertNear(1, fit["coef_sd"][1, 2] / slopeSd / outcomeSd, 1 / Math.Sqrt(4000), "Gaussian slope");
        Assert.All(fit["rate"].Items, rate => Assert.True(double.IsFinite(rate)));
    }

    [Theory]
    [InlineData("gwishart", "invariant")]
    [InlineData("gwishart", "paper")]
    [InlineData("car", "invariant")]
    public void ThePapersSamplerAgrees(string spatial, string prior)
    {
        Matrix y = Outcomes();
        double[] Draws(string sampler, int thin, string what, int variable) =>
            Engine.Run("draws", [.. Fit(sampler, thin).Stored(), ("what", what)])["draws"].Items[
                (variable * 2000)..((variable + 1) * 2000)
            ];
        Dictionary<string, Outcome> fits = [];
        Outcome Fit(string sampler, int thin) =>
            fits[sampler] = fits.GetValueOrDefault(sampler)
                ?? Engine.Run(
                    "mcar",
                    [
                        .. Neighbours(Lattices.Triangulated(3, 3, islands: 1)),
                        ("y", Matrix.Of(10, 2, (i, k) => y[5 * i, k])),
                        ("family", "poisson"),
                        ("exposure", 40),
                        ("coef_prior_sd", 1),
                        ("df_row", spatial == "car" ? 30 : 10),
                        ("spatial", spatial),
                        ("prior", prior),
                        ("sampler", sampler),
                        ("chains", 1),
                        ("iter", 2000 * thin),
                        ("thin", thin),
                        ("warmup", 1000),
                        ("seed", 2),
                    ]
                );
        (string, int)[] compared = [("coef", 0), ("rate", 3), ("rate", 19), ("partial_cor", 0), ("n_edges", 0)];
        foreach ((string what, int variable) in compared)
        {
            IEnumerable<double> differences = Draws("gibbs", 2, what, variable)
                .Zip(Draws("rj", 20, what, variable), (a, b) => a - b);
            MonteCarlo.AssertMean(0, differences, what);
        }
    }

    [Theory]
    [InlineData("rho", 1.0, "`rho` must be above -1 and below 1")]
    [InlineData("df_row", 2.0, "`df_row` must be above 2")]
    [InlineData("tau2", 4.0, "`tau2` goes with prior 'paper'")]
    [InlineData("coef_prior_sd", 0.0, "is 0 for the term '(Intercept)' of 'a'")]
    [InlineData("coef_prior_mean", new[] { 1.0, 2, 3 }, "each of the 2 terms ('(Intercept)' and 'x')")]
    [InlineData("spatial", "icar", "Did you mean 'car'?")]
    public void BadPriorsAreRefused(string name, object value, string message) =>
        Assert.Contains(message, Engine.Refusal("mcar", Mixed((name, value))));

    [Fact]
    public void WhatCannotBeDoneIsRefused()
    {
        Assert.Contains("learns it", Engine.Refusal("mcar", Mixed(("spatial", "car"), ("rho", 0.5))));
        Assert.Contains(
            "one for each outcome",
            Engine.Refusal("exceedance", [.. Usual.Value.Stored(), ("threshold", new[] { 1.0, 2 })])
        );
        Assert.Contains("needs a disease map", Engine.Refusal("exceedance"));
        Assert.Contains(
            "for small maps",
            Engine.Refusal(
                "mcar",
                [
                    .. Neighbours(Lattices.Triangulated(20, 20)),
                    ("y", Examples.Normals(400, 1, new RandomStream(1))),
                    ("sampler", "rj"),
                ]
            )
        );
    }

    [Theory]
    [InlineData(0.0, 1.0, "'c' is a combination of")]
    [InlineData(2.0, 1.0, "'V1' and 'b'")]
    public void AGaussianOutcomeWithoutNoiseIsRefused(double ofOther, double ofCovariate, string message)
    {
        (Matrix y, Matrix x) = (Outcomes(), Covariate());
        Assert.Contains(
            message,
            Engine.Refusal(
                "mcar",
                [
                    .. Neighbours(Lattices.Triangulated(7, 7)),
                    (
                        "y",
                        Matrix.Of(Regions, 2, (i, k) =>
                            k == 0 ? y[i, 2] : (ofOther * y[i, 2]) + (ofCovariate * x[i, 0])
                        )
                    ),
                    ("y:1", new[] { "b", "c" }),
                    ("x", x),
                    ("x:1", new[] { "V1" }),
                ]
            )
        );
    }
}
