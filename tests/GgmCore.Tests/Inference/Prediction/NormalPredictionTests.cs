using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Tests.Inference.Saving;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace GgmCore.Tests.Inference.Prediction;

/// <summary>The engine works with sparse precision matrices, and these references with dense covariance matrices.</summary>
public class NormalPredictionTests
{
    private const int Rows = 140,
        Size = 6;

    [Theory]
    [InlineData("fit", false)]
    [InlineData("fit", true)]
    [InlineData("matrix", false)]
    [InlineData("matrix", true)]
    public void DensitiesAndConditionalsMatchTheTextbookFormulas(string task, bool center)
    {
        Dense data = Dense
            .Build.DenseOfColumnMajor(Rows, Size, (double[])Problems.Data(Rows, Size).ToValue().Items)
            .MapIndexed((i, j, value) => (i % 7 == j) || (i % 5 == 0 && j > 3) ? double.NaN : (value * (j + 1)) + j);
        Value cells = Value.Numbers(data.ToColumnMajorArray(), task == "fit" ? [Rows, Size] : [Rows, 3, 2]);
        Outcome fit = Engine.Run(
            task,
            ("data", cells),
            ("center", center),
            ("chains", 1),
            ("warmup", 20),
            ("iter", 3),
            ("seed", 1)
        );
        Dense[] covariances =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(draw =>
                    task == "fit"
                        ? Precision(fit, "", Size, draw).Inverse()
                        : Precision(fit, "col.", 2, draw).KroneckerProduct(Precision(fit, "row.", 3, draw)).Inverse()
                ),
        ];
        double[] means = center
            ? Engine.Run("draws", [.. fit.Stored(), ("what", "mean")])["draws"].Items
            : new double[3 * Size];
        double[] logLik = Engine.Run("draws", [.. fit.Stored(), ("what", "log_lik")])["draws"].Items;
        double[] density = Engine.Run("log_density", [.. fit.Stored(), ("newdata", cells)])["log_density"].Items;
        Outcome predicted = Engine.Run("predict", [.. fit.Stored(), ("level", 0.8)]);

