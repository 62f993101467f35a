using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tests.Adaptive;
using GgmCore.Tests.Models.Compare;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.Models.Tables;

public class DetectionLimitTests
{
    private readonly RandomStream random = new(1);

    /// <summary>
    /// Two columns have a limit, and a third has gaps. The copula's limit is a rank, since its likelihood takes ties as given.
    /// Tables with too few values are drawn again, which changes no posterior.
    /// </summary>
    [Theory]
    [InlineData("gaussian", 10)]
    [InlineData("t", 12)]
    [InlineData("copula", 20)]
    public void TheTruthRanksUniformlyAmongTheDraws(string type, int thin)
    {
        const int Size = 3,
            Rows = 16;
        var calibration = new Calibration(random);
        bool isCopula = type == "copula";
        for (int done = 0; done < 500; )
        {
            var world = new AdaptiveWorld(Size, Rows - (isCopula ? 1 : 0), random);
            double[] spreads =
            [
                .. Enumerable.Range(0, Rows).Select(_ => type == "t" ? Math.Sqrt(5 / random.ChiSquared(5)) : 1),
            ];
            Matrix normal = CompareExamples.Rows(world.Precision, Rows, random),
                whole = Matrix.Of(Rows, Size, (i, j) => spreads[i] * normal[i, j]);
            double[] Column(int j) => [.. Enumerable.Range(0, Rows).Select(i => whole[i, j]).Order()];
            double[] limits = isCopula ? [Column(0)[8], Column(1)[5], double.NaN] : [0.05, -0.1, double.NaN];
            if (Column(0)[^3] < limits[0] || Column(0)[0] > limits[0])
            {
                continue;
            }

            Request request = Engine.RequestOf(
                ("data", whole.Hide((i, j) => j == 2 ? i % 5 == 4 : whole[i, j] < limits[j])),
                ("detection_limit", limits),
                ("type", type),
                ("nu", type == "t" ? 5 : "learn"),
                ("center", isCopula),
                ("standardize", isCopula),
                ("precision_prior", "adaptive")
            );
            var spec = new TableSpec(request);
            var model = new AdaptiveModel(
                spec,
                new HubEdgePrior(Size, AdaptiveWorld.Density),
                spec.Measure(request),
                _ => 1,
                request.Inputs
            );
            Dictionary<string, double[][]> draws = Calibration.Run(model.Start(random), thin);
            Matrix covariance = Cholesky.Inverse(world.Precision);
            foreach ((int k, (int i, int j)) in Pairs.WithDiagonal(Size).Index())
            {
                double unit = isCopula ? Math.Sqrt(covariance[i, i] * covariance[j, j]) : 1;
                calibration.Add(
                    $"precision {k}",
                    world.Precision[i, j] * unit,
                    draws["precision"].Select(draw => draw[k])
                );
            }

            double[] hidden =
            [
                .. Enumerable
                    .Range(0, Rows * Size)
                    .Select(at => Math.DivRem(at, Size))
                    .Where(at =>
                        at.Remainder == 2
                            ? at.Quotient % 5 == 4
                            : whole[at.Quotient, at.Remainder] < limits[at.Remainder]
                    )
                    .Select(at => whole[at.Quotient, at.Remainder]),
            ];
            foreach (Index cell in isCopula ? [] : new[] { 0, ^1 })
            {
                calibration.Add($"cell {cell}", hidden[cell], draws["imputed"].Select(draw => draw[cell]));
            }

            done++;
        }

        calibration.AssertCalibrated();
    }

    /// <summary>Above 2,000 cells their draws are not kept.</summary>
    [Theory]
    [InlineData("gaussian", 400)]
    [InlineData("t", 400)]
    [InlineData("copula", 400)]
    [InlineData("gaussian", 6000)]
    [InlineData("copula", 6000)]
    public void AnEffectKeepsItsSizeAndTheCellsLieBelowTheLimit(string type, int rows)
    {
        Matrix noise = TableExamples.Chain(rows, 3),
            whole = Matrix.Of(rows, 3, (i, j) => 7 + noise[i, j] + (i % 2));
        Outcome fit = whole
            .Hide((i, j) => j == 0 && whole[i, j] < 7.25)
            .FitBriefly(
                ("type", type),
                ("covariates", Matrix.Of(rows, 1, (i, _) => i % 2)),
                ("detection_limit", 7.25),
                ("detection_limit:0", "V1")
            );

        MonteCarlo.AssertNear(1, fit["coef"][1, 0], fit["coef_sd"][1, 0], "effect");
        Assert.True(fit["coef_sd"][1, 0] < 0.13);
        Assert.All([.. fit["imputed/mean"].Items, .. fit["imputed/upper"].Items], value => Assert.True(value < 7.25));
        Assert.InRange(fit.Covered(whole).Average(), 0.88, 0.99);
        Assert.Empty(fit.Texts("findings/kind"));
        Assert.Contains("below a detection limit", fit.Printed());
    }

