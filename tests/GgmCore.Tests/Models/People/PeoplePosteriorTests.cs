using GgmCore.Models.People.Model;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace GgmCore.Tests.Models.People;

public class PeoplePosteriorTests
{
    private static readonly string[] Nodes = ["a", "b", "c"];
    private static readonly Diary Gapped = Diary.Of(12, 4, 6).With("b", (row, k) => k % 17 == 3 ? double.NaN : row[4]);
    private static readonly (string, object)[] Long = [("iter", 4000), ("warmup", 300)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheOrderOfRowsPeopleAndColumnsAndTheUnitsChangeNothing(bool varies)
    {
        Diary other = Gapped
            .With("person", (row, _) => 100 - row[0])
            .With("a", (row, _) => 1e9 + (1e4 * row[3]))
            .With("c", (row, _) => 1e-6 * row[5])
            .With("beep", (row, _) => row[2] + 1000)
            .Select("c", "beep", "a", "day", "b", "person");
        new RandomStream(1).Shuffle(other.Rows);
        (string, object)[] options = [.. Long, ("vary", varies), ("lags", 2), ("covariates", "beep")];
        (Outcome first, Outcome second) = (Gapped.Fit(options), other.Fit([.. options, ("seed", 2)]));
        string[] variables =
        [
            "temporal_effect[a,b,1]",
            "temporal_effect[b,a,1]",
            "temporal_effect[c,c,2]",
            "temporal_n_edges",
            "contemporaneous_partial_cor[b,c]",
            "between_partial_cor[a,c]",
            "coef[beep,b]",
            .. varies ? new[] { "variation[autoregression]", "variation[partial_cor]" } : [],
        ];
        Assert.All(variables, name => AssertSameMean(Trace(first, name), Trace(second, name), name));
    }

    /// <summary>Centring by each person's own mean would give about -0.2.</summary>
    [Fact]
    public void ThreeWavesGiveTheAutoregressionWithoutBias()
    {
        double[] draws = Trace(
            Diary.Of(1000, 1, 3, spread: 0).Fit(("iter", 500), ("warmup", 300)),
            "temporal_effect[a,a]"
        );
        Assert.InRange(draws.StandardDeviation(), 0.01, 0.06);
        MonteCarlo.AssertNear(0.3, draws.Average(), draws.StandardDeviation(), "the autoregression");
    }

    /// <summary>Without the tilt on nu, the standardised variances would make the clusters seem all but alike.</summary>
    [Fact]
    public void TheVariationOfPartialCorrelationsIsThatOfTheClusters()
    {
        var random = new RandomStream(1);
        double[] correlations = [.. Enumerable.Range(0, 300).Select(_ => 0.2 + (0.12 * random.Normal()))];
        double[] Row(int cluster) =>
            (random.Normal(), correlations[cluster]) is var (first, r)
                ? [cluster, first, (1 + (cluster % 3)) * ((r * first) + (Math.Sqrt(1 - (r * r)) * random.Normal()))]
                : [];
        var rows = new Diary([.. Enumerable.Range(0, 300 * 40).Select(row => Row(row / 40))], ["school", "a", "b"]);
        double[] draws = Trace(
            Engine.Run("multilevel", [.. rows.As(), ("id", "school"), .. Diary.Quick, ("iter", 500), ("warmup", 200)]),
            "variation"
        );
        Assert.InRange(draws.StandardDeviation(), 0.005, 0.018);
        MonteCarlo.AssertNear(
            correlations.StandardDeviation(),
            draws.Average(),
            draws.StandardDeviation(),
            "the variation"
        );
    }

    [Fact]
    public void APersonWhoIsDrawnAgainHasTheChainsOwnPosterior()
    {
        Outcome person = Engine.Run("person", [.. Gapped.Fit(Long).Stored(), ("id", 3)]);
        PeopleModel model = PeopleInput.Read(Engine.RequestOf([.. Gapped.As(), .. Diary.Keys]), hasLags: true);
        PeopleSampler sampler = model.Group.Start(new RandomStream(2));
        List<double[]> draws = [];
        for (int sweep = -300; sweep < 8000; sweep++)
        {
            sampler.Sweep(sweep < 0, default);
            (double[] mean, RowLaw law) = (sampler.People[2].Mean, sampler.People[2].Laws[1]);
            draws.Add([
                model.Data.Units.Totals[1].Mean + (model.Data.Units.Sds[1] * mean[1]),
                law.Effects[0, 1],
                -law.Precision[1, 2] / Math.Sqrt(law.Precision[1, 1] * law.Precision[2, 2]),
            ]);
        }
        foreach ((int k, (string field, int cell)) in new[] { ("mean", 1), ("effect", 3), ("partial_cor", 5) }.Index())
        {
            double[] own = [.. draws.Skip(300).Select(draw => draw[k])];
            double lower = person[$"{field}_lower"].Items[cell];
            MonteCarlo.AssertMean(
                person[field].Items[cell],
                own,
                field,
                referenceError: own.StandardDeviation() / Math.Sqrt(2000)
            );
            MonteCarlo.AssertMean(
                0.025,
                own.Select(value => value < lower ? 1.0 : 0),
                field,
                referenceError: Math.Sqrt(0.025 / 2000)
            );
        }
    }

    [Fact]
    public void OneSeriesForecastsAndDensitiesAreThoseOfItsDraws()
    {
        Diary all = Diary.Of(1, 1, 83),
            past = all.Where(row => row[2] <= 80),
            future = all.Where(row => row[2] > 80);
        Outcome fit = past.Fit(("iter", 500));
        Vector sds = Vector.Build.Dense(3, j => past.Rows.Select(row => row[3 + j]).StandardDeviation());
        double[][] ByCell(string name) =>
            [.. from column in Nodes from row in Nodes select Trace(fit, $"{name}[{row},{column}]")];
        (double[][] effects, double[][] covariances, double[][] means) = (
            ByCell("temporal_effect"),
            ByCell("contemporaneous_covariance"),
            [.. Nodes.Select(name => Trace(fit, $"mean[{name}]"))]
        );
        Dense At(double[][] cells, int draw) => Dense.Build.Dense(3, 3, (i, j) => cells[i + (3 * j)][draw]);
        Vector Next(Vector row, int draw) =>
            Vector.Build.Dense(3, j => means[j][draw]) is var mean
                ? mean + ((row - mean).PointwiseDivide(sds) * At(effects, draw)).PointwiseMultiply(sds)
                : row;
        Vector last = Vector.Build.Dense(past.Rows[^1][3..]);
        int[] draws = [.. Enumerable.Range(0, 1000)];

        Outcome next = Engine.Run("predict", fit.Stored()),
            ahead = Engine.Run("predict", [.. fit.Stored(), .. future.Emptied(_ => true).As("newdata")]);
        double[] ones = [.. draws.Select(draw => Next(last, draw)[1])],
            twos = [.. draws.Select(draw => Next(Next(last, draw), draw)[1])];
        Assert.Equal(ones.Average(), next["mean"][0, 1], 1e-9);
        Assert.Equal(Math.Sqrt(ones.PopulationVariance() + covariances[4].Average()), next["sd"][0, 1], 1e-9);
        Assert.Equal(ones.Average(), ahead["mean"][0, 1], 1e-9);
        MonteCarlo.AssertNear(
            twos.Average(),
            ahead["mean"][1, 1],
            ahead["sd"][1, 1] / Math.Sqrt(draws.Length),
            "two steps"
        );

        // With `a` and `c` missing, the density is that of `b` alone.
        Diary partial = future.With("a", (_, _) => double.NaN).With("c", (_, _) => double.NaN);
        double Density(Vector residual, Dense covariance) =>
            Math.Exp(-(residual * covariance.Solve(residual)) / 2)
            / Math.Sqrt((2 * Math.PI * covariance).Determinant());
        double LogDensityOf(Diary rows) =>
            Engine.Run("log_density", [.. fit.Stored(), .. rows.As("newdata")])["log_density"].Items[0];
        Assert.Equal(
            Math.Log(
                draws.Average(draw =>
                    Density(Vector.Build.Dense(future.Rows[0][3..]) - Next(last, draw), At(covariances, draw))
                )
            ),
            LogDensityOf(future),
            1e-9
        );
        Assert.Equal(
            Math.Log(draws.Average(draw => Normal.PDF(ones[draw], Math.Sqrt(covariances[4][draw]), future.Rows[0][4]))),
            LogDensityOf(partial),
            1e-9
        );
    }

    [Fact]
    public void ForecastsOfPeopleWithTheirOwnUnitsCoverAndSimulationsKeepTheirShape()
    {
        Diary all = Diary.Of(40, 12, 6).With("b", (row, _) => row[4] * (1 + (row[0] % 3))),
            held = all.Where(row => row[1] > 8);
        Outcome fit = all.Where(row => row[1] <= 8)
            .Emptied(row => row is [1, 1, 2, ..])
            .Fit(("iter", 300), ("warmup", 100));
        Outcome forecast = Engine.Run("predict", [.. fit.Stored(), .. held.As("newdata"), ("level", 0.8)]);
        double covered = held
            .Rows.Select((row, k) => row[4] > forecast["lower"][k, 1] && row[4] < forecast["upper"][k, 1] ? 1.0 : 0)
            .Average();
        MonteCarlo.AssertNear(0.8, covered, Math.Sqrt(0.16 / held.Rows.Length), "coverage");

        double[] copy = Engine.Run("simulate", [.. fit.Stored(), ("seed", 1)])["data"].Items;
        Assert.Equal([1, 1921, 3841], Enumerable.Range(0, copy.Length).Where(at => double.IsNaN(copy[at])));
        Assert.InRange(
            Correlation.Pearson(copy[1922..3840], all.Where(row => row[1] <= 8).Rows[2..].Select(row => row[4])),
            0.8,
            0.99
        );
        Assert.Contains(
            "person '77', who is not in the fit",
            Engine.Refusal(
                "predict",
                [.. fit.Stored(), .. held.With("person", (row, _) => row[0] == 1 ? 77 : row[0]).As("newdata")]
            )
        );
    }

    [Fact]
    public void WaicPrefersTheLagsThatTheDataHave()
    {
        Diary series = Diary.Of(1, 1, 300);
        for (int k = 2; k < series.Rows.Length; k++)
        {
            series.Rows[k][3] -= 0.7 * series.Rows[k - 2][3];
        }
        Outcome waic = Engine.Run(
            "waic",
            Problems.Numbered(series.Fit(("iter", 200)), series.Fit(("iter", 200), ("lags", 2)))
        );
        Assert.True(waic["waic/elpd_diff"].Items[0] < -3 * waic["waic/se_diff"].Items[0]);
    }

    [Fact]
    public void TheTemporalNetworkServesTheTasksOfAGraph()
    {
        Outcome fit = Gapped.Fit(("lags", 2), ("iter", 300));
        (string, object)[] temporal = fit.Stored("temporal.");
        Assert.Equal(fit["temporal.graph"].Items, Engine.Run("select", temporal)["graph"].Items);
        Assert.Equal((1, 0), (fit["temporal.graph"][0, 1], fit["temporal.graph"][1, 0]));
        Assert.Equal(fit["temporal.edges/lower"].Items, Engine.Run("edges", temporal)["edges/lower"].Items);
        double Sum(string ends) =>
            ends.Split(' ')
                .Sum(pair =>
                    Enumerable.Range(1, 2).Sum(lag => Trace(fit, $"temporal_effect[{pair},{lag}]").Average(Math.Abs))
                );
        Assert.Equal(Sum("a,b a,c"), fit["temporal.nodes/out_strength"].Items[0], 1e-9);
        Assert.Equal(Sum("a,b a,c b,a c,a"), Engine.Run("strength", temporal)["strength/strength"].Items[0], 1e-9);
        Assert.Contains("not the temporal network", Engine.Refusal("predictability", temporal));

        Outcome picture = Engine.Run("network", fit.Stored());
        Assert.Equal(["Temporal (first lag)", "Contemporaneous", "Between-person"], picture.Texts("titles"));
        Assert.Equal(picture["panel_1.discs/x"].Items, picture["panel_3.discs/x"].Items);
    }

    private static double[] Trace(Outcome fit, string name) =>
        Engine.Run("draws", [.. fit.Stored(), ("what", name)])["draws"].Items;

    private static void AssertSameMean(double[] first, double[] second, string what) =>
        MonteCarlo.AssertMean(0, first.Zip(second, (one, other) => one - other), what);
}
