using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.TableFit;
using GgmCore.Models.Types.Counts.Sampling;
using GgmCore.Numerics;
using GgmCore.Tests.Adaptive;
using static GgmCore.Tests.Models.Counts.CountWorld;

namespace GgmCore.Tests.Models.Counts;

/// <summary>Parameters from the prior are a draw from the posterior of their counts, and the steps must keep them one.</summary>
public class CountLawTests
{
    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(true, false, 0)]
    [InlineData(false, true, 0)]
    [InlineData(true, true, 0)]
    [InlineData(true, false, 1)]
    public void TheRowsStepsKeepTheJointLaw(bool isFree, bool hasCovariates, int hidden) =>
        AssertNoDrift(() =>
        {
            ((AdaptiveWorld prior, double[] variances, Matrix loadings), CountWorld world) = Draw(
                () => DrawAdaptive(hidden),
                isFree,
                hasCovariates,
                random
            );
            TableModel model = world.Model(("hidden", hidden));
            ITablePrecision precision = model.StartPrecision(random);
            var sampler = new AdaptiveSampler(((AdaptiveModel)model).Prior, new(new Matrix(Size)), isStarted: true);
            prior.Set(sampler.State);
            AdaptiveWorld.Restore(precision.Transfer, archive =>
            {
                bool started = true;
                sampler.Transfer(archive);
                Matrix.Of(Size, hidden, (j, h) => loadings[h, j]).Transfer(archive.Group("hidden"), "loadings");
                archive.Group("hidden").Field("variances", variances);
                archive.Group("hidden").Field("started", ref started);
            });
            return (world, model, precision);
        });

    /// <summary>The chain's units are not those of the logarithms here, and the inverse scale ties the columns.</summary>
    [Fact]
    public void SoTheyDoUnderAWishartPrior()
    {
        Matrix inverseScale = Matrix.Of(Size, Size, (i, j) => i == j ? 3 + i : 2);
        (Matrix, Matrix) DrawWishart()
        {
            Matrix draw = new(Size);
            new WishartSampler(Size).Draw(3 + Size - 1, inverseScale.Copy(), draw, random);
            return (draw, draw);
        }

        AssertNoDrift(() =>
        {
            (Matrix truth, CountWorld world) = Draw(DrawWishart, isFree: true, hasCovariates: false, random);
            TableModel model = world.Model(
                ("precision_prior", "gwishart"),
                ("inv_scale", inverseScale),
                ("graph", Graph.Of(Size, (_, _) => true))
            );
            var precision = (WishartPrecision)model.StartPrecision(random);
            double[] factors = model.Rows.Factors!;
            precision.Precision.CopyFrom(Matrix.Of(Size, Size, (i, j) => truth[i, j] / (factors[i] * factors[j])));
            precision.Sampler.Refresh();
            return (world, model, precision);
        });
    }

    [Fact]
    public void TheTruthRanksUniformlyAmongAWholeChainsDraws() => Calibrate(isFree: false, thin: 15);

    /// <summary>Ratios of four columns leave much of K to the prior, and the chain crosses that slowly.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void SoItDoesWithFreeDepths() => Calibrate(isFree: true, thin: 150);

    private static double[] Statistics(
        CountRowState rows,
        ITablePrecision precision,
        CountWorld world,
        double[] factors
    )
    {
        (Matrix k, Matrix r, CoefficientSteps means) = (precision.Precision, rows.Residuals, rows.Coefficients);
        double Pull(int j, int row) => Enumerable.Range(0, Size).Sum(i => k[j, i] * r[i, row]) / Math.Sqrt(k[j, j]);
        IEnumerable<int> all = Enumerable.Range(0, Rows);
        return
        [
            precision.State.Graph.EdgeCount,
            Math.Log(precision.State.Precision[0, 0]),
            Math.Log(precision.Covariance[3, 3]),
            Math.Log(k[1, 1] * precision.Covariance[1, 1]),
            Math.Abs(k[0, 1]) / Math.Sqrt(k[0, 0] * k[1, 1]),
            Math.Log(Enumerable.Range(0, Size).Sum(j => factors[j] * Kernels.Dot(k.Row(j), factors))),
            Math.Tanh(k[2, 1] * Kernels.Dot(r.Row(1), r.Row(2)) / Rows),
            all.Sum(row => Pull(0, row) * Pull(0, row)),
            all.Sum(row => Pull(2, row)),
            all.Sum(row => world.Counts[row, 1] == 0 ? Pull(1, row) : 0),
            all.Sum(row => Math.Pow(Enumerable.Range(0, Size).Sum(j => Pull(j, row)), 2)),
            .. Enumerable
                .Range(0, Size)
                .Select(j => all.Count(row => world.Counts[row, j] == 0) > Rows / 3 ? Math.Log(k[j, j]) : 0),
            Pull(1, 7),
            means.LevelMeans[0, 2],
            Math.Abs(means.LevelMeans[0, 0]),
            Math.Abs(SpanKernels.Sum(means.LevelMeans.Row(0))),
            .. Enumerable.Range(0, means.Slopes.Rows).Select(term => Math.Abs(means.Slopes[term, 1])),
            means.DepthShifts[0] + means.LevelMeans[0, 0] + (r[0, 0] / factors[0]),
        ];
    }

    private ((AdaptiveWorld, double[], Matrix), Matrix) DrawAdaptive(int hidden)
    {
        var prior = new AdaptiveWorld(Size, Rows, random);
        (double[] variances, Matrix loadings) = HiddenStepTests.DrawFactors(prior.Precision, hidden, random);
        return ((prior, variances, loadings), Cholesky.Inverse(HiddenStepTests.Covariance(prior.Precision, loadings)));
    }

    private void Calibrate(bool isFree, int thin)
    {
        var calibration = new Calibration(random);
        for (int repeat = 0; repeat < 400; repeat++)
        {
            ((AdaptiveWorld prior, _, _), CountWorld world) = Draw(() => DrawAdaptive(0), isFree, !isFree, random);
            Dictionary<string, double[][]> draws = Calibration.Run(world.Model().Start(random), thin);
            foreach ((int k, (int i, int j)) in Pairs.WithDiagonal(Size).Index())
            {
                calibration.Add($"precision {k}", prior.Precision[i, j], draws["precision"].Select(draw => draw[k]));
            }

            if (isFree)
            {
                calibration.Add(
                    "ratio",
                    world.Levels[0, 1] - world.Levels[0, 0],
                    draws["mean"].Select(draw => draw[1] - draw[0])
                );
                continue;
            }

            double[] terms =
            [
                world.Slopes[0, 0] + world.Levels[0, 0],
                world.Levels[1, 0] - world.Levels[0, 0],
                world.Levels[2, 0] - world.Levels[0, 0],
                world.Slopes[1, 0],
            ];
            foreach ((int k, double term) in terms.Index())
            {
                calibration.Add($"term {k}", term, draws["coef"].Select(draw => draw[k]));
            }
        }

        calibration.AssertCalibrated();
    }

    private void AssertNoDrift(Func<(CountWorld, TableModel, ITablePrecision)> draw)
    {
        List<double[]> changes = [];
        Matrix scatter = new(Size);
        for (int repeat = 0; repeat < 8000; repeat++)
        {
            (CountWorld world, TableModel model, ITablePrecision precision) = draw();
            double[] factors = model.Rows.Factors!;
            var rows = (CountRowState)model.Rows.Source.Start(null, random);
            rows.Redraw(precision, scatter, default);
            rows.Residuals.CopyFrom(Matrix.Of(Size, Rows, (j, row) => world.Residuals[row, j] * factors[j]));
            rows.Coefficients.LevelMeans.CopyFrom(world.Levels);
            rows.Coefficients.Slopes.CopyFrom(world.Slopes);
            world.Shifts.CopyTo(rows.Coefficients.DepthShifts, 0);
            double[] before = Statistics(rows, precision, world, factors);
            for (int sweep = 0; sweep < 8; sweep++)
            {
                rows.Mean.Draw(precision.Precision);
                rows.Redraw(precision, scatter, default);
            }

            Assert.Equal(Kernels.Dot(rows.Residuals.Row(0), rows.Residuals.Row(2)), scatter[0, 2], 1e-6);
            Assert.Equal(1, Kernels.Dot(precision.Precision.Row(1), precision.Covariance.Row(1)), 1e-4);
            changes.Add([
                .. Statistics(rows, precision, world, factors).Zip(before, (after, earlier) => after - earlier),
            ]);
        }

        int[] moved =
        [
            .. Enumerable.Range(0, changes[0].Length).Where(k => changes.Any(change => Math.Abs(change[k]) > 1e-6)),
        ];
        Assert.True(moved.Length >= 15);
        Assert.All(moved, k => MonteCarlo.AssertMean(0, changes.Select(change => change[k]), $"statistic {k}"));
    }
}
