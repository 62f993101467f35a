using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Adaptive;

/// <summary>Whole chains from their own start, with the density, the hubs, the sizes and the scales all learned.</summary>
public class AdaptiveCalibrationTests
{
    private const int Size = 4,
        Rows = 24;

    private static readonly HubEdgePrior Hubs = new(Size, AdaptiveWorld.Density);

    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData("gaussian", 0, false, 4)]
    [InlineData("gaussian", 2, false, 20)]
    public void TheTruthRanksUniformlyAmongTheDraws(string type, int hidden, bool withOptions, int thin) =>
        Calibrate(type, hidden, withOptions, thin, repeats: 400);

    [Theory]
    [InlineData("t", 0, true, 8)]
    [InlineData("copula", 0, true, 20)]
    [InlineData("t", 2, true, 30)]
    [InlineData("copula", 1, true, 60)]
    [Trait("Speed", "Slow")]
    public void SoItDoesWithGapsAndACovariate(string type, int hidden, bool withOptions, int thin) =>
        Calibrate(type, hidden, withOptions, thin, repeats: 600);

    private void Calibrate(string type, int hidden, bool withOptions, int thin, int repeats)
    {
        var calibration = new Calibration(random);
        Matrix covariate = Matrix.Of(Rows, 1, (row, _) => (row % 2 == 0 ? 1 : -1) * Math.Sqrt((Rows - 1.0) / Rows));
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            var world = new AdaptiveWorld(Size, Rows - (withOptions ? 2 : 1), random);
            (double[] variances, Matrix loadings) = HiddenStepTests.DrawFactors(world.Precision, hidden, random);
            Matrix covariance = HiddenStepTests.Covariance(world.Precision, loadings),
                rows = CompareExamples.Rows(Cholesky.Inverse(covariance), Rows + 1, random);

            // The last row gives the slopes, whose prior under the copula has 2.5 times a row's spread.
            double[] spreads =
            [
                .. Enumerable.Range(0, Rows).Select(_ => type == "t" ? Math.Sqrt(5 / random.ChiSquared(5)) : 1),
            ];
            Matrix table = Matrix.Of(Rows, Size, (row, j) =>
                (spreads[row] * rows[row, j]) + (withOptions ? 2.5 * rows[Rows, j] * covariate[row, 0] : 0)
            );
            Dictionary<string, double[][]> draws = Run(
                thin,
                [
                    ("data", table.Hide((row, j) => withOptions && row == 3 * j)),
                    ("type", type),
                    ("nu", type == "t" ? 5 : "learn"),
                    ("standardize", type == "copula"),
                    ("precision_prior", "adaptive"),
                    ("hidden", hidden),
                    ("covariates", withOptions ? covariate : null!),
                ]
            );
            double Unit(int j) => type == "copula" ? Math.Sqrt(covariance[j, j]) : 1;
            foreach ((int k, (int i, int j)) in Pairs.WithDiagonal(Size).Index())
            {
                calibration.Add(
                    $"precision {k}",
                    world.Precision[i, j] * Unit(i) * Unit(j),
                    draws["precision"].Select(draw => draw[k])
                );
            }

            calibration.Add(
                "edges",
                world.Graph.EdgeCount + Size,
                draws["precision"].Select(draw => (double)draw.Count(x => x != 0))
            );
            if (hidden > 0)
            {
                calibration.Add(
                    "in use",
                    variances.Count(each => Size * each > 1),
                    draws["hidden"].Select(draw => draw[0])
                );
                calibration.Add(
                    "explained",
                    1 - (Cholesky.Inverse(world.Precision)[1, 1] / covariance[1, 1]),
                    draws["explained"].Select(draw => draw[1])
                );
                calibration.Add(
                    "common",
                    Enumerable.Range(0, hidden).Sum(h => loadings[h, 0] * loadings[h, 1]) / (Unit(0) * Unit(1)),
                    draws["loadings"].Select(draw => Kernels.Dot(draw.AsSpan(0, hidden), draw.AsSpan(hidden)))
                );
            }
        }

        calibration.AssertCalibrated();
    }

    /// <summary>A user's prior is in units from the data. Calibration needs one that is not, so here the variances stay 1.</summary>
    private Dictionary<string, double[][]> Run(int thin, (string, object)[] inputs)
    {
        Request request = Engine.RequestOf(inputs);
        var spec = new TableSpec(request);
        return Calibration.Run(
            new AdaptiveModel(spec, Hubs, spec.Measure(request), _ => 1, request.Inputs).Start(random),
            thin
        );
    }
}
