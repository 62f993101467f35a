using GgmCore.Models.Counts;
using GgmCore.Models.Types.Counts.Prediction;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GgmCore.Tests.Models.Counts.CountExamples;

namespace GgmCore.Tests.Models.Counts;

public class CountPredictionTests
{
    private static readonly Matrix Fitted = Reads(200, 3, 0.7, (_, _) => -3);
    private static readonly double[][] NewRows =
    [
        [4, 0, 1],
        [0, 0, 2],
        [9, double.NaN, 0],
        [15, 3, 0],
    ];

    [Theory]
    [InlineData(0, -2, 0.02)]
    [InlineData(0, 8, 0.1)]
    [InlineData(1, -6, 0.05)]
    [InlineData(3, 1, 200)]
    [InlineData(5000, 0, 1)]
    public void OneCountsPosteriorIsThatOfAFineGrid(double count, double mean, double precision)
    {
        double[] grid = Generate.LinearRange(-70, 0.001, 15),
            logs = Array.ConvertAll(grid, x =>
                (count * x) - Math.Exp(x) + Normal.PDFLn(mean, 1 / Math.Sqrt(precision), x)
            );
        double peak = logs.Max();
        double Integral(Func<double, double> f) =>
            grid.Zip(logs, (x, log) => f(x) * Math.Exp(log - peak)).Sum() * 0.001;
        (double mass, var found) = (Integral(_ => 1), PoissonNormal.Of(count, mean, precision));

        Assert.Equal(peak + Math.Log(mass), found.LogProbability, 1e-4);
        Assert.Equal(Integral(x => x) / mass, found.Mean, 1e-4);
        Assert.Equal(1, Integral(x => (x - found.Mean) * (x - found.Mean)) / mass / found.Variance, 1e-4);
    }

