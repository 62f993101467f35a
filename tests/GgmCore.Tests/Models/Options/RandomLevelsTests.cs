using GgmCore.Exchange;
using GgmCore.Models.Means;
using GgmCore.Models.Types.Copula;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.Models.Options;

/// <summary>The copula's people, whose latent means have a covariance of their own.</summary>
public class RandomLevelsTests
{
    private const int Size = 3;
    private const double PriorSd = 2.5;

    private readonly RandomStream random = new(1);

    [Fact]
    public void AStepKeepsTheJointLaw()
    {
        int[] levelOfRow = [0, 1, 1, 2, 2, 2, 3];
        Matrix covariates = Matrix.Of(2, levelOfRow.Length, (k, row) => k == 0 ? 1 : row % 3);
        var design = new MeanDesign(4, levelOfRow, covariates)
        {
            LevelRidge = 1 / (PriorSd * PriorSd),
            SlopeRidges = [0, 1 / (PriorSd * PriorSd)],
            LearnsLevels = true,
        };
        var ranks = new RankedTable(
            Table.Read(Engine.RequestOf(("data", Problems.Data(levelOfRow.Length, Size))).Inputs, "data")!
        );
        double df = Size + 2 + new RankedRows(ranks, design).Df;
        var changes = new List<double[]>();
        for (int repeat = 0; repeat < 40_000; repeat++)
        {
            var mean = new RowMean(design, Size, random);
            Matrix precision = DrawWishart(Size + 2, _ => 1),
                scatter = new(Size);
            (Matrix scales, Matrix means) = DrawPeople(precision, design.Levels);
            mean.RandomLevels!.Scales.CopyFrom(scales);
            mean.LevelMeans.CopyFrom(means);
            Kernels.AddScaled(mean.Slopes.Row(1), PriorSd, CompareExamples.Rows(precision, 1, random).Row(0));
            Matrix rows = CompareExamples.Rows(precision, levelOfRow.Length, random);
            for (int row = 0; row < rows.Rows; row++)
            {
                mean.OfRow(row, mean.Moments.NextValues);
                Kernels.AddScaled(mean.Moments.NextValues, 1, rows.Row(row));
                mean.Moments.NextValues.CopyTo(rows.Row(row));
                mean.Moments.Add(row, 1);
            }

            double[] before = Statistics(mean, rows, precision);
            mean.Moments.Flush();
            mean.Absorb(scatter);
            new WishartSampler(Size).Draw(
                df,
                Matrix.Of(Size, Size, (i, j) => scatter[i, j] + (i == j ? 1 : 0)),
                precision,
                random
            );
            mean.Draw(precision);
            mean.RandomLevels.Redraw(precision);
            changes.Add([.. Statistics(mean, rows, precision).Zip(before, (now, then) => now - then)]);
        }

        for (int k = 0; k < changes[0].Length; k++)
        {
            MonteCarlo.AssertNoDrift([.. changes.Select(each => each[k])], $"statistic {k}");
        }
    }

    [Fact]
    public void TheTruePartialCorrelationsRankUniformly()
    {
        const int Rows = 100,
            Thin = 40;
        var calibration = new Calibration(random);
        for (int repeat = 0; repeat < 500; repeat++)
        {
            // On the complete graph, W_G(3, I) is this Wishart law.
            Matrix precision = DrawWishart(Size + 2, _ => 1),
                means = DrawPeople(precision, Rows / 5).Means,
                noise = CompareExamples.Rows(precision, Rows, random);
            Outcome fit = Matrix
                .Of(Rows, Size, (row, j) => means[row / 5, j] + noise[row, j])
                .Fit([
                    .. Problems.People(Rows, 5),
                    ("type", "copula"),
                    ("graph", Examples.Cycle(Size)),
                    ("chains", 1),
                    ("warmup", 5 * Thin),
                    ("iter", Calibration.Kept * Thin),
                    ("thin", Thin),
                    ("seed", repeat),
                ]);
            foreach (
                ((int i, int j), double[] draws) in Pairs
                    .All(Size)
                    .Zip(fit.Draws("partial_cor").Chunk(Calibration.Kept))
            )
            {
                double truth = -precision[i, j] / Math.Sqrt(precision[i, i] * precision[j, j]);
                calibration.Add($"{i},{j}", truth, draws);
                calibration.Add($"size of {i},{j}", Math.Abs(truth), draws.Select(Math.Abs));
            }
        }

        calibration.AssertCalibrated();
    }

    [Fact]
    public void PeopleWhoseLevelsCorrelateMakeNoEdgesBetweenIndependentRatings()
    {
        Matrix people = CompareExamples.Rows(Cholesky.Inverse(CompareExamples.EquallyCorrelated(6, 0.7)), 300, random),
            ratings = Matrix.Of(2100, 6, (row, j) =>
                Math.Clamp(Math.Round((1.2 * people[row / 7, j]) + random.Normal() - 0.3), 0, 3)
            );
        (string, object)[] options =
        [
            .. Problems.People(2100, 7),
            ("type", "copula"),
            ("df", "learn"),
            ("iter", 400),
            ("warmup", 200),
        ];

        Outcome fit = ratings.Fit(options),
            before = ratings.Fit([.. options, ($"{Request.CorrectionPrefix}many_levels", false)]);

        Assert.DoesNotContain("present", fit.Texts("edges/evidence"));
        Assert.True(before["edges/prob"].Items.Count(prob => prob > 0.5) > 10);
        Assert.Contains(
            "random effects",
            Engine
                .Run(
                    "report",
                    [
                        .. fit
                            .Values.Select(each => (each.Key, (object)each.Value))
                            .Where(each => each.Key.Contains("stored.")),
                    ]
                )
                .Texts("report")[0]
        );
    }

    /// <summary>Bounded, since the means have heavy tails.</summary>
    private static double[] Statistics(RowMean mean, Matrix rows, Matrix precision)
    {
        (Matrix w, Matrix u, double[] fitted) = (mean.RandomLevels!.Scales, mean.LevelMeans, new double[Size]);
        mean.OfRow(3, fitted);
        double[] left = [.. fitted.Select((value, j) => rows[3, j] - value)];
        return Array.ConvertAll<double, double>(
            [
                precision[0, 0] / 5,
                precision[0, 1] * w[0, 0] * w[0, 1],
                w[0, 0] * w[0, 0],
                w[0, 2] * w[0, 2],
                w[0, 0] * w[0, 1],
                u[0, 0] * u[0, 0] / 10,
                Math.Pow(u[0, 1] + u[1, 1] + u[2, 1] + u[3, 1], 2) / 100,
                u[0, 0] * u[0, 1] * u[1, 0] * u[1, 1] / 100,
                Math.Log(Math.Abs(u[2, 1] / w[0, 1])),
                mean.Slopes[1, 0] * mean.Slopes[1, 0] / 10,
                left[0] * left[0],
                left[0] * left[1],
            ],
            Math.Atan
        );
    }

    private Matrix DrawWishart(double df, Func<int, double> scale)
    {
        Matrix<double> draw = Wishart.Sample(random, df, Matrix<double>.Build.DenseDiagonal(Size, Size, scale));
        return Matrix.Of(Size, Size, (i, j) => draw[Math.Min(i, j), Math.Max(i, j)]);
    }

    private (Matrix Scales, Matrix Means) DrawPeople(Matrix precision, int count)
    {
        Matrix scales = CompareExamples.Rows(precision, 1, random),
            between = DrawWishart(Size + 1, j => 1 / (2 * Math.Pow(PriorSd * scales[0, j], 2)));
        return (scales, CompareExamples.Rows(between, count, random));
    }
}