    [Fact]
    public void TheCopulaKeepsSkewedConcentrationsPositive()
    {
        Matrix whole = TableExamples.Chain(300, 3).Map((x, _) => Math.Exp(x));
        Outcome fit = whole
            .Hide((i, j) => whole[i, j] < 0.6)
            .FitBriefly(("type", "copula"), ("detection_limit", "min"));

        Assert.All(fit["imputed/lower"].Items, value => Assert.True(value > 0));
        Assert.InRange(fit.Covered(whole).Average(), 0.88, 0.99);
    }

    /// <summary>The reference draws whole rows under the fit's own draws, and keeps those that agree with the new row.</summary>
    [Theory]
    [InlineData("gaussian")]
    [InlineData("t")]
    public void ANewRowsUndetectedCellsCountInItsDensityAndPredictions(string type)
    {
        const double Limit = -0.2,
            Seen = 0.5,
            Window = 0.1;
        Matrix whole = TableExamples.Chain(300, 4, 0.8);
        Outcome fit = whole
            .Hide((i, j) => j < 2 && whole[i, j] < Limit)
            .FitBriefly([
                ("type", type),
                ("detection_limit", new[] { Limit, Limit, double.NaN, double.NaN }),
                .. type == "t" ? new[] { ("nu", (object)4) } : [],
            ]);
        (string, object)[] newRow =
        [
            .. fit.Stored(),
            ("newdata", Matrix.Of(1, 4, (_, j) => j == 2 ? Seen : double.NaN)),
        ];
        double[][] sets =
        [
            .. Engine
                .Run("simulate", [.. fit.Stored(), ("seed", 1), ("nsim", 1000), ("n", 1000)])["data"]
                .Items.Chunk(4000),
        ];
        double[][] rows =
        [
            .. from set in sets
            from i in Enumerable.Range(0, 1000)
            select new[] { set[i], set[i + 1000], set[i + 2000], set[i + 3000] },
        ];
        double[][] near = [.. rows.Where(row => row[1] < Limit && Math.Abs(row[2] - Seen) < Window / 2)];
        int agreeing = near.Count(row => row[0] < Limit);
        Outcome predicted = Engine.Run("predict", newRow);

        MonteCarlo.AssertNear(
            Math.Log(agreeing / Window / rows.Length),
            Engine.Run("log_density", newRow).Number("log_density"),
            Math.Sqrt((1.0 / agreeing) + 0.0004),
            "density"
        );
        MonteCarlo.AssertNear(near.Average(row => row[0]), predicted["mean"][0, 0], 0.03, "the first cell");
        Assert.Equal(1, predicted["sd"][0, 0] / near.Select(row => row[0]).StandardDeviation(), 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-0.4)]
    [InlineData(-6)]
    public void ADrawBelowALimitHasTheTruncatedLaw(double limit) =>
        MonteCarlo.AssertUniform(
            Enumerable
                .Range(0, 20_000)
                .Select(_ => Normal.CDF(0, 1, NormalTail.Draw(limit, random)) / Normal.CDF(0, 1, limit)),
            20,
            "tail"
        );

    [Fact]
    public void AComparisonTakesTheLimitsOfAllGroups()
    {
        Matrix Censored(int seed, double shift) =>
            TableExamples.Chain(400, 4, seed: seed).Map((x, _) => x + shift < 0 ? double.NaN : x + shift);
        Outcome fit = CompareExamples.FitBriefly([
            ("detection_limit", "min"),
            .. CompareExamples.Listed("data", Censored(1, 0), Censored(2, 2)),
        ]);

        Assert.True(fit["difference_prob"].Items.Max() < 0.5);
        Assert.Equal(0, fit["groups.1.mean"].Items[0], 0.2);
    }

    [Fact]
    public void ALimitThatCannotBeIsRefused()
    {
        string Refusal(params (string, object)[] options) =>
            Engine.Refusal("fit", [("data", TableExamples.Chain(20, 3).Hide(0.1)), .. options]);

        Assert.Contains("Column 'V1' of `data` is below its `detection_limit` of 0", Refusal(("detection_limit", 0)));
        Assert.Contains("no such column", Refusal(("detection_limit", "min"), ("detection_limit:0", "lead")));
        Assert.Contains("2 values for 3 variables", Refusal(("detection_limit", new[] { -9.0, -9 })));
        Assert.Contains("numbers or 'min', was 'max'", Refusal(("detection_limit", "max")));
        Assert.Contains("must be finite", Refusal(("detection_limit", double.NegativeInfinity)));
    }
}