    /// <summary>
    /// The reference draws latent rows under the fit's own draws. The approximation may be off by 0.02 in a log probability,
    /// and by a twentieth of a standard deviation in a mean.
    /// </summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ProbabilitiesAndPredictionsAreThoseOfPlainSimulation(bool isKnown)
    {
        const double Depth = 600;
        Matrix data = Fitted.Map((count, j) => count + (j == 0 && !isKnown ? 1 : 0));
        Outcome fit = data.Fit([
            AsCounts,
            ("iter", 50),
            ("warmup", 200),
            .. isKnown ? new[] { ("depth", (object)Depths(200)) } : [],
        ]);
        (string, object)[] newRows =
        [
            .. fit.Stored(),
            ("newdata", Matrix.Of(4, 3, (i, j) => NewRows[i][j])),
            .. isKnown ? new[] { ("depth", (object)Depth) } : [],
        ];
        double[] densities = Engine.Run("log_density", newRows)["log_density"].Items;
        Outcome predicted = Engine.Run("predict", newRows);
        double[][] rates = [.. LatentRates(fit).Select(row => Array.ConvertAll(row, rate => rate * Depth))];
        double Probability(double[] counts, double[] own)
        {
            int[] seen = [.. Enumerable.Range(0, 3).Where(j => counts[j] >= 0)];
            (double total, double sum) = (seen.Sum(j => counts[j]), seen.Sum(j => own[j]));
            return Math.Exp(
                seen.Sum(j => Poisson.PMFLn(own[j], (int)counts[j])) - (isKnown ? 0 : Poisson.PMFLn(sum, (int)total))
            );
        }

        foreach ((int row, double[] counts) in NewRows.Index())
        {
            double[] weights = Array.ConvertAll(rates, own => Probability(counts, own));
            double error = weights.StandardDeviation() / Math.Sqrt(weights.Length) / weights.Mean();
            Assert.Equal(Math.Log(weights.Mean()), densities[row], 0.02 + (5 * error));
        }

        // The second column of the last row. Under a free depth, the other two cells' 15 counts set its scale.
        double[] given = Array.ConvertAll(rates, own => Probability([15, double.NaN, 0], own));
        double expected =
            rates.Zip(given, (own, weight) => weight * own[1] * (isKnown ? 1 : 15 / (own[0] + own[2]))).Sum()
            / given.Sum();
        Assert.Equal(expected, predicted["mean"][3, 1], 0.05 * predicted["sd"][3, 1]);
        Assert.Equal(isKnown, predicted["upper"][1, 2] > 0);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void IntervalsCoverNewCountsAndSimulationsResembleThem(bool isKnown)
    {
        (Matrix reads, Matrix fresh) = (Reads(300, 10, 0.6), Reads(300, 10, 0.6, seed: 2));
        (string, object)[] depth = isKnown ? [("depth", Depths(300))] : [];
        Outcome fit = reads.FitBriefly([AsCounts, .. depth]),
            predicted = Engine.Run("predict", [.. fit.Stored(), ("newdata", fresh), .. depth]);
        double[] cells = (double[])fresh.ToValue().Items,
            simulated = Engine.Run("simulate", [.. fit.Stored(), ("seed", 1), ("nsim", 100)])["data"].Items;
        double[] zeros = [.. simulated.Chunk(3000).Select(set => (double)set.Count(count => count == 0))];

        Assert.InRange(
            cells
                .Where((count, k) => predicted["lower"].Items[k] <= count && count <= predicted["upper"].Items[k])
                .Count() / 3000.0,
            0.94,
            0.99
        );
        Assert.All(simulated, count => Assert.True(CountDraws.IsCount(count)));
        MonteCarlo.AssertNear(
            ((double[])reads.ToValue().Items).Count(count => count == 0),
            zeros.Mean(),
            zeros.StandardDeviation(),
            "zeros"
        );
        Assert.Equal(
            !isKnown,
            Enumerable
                .Range(0, 300)
                .All(i => SpanKernels.Sum(reads.Row(i)) == Enumerable.Range(0, 10).Sum(j => simulated[i + (300 * j)]))
        );
    }

    [Fact]
    public void WaicPrefersTheGraphAndComparesOnlyLikeWithLike()
    {
        Matrix reads = Reads(150, 10, 0.7);
        Outcome learned = reads.FitBriefly(AsCounts);
        (string, object)[] With(params (string, object)[] other) =>
            Inference.Saving.Problems.Numbered(learned, reads.FitBriefly(other));

        Assert.True(Engine.Run("waic", With(AsCounts, ("graph", new Matrix(10))))["waic/elpd_diff"].Items[1] < -100);
        Assert.Contains("free depths with known ones", Engine.Refusal("waic", With(AsCounts, ("depth", Depths(150)))));
        Assert.Contains("different data", Engine.Refusal("waic", With()));
    }

    [Fact]
    public void NewRowsNeedCountsAndTheirDepths()
    {
        Outcome known = Fitted.FitBriefly(AsCounts, ("depth", Depths(200))),
            free = Reads(40, 3, 0).FitBriefly(AsCounts);
        string Refusal(Outcome fit, double cell, params (string, object)[] more) =>
            Engine.Refusal("predict", [.. fit.Stored(), ("newdata", Matrix.Of(2, 3, (_, _) => cell)), .. more]);

        Assert.Contains("Give those of `newdata` as `depth`", Refusal(known, 1));
        Assert.Contains("not a whole number", Refusal(known, 0.5, ("depth", 9)));
        Assert.Contains("the fit's depths are free", Refusal(free, 1, ("depth", 9)));
        Assert.Contains("there are none in rows 1, 2", Refusal(free, double.NaN));
    }

    private static IEnumerable<double[]> LatentRates(Outcome fit)
    {
        (double[] entries, double[] means, var random) = (
            fit.Draws("precision"),
            fit.Draws("mean"),
            new RandomStream(3)
        );
        for (int draw = 0; draw < 100; draw++)
        {
            Matrix precision = Matrix.Of(3, 3, (i, j) =>
                    entries[draw + (100 * (Pairs.Count(Math.Max(i, j) + 1) + Math.Min(i, j)))]
                ),
                rows = CompareExamples.Rows(precision, 3000, random);
            for (int row = 0; row < rows.Rows; row++)
            {
                yield return [.. Enumerable.Range(0, 3).Select(j => Math.Exp(means[draw + (100 * j)] + rows[row, j]))];
            }
        }
    }
}