        for (int row = 0; row < Rows; row++)
        {
            int[] seen = [.. Enumerable.Range(0, Size).Where(cell => !double.IsNaN(data[row, cell]))];
            Normal Law(int draw, int cell, int[] given)
            {
                Dense covariance = covariances[draw];
                Vector<double> across = Vector<double>.Build.Dense(given.Length, a => covariance[cell, given[a]]);
                Vector<double> slopes =
                    given.Length == 0
                        ? across
                        : Dense
                            .Build.Dense(given.Length, given.Length, (a, b) => covariance[given[a], given[b]])
                            .Solve(across);
                return new Normal(
                    means[draw + (3 * cell)]
                        + given.Select((other, a) => slopes[a] * (data[row, other] - means[draw + (3 * other)])).Sum(),
                    Math.Sqrt(covariance[cell, cell] - (slopes * across))
                );
            }

            double[] expected =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(draw =>
                        seen.Select((cell, k) => Law(draw, cell, seen[..k]).DensityLn(data[row, cell])).Sum()
                    ),
            ];
            Assert.Equal(expected, logLik[(3 * row)..((3 * row) + 3)], (a, b) => Math.Abs(a - b) < 1e-9);
            Assert.Equal(Math.Log(expected.Average(Math.Exp)), density[row], 1e-9);
            for (int cell = 0, at = row; cell < Size; cell++, at += Rows)
            {
                Normal[] laws = [.. Enumerable.Range(0, 3).Select(draw => Law(draw, cell, [.. seen.Except([cell])]))];
                double mean = laws.Average(law => law.Mean);
                Assert.Equal(mean, predicted["mean"].Items[at], 1e-9);
                Assert.Equal(
                    Math.Sqrt(laws.Average(law => law.Variance + Math.Pow(law.Mean - mean, 2))),
                    predicted["sd"].Items[at],
                    1e-9
                );
                Assert.Equal(0.1, laws.Average(law => law.CumulativeDistribution(predicted["lower"].Items[at])), 1e-6);
                Assert.Equal(0.9, laws.Average(law => law.CumulativeDistribution(predicted["upper"].Items[at])), 1e-6);
            }
        }
    }

    /// <summary>With one variable and the prior Gamma(3/2, 1/2), a new value has a t law with 3 + n - 1 degrees of freedom.</summary>
    [Fact]
    public void TheUnknownMeanWidensTheLawAsItShould()
    {
        const int Draws = 20_000;
        double[] values = [1, 2, 4, 9];
        double squares = 1 + (3 * values.Variance());
        var law = new StudentT(4, Math.Sqrt(squares / 6 * 1.25), 6);
        (string, object)[] run = [("standardize", false), ("chains", 1), ("iter", Draws), ("seed", 1)];
        (string, object)[] stored = Engine.Run("fit", [("data", Value.Numbers(values, 4, 1)), .. run]).Stored();
        (string, object)[] fromCov = Engine
            .Run("fit", [("cov", Value.Numbers([values.Variance()], 1, 1)), ("n", 4), .. run])
            .Stored();
        (string, object) newdata = ("newdata", Value.Numbers([4], 1, 1));

        // The density at the centre is proportional to sqrt(K), whose coefficient of variation is 0.29.
        foreach ((string, object)[] inputs in new[] { stored, [.. fromCov, ("mean", 4)] })
        {
            Assert.Equal(
                law.DensityLn(4),
                Engine.Run("log_density", [.. inputs, newdata]).Number("log_density"),
                4 * 0.29 / Math.Sqrt(Draws)
            );
            Outcome predicted = Engine.Run("predict", [.. inputs, newdata, ("level", 0.5)]);
            Assert.Equal(0.75, law.CumulativeDistribution(predicted.Number("upper")), 4 * 0.06 / Math.Sqrt(1000));
        }

        double[] simulated = Engine.Run("simulate", [.. stored, ("n", 1), ("nsim", Draws), ("seed", 1)])["data"].Items;
        Assert.Equal(
            0.9,
            simulated.Count(value => law.CumulativeDistribution(value) < 0.9) / (double)Draws,
            4 * 0.33 / Math.Sqrt(Draws)
        );

        // E log N(4 | mean, 1/K) = (E log K - log 2 pi - 1/n) / 2.
        double[] logLik = Engine.Run("draws", [.. stored, ("what", "log_lik")])["draws"].Items[
            (2 * Draws)..(3 * Draws)
        ];
        double expected = (SpecialFunctions.DiGamma(3) - Math.Log(squares / 2) - Math.Log(Constants.Pi2) - 0.25) / 2;
        Assert.Equal(expected, logLik.Average(), 4 * logLik.StandardDeviation() / Math.Sqrt(Draws));
    }

    [Fact]
    public void SimulatedReplicatesHaveTheKroneckerCovariance()
    {
        const int Count = 20_000;
        Outcome fit = Problems.Fit("matrix", ("chains", 1), ("iter", 1), ("center", false), ("seed", 1));
        Dense expected = Precision(fit, "col.", 2, 0).KroneckerProduct(Precision(fit, "row.", 3, 0)).Inverse();
        Dense cells = Dense.Build.Dense(
            Count,
            Size,
            Engine.Run("simulate", [.. fit.Stored(), ("n", Count), ("seed", 1)])["data"].Items
        );

        foreach ((int i, int j, double product) in cells.TransposeThisAndMultiply(cells).EnumerateIndexed())
        {
            Assert.Equal(expected[i, j], product / Count, 4 * Math.Sqrt(2 * expected[i, i] * expected[j, j] / Count));
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.95)]
    [InlineData(0.999999)]
    public void QuantilesAreFoundEvenForAWildMixture(double level)
    {
        var random = new GgmCore.Numerics.RandomStream(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var mixture = new NormalMixture(5);
            for (int k = 0; k < 5; k++)
            {
                (mixture.Means[k], mixture.Sds[k]) = (10 * random.Normal(), Math.Exp(3 * random.Normal()));
            }

            double lower = mixture.Summarise(level).Lower,
                tail = (1 - level) / 2;
            Assert.Equal(
                tail,
                mixture.Means.Zip(mixture.Sds, (mean, sd) => Normal.CDF(mean, sd, lower)).Average(),
                1e-3 * tail
            );
        }
    }

    private static Dense Precision(Outcome fit, string group, int size, int draw)
    {
        NumberArray draws = Engine.Run("draws", fit.Stored(group))["draws"];
        return Dense.Build.Dense(size, size, (i, j) =>
            draws[draw, (Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j)]
        );
    }
}
