using GgmCore.Graphs;
using GgmCore.Models.Counts;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using MathNet.Numerics.Statistics;
using static GgmCore.Tests.Mcar.GroupedMap;

namespace GgmCore.Tests.Mcar;

/// <summary>How smooth a map is: rho, the noise, and the effects that are reported.</summary>
public class SmoothingTests
{
    private const int Side = 12;

    private static readonly SparseGraph Map = Lattices.Triangulated(Side, Side);

    [Theory]
    [InlineData(false, 0.99, "less smooth")]
    [InlineData(true, 0.2, "more smooth")]
    [InlineData(true, 0.99, null)]
    [InlineData(false, 0.2, null)]
    public void AFitSaysWhenItsDataContradictItsRho(bool smooth, double rho, string? expected)
    {
        Outcome fit = Engine.Run("mcar", Counts(smooth, ("rho", rho)));
        string[] told = [.. fit.Texts("notices/text").Where((_, k) => fit.Notices[k] == "rho")];
        Assert.Equal(expected is null ? 0 : 1, told.Length);
        Assert.All(told, text => Assert.Contains(expected!, text));
    }

    /// <summary>The drawn effects make up for the covariates' vague slopes, and so look smoother than they are.</summary>
    [Fact]
    public void SmoothCovariatesDoNotHideThatTheRisksAreRough()
    {
        Matrix x = Matrix.Of(Map.Size, 2, (region, term) => term == 0 ? region / Side : region % Side);
        Assert.Contains("rho", Engine.Run("mcar", Counts(smooth: false, ("x", x))).Notices);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALearnedRhoIsTheMedianUnderTheCarWhateverTheSeed(bool smooth)
    {
        Outcome Learn(int seed) => Engine.Run("mcar", Counts(smooth, ("rho", "learn"), ("seed", seed), ("iter", 10)));
        (Outcome fit, Outcome other) = (Learn(1), Learn(2));
        double[] draws = DrawsOf(Engine.Run("mcar", Counts(smooth, ("spatial", "car"), ("iter", 2000))), "rho")[0];

        // Each run is worth more than 200 draws, which place a median within 0.035 in probability.
        MonteCarlo.AssertNear(0.5, draws.Average(rho => rho < fit.Number("rho") ? 1.0 : 0), 0.05, "rho");
        Assert.Equal(fit.Number("rho"), Engine.Run("combine", Problems.Numbered(fit, other)).Number("rho"));
        Assert.Equal(
            Engine.Run("mcar", Counts(smooth, ("rho", fit.Number("rho")), ("iter", 10)))["rate"].Items,
            fit["rate"].Items
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheEffectsAndTheOverallLevelAddUpToTheRates(bool noise)
    {
        const int Count = McarExamples.Regions;
        Outcome fit = Engine.Run("mcar", McarExamples.Mixed(("noise", noise)));
        (double[][] rates, double[][] coefficients) = (DrawsOf(fit, "rate"), DrawsOf(fit, "coef"));
        double[][]? stored = noise ? DrawsOf(fit, "spatial_term") : null;
        (Matrix x, Matrix y) = (McarExamples.Covariate(), McarExamples.Outcomes());
        foreach ((int k, CountFamily? family) in new[] { CountFamily.Poisson, CountFamily.Binomial, null }.Index())
        {
            double Latent(int i, int draw) =>
                k == 2 && !noise
                    ? y[i, k]
                    : family?.LatentAt(rates[(k * Count) + i][draw]) ?? rates[(k * Count) + i][draw];
            double Effect(int i, int draw) =>
                stored?[(k * Count) + i][draw] ?? Latent(i, draw) - (coefficients[(2 * k) + 1][draw] * x[i, 0]);
            double[] Means(Func<int, int, double> of) =>
                [.. Enumerable.Range(0, 600).Select(draw => Enumerable.Range(0, Count).Average(i => of(i, draw)))];
            double[] centred = [.. Means(Effect).Select((mean, draw) => Effect(5, draw) - mean)];
            Assert.Equal(centred.Average(), fit["effect"][5, k], 1e-8);
            Assert.Equal(centred.QuantileCustom(0.975, QuantileDefinition.R7), fit["effect_upper"][5, k], 1e-8);
            Assert.Equal(
                Means(Latent).QuantileCustom(0.025, QuantileDefinition.R7),
                fit["overall/lower"].Items[k],
                1e-8
            );
        }
    }

    [Fact]
    public void MeasurementErrorIsFoundInTheUsersUnits()
    {
        var random = new RandomStream(4);
        Matrix y = Matrix.Of(Map.Size, 1, (i, _) => 500 + (100 * Smooth(i)) + (20 * random.Normal()));
        Outcome fit = Engine.Run(
            "mcar",
            [.. McarExamples.Neighbours(Map), ("y", y), ("noise", true), ("chains", 1), ("iter", 1000), ("seed", 1)]
        );
        double[] sds = DrawsOf(fit, "noise_sd")[0];
        MonteCarlo.AssertNear(20, fit.Number("noise_sd"), sds.StandardDeviation(), "noise sd");
        double[][] rates = DrawsOf(fit, "rate");
        double[] shares =
        [
            .. sds.Select((sd, draw) => 1 / (1 + (sd * sd / rates.Select(own => own[draw]).Variance()))),
        ];
        Assert.Equal(shares.Average(), fit.Number("spatial_share"), 1e-9);
        Assert.Equal(fit["residuals"].Items[3] / fit.Number("noise_sd"), fit["pearson_residuals"].Items[3], 1e-12);
    }

    [Fact]
    public void AnErrorThatTheDataCannotTellFromTheSurfaceMayBeGiven()
    {
        var random = new RandomStream(4);
        Matrix y = Matrix.Of(Map.Size, 1, (i, _) => (100 * Smooth(i)) + (4 * random.Normal()));
        (string, object)[] inputs =
        [
            .. McarExamples.Neighbours(Map),
            ("y", y),
            ("noise", true),
            ("chains", 1),
            ("iter", 1000),
            ("seed", 1),
        ];
        (string, object)[] known = [.. inputs, ("noise_prior_mean", 4), ("noise_prior_sd", 0.2)];
        Assert.Contains("noise", Engine.Run("mcar", [.. inputs, ("noise_prior_mean", 20)]).Notices);
        Assert.DoesNotContain("noise", Engine.Run("mcar", known).Notices);
        double[] sds = DrawsOf(Engine.Run("mcar", [.. known, ("prior_only", true)]), "noise_sd")[0];
        MonteCarlo.AssertMean(4, sds, "mean");
        MonteCarlo.AssertMean(0.2 * 0.2, sds.Select(sd => (sd - 4) * (sd - 4)), "variance");
    }

    [Theory]
    [InlineData("rho", "lern", "a number or 'learn'")]
    [InlineData("prior_only", true, "no data to learn `rho`")]
    [InlineData("noise_prior_mean", 0, "one positive number")]
    [InlineData("noise_prior_sd", 2, "to 1 times `noise_prior_mean`")]
    [InlineData("noise", false, "no noise without")]
    public void BadOptionsAreRefused(string name, object value, string message) =>
        Assert.Contains(
            message,
            Engine.Refusal(
                "mcar",
                Counts(true, ("rho", "learn"), ("noise", true), ("noise_prior_mean", 1), (name, value))
            )
        );

    private static double Smooth(int region) => 0.4 * (Math.Sin(region / Side / 3.0) + Math.Cos(region % Side / 3.0));

    private static (string, object)[] Counts(bool smooth, params (string, object)[] more)
    {
        var random = new RandomStream(5);
        Matrix y = Matrix.Of(Map.Size, 1, (i, _) =>
            new CountLaw(CountFamily.Poisson, 60, smooth ? Smooth(i) : 0.3 * random.Normal()).Draw(random)
        );
        return
        [
            .. McarExamples.Neighbours(Map),
            ("y", y),
            ("family", "poisson"),
            ("exposure", 60),
            ("chains", 1),
            ("iter", 200),
            ("warmup", 100),
            ("seed", 1),
            .. more,
        ];
    }
}
