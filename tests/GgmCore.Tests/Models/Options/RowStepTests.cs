using GgmCore.Models.Means;
using GgmCore.Numerics;
using MathNet.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace GgmCore.Tests.Models.Options;

/// <summary>The steps for the rows' weights and means, against closed forms that are sharper than a calibration.</summary>
public class RowStepTests
{
    /// <summary>Given K and the weights, the coefficients are matrix normal around weighted least squares.</summary>
    [Fact]
    public void CoefficientsAreDrawnAroundWeightedLeastSquares()
    {
        const int Rows = 20;
        var random = new RandomStream(1);
        Matrix covariates = Matrix.Of(2, Rows, (k, row) => random.Normal() + (k * row % 3));
        var mean = new RowMean(
            new MeanDesign(2, [.. Enumerable.Range(0, Rows).Select(row => row % 2)], covariates),
            1,
            random
        );
        Dense design = Dense.Build.Dense(Rows, 4),
            values = Dense.Build.Dense(Rows, 1);
        for (int row = 0; row < Rows; row++)
        {
            double weight = 0.2 + random.Exponential(),
                value = (3 * covariates[0, row]) - (2 * covariates[1, row]) + (row % 2) + random.Normal();
            mean.Moments.NextValues[0] = value;
            mean.Moments.Add(row, weight);
            double[] terms = [1 - (row % 2), row % 2, covariates[0, row], covariates[1, row]];
            design.SetRow(row, Array.ConvertAll(terms, term => term * Math.Sqrt(weight)));
            values[row, 0] = value * Math.Sqrt(weight);
        }

        mean.Moments.Flush();
        var scatter = new Matrix(1);
        mean.Absorb(scatter);
        Dense estimate = design.QR().Solve(values),
            spread = design.TransposeThisAndMultiply(design).Inverse();
        Assert.Equal(Math.Pow((values - (design * estimate)).FrobeniusNorm(), 2), scatter[0, 0], 1e-9);

        Matrix precision = Matrix.Of(1, 1, (_, _) => 4);
        double[][] draws = Generate.Map(new int[20_000], _ =>
        {
            mean.Draw(precision);
            return new[] { mean.LevelMeans[0, 0], mean.LevelMeans[1, 0], mean.Slopes[0, 0], mean.Slopes[1, 0] };
        });
        foreach ((int a, int b) in Pairs.WithDiagonal(4))
        {
            MonteCarlo.AssertMean(estimate[a, 0], draws.Select(draw => draw[a]), $"coefficient {a}");
            MonteCarlo.AssertMean(
                spread[a, b] / 4,
                draws.Select(draw => (draw[a] - estimate[a, 0]) * (draw[b] - estimate[b, 0])),
                $"covariance {a}, {b}"
            );
        }
    }

    /// <summary>With two variables, no edge and no mean, the posterior has three dimensions: log nu and K's diagonal.</summary>
    [Fact]
    public void HeavyTailsAgreeWithQuadrature()
    {
        double[,] rows =
        {
            { 0.3, -0.8 },
            { -1.1, 0.4 },
            { 5, 3.5 },
            { 0.2, 0.1 },
            { -0.6, 1.3 },
            { 0.9, -0.2 },
            { -0.1, -2.4 },
            { 0.5, 0.6 },
        };
        double[] logNus = [.. Enumerable.Range(0, 60).Select(k => Math.Log(2) + ((k + 0.5) / 60 * Math.Log(50)))],
            logEntries = Generate.LinearSpaced(60, -7, 4);
        double[] sums = new double[4];
        foreach (double nu in logNus.Select(Math.Exp))
        {
            foreach (
                (double first, double second) in logEntries.SelectMany(a =>
                    logEntries.Select(b => (Math.Exp(a), Math.Exp(b)))
                )
            )
            {
                double Distance(int row) =>
                    (first * rows[row, 0] * rows[row, 0]) + (second * rows[row, 1] * rows[row, 1]);

                // Each entry is Gamma(3/2, 1/2), and a bivariate t has the constant 1/(2 pi) whatever nu is.
                double density = Math.Exp(
                    (1.5 * Math.Log(first * second))
                        - ((first + second) / 2)
                        + Enumerable
                            .Range(0, rows.GetLength(0))
                            .Sum(row =>
                                (Math.Log(first * second) - ((nu + 2) * Math.Log(1 + (Distance(row) / nu)))) / 2
                            )
                );
                Kernels.AddScaled(sums, density, [1, Math.Log(nu), Math.Log(first), Math.Log(second)]);
            }
        }

        Outcome fit = Engine.Run(
            "fit",
            ("data", rows),
            ("type", "t"),
            ("edge_prior", 0),
            ("center", false),
            ("standardize", false),
            ("iter", 50_000),
            ("thin", 2),
            ("seed", 1)
        );
        double[] Draws(string what) => Engine.Run("draws", [.. fit.Stored(), ("what", what)])["draws"].Items;
        double[] nus = Draws("nu"),
            precision = Draws("precision");
        MonteCarlo.AssertMean(sums[1] / sums[0], nus.Select(nu => Math.Log(nu)), "log nu");
        MonteCarlo.AssertMean(sums[2] / sums[0], precision[..nus.Length].Select(entry => Math.Log(entry)), "log K_11");
        MonteCarlo.AssertMean(sums[3] / sums[0], precision[^nus.Length..].Select(entry => Math.Log(entry)), "log K_22");
    }
}
