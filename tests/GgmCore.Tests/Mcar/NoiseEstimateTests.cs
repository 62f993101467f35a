using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;

namespace GgmCore.Tests.Mcar;

/// <summary>The errors on a surface that is smoother than a CAR.</summary>
public class NoiseEstimateTests
{
    private const int Side = 11;
    private const double Sd = 30;

    private static readonly SparseGraph Map = Lattices.Triangulated(Side, Side);

    private readonly RandomStream random = new(1);

    /// <summary>With a strong covariate and some empty cells. The larger map is sampled in patches.</summary>
    [Theory]
    [InlineData(Side, 400)]
    [InlineData(24, 100)]
    public void TheEstimateIsNearTheErrorsThatWereDrawn(int side, int repeats)
    {
        SparseGraph map = Lattices.Triangulated(side, side);
        double[] logRatios = new double[repeats];
        int covered = 0;
        for (int k = 0; k < repeats; k++)
        {
            Matrix x = Examples.Normals(map.Size, 1, random),
                y = Matrix.Of(map.Size, 1, (i, _) =>
                    i % 13 == 5 ? double.NaN : Surface(i, side) + (200 * x[i, 0]) + (Sd * random.Normal())
                );
            NoiseEstimate estimate = EstimateOf(map, ("y", y), ("x", x))!;
            logRatios[k] = Math.Log(estimate.Sd / Sd);
            covered += estimate.Lower <= Sd && Sd <= estimate.Upper ? 1 : 0;
        }

        // About half the eigenvectors are rough enough to be all noise, and each tells as much as one normal error.
        MonteCarlo.AssertNear(0, logRatios.Average(), 1 / Math.Sqrt(repeats * map.Size), "log ratio");
        MonteCarlo.AssertNear(0.95, (double)covered / repeats, Math.Sqrt(0.95 * 0.05 / repeats), "coverage");
    }

    /// <summary>Twice the log of a likelihood ratio of 5 is passed by a half chi-squared variable 4% of the time.</summary>
    [Fact]
    public void ASurfaceFromACarSeldomGetsAnEstimate()
    {
        const int repeats = 100;
        Matrix factor = Matrix.Of(Map.Size, Map.Size, (i, j) => i == j ? Map.Degree(i) : (Map.Has(i, j) ? -0.99 : 0));
        Cholesky.Factor(factor, Map.Size);
        bool GetsOne()
        {
            Matrix surface = Examples.Normals(1, Map.Size, random);
            Cholesky.SolveUpper(factor, surface.Row(0));
            Matrix y = Matrix.Of(Map.Size, 1, (i, _) => surface[0, i] + (0.2 * random.Normal()));
            return EstimateOf(Map, ("y", y)) is not null;
        }

        double share = Enumerable.Range(0, repeats).Average(_ => GetsOne() ? 1.0 : 0);
        MonteCarlo.AssertNear(0.04, share, Math.Sqrt(0.04 * 0.96 / repeats), "share");
    }

    [Fact]
    public void TheIntervalsCoverASmoothSurface()
    {
        double[] coverages = new double[12];
        for (int k = 0; k < coverages.Length; k++)
        {
            Outcome fit = Fit(Observed(), ("seed", k));
            coverages[k] = Enumerable
                .Range(0, Map.Size)
                .Average(i =>
                    fit["rate_lower"][i, 0] < Surface(i, Side) && Surface(i, Side) < fit["rate_upper"][i, 0] ? 1.0 : 0
                );
        }

        Assert.InRange(coverages.Average(), 0.9, 0.99);
    }

    [Fact]
    public void AFitStoresTheEstimateAndSaysSoUnlessItWasGivenAPrior()
    {
        Matrix y = Observed();
        Outcome fit = Fit(y, ("seed", 1)),
            pooled = Engine.Run("combine", Problems.Numbered(fit, Fit(y, ("seed", 2))));
        double sd = EstimateOf(Map, ("y", y))!.Sd;
        Assert.Contains("noise_held", fit.Notices);
        Assert.Contains(pooled.Texts("overview"), line => line.Contains($"held near {sd}."));
        Assert.Equal([sd], pooled["stored.input.noise_prior_mean"].Items);
        Assert.DoesNotContain("noise_held", Fit(y, ("noise_prior_mean", 50)).Notices);
        Assert.DoesNotContain("noise_held", Fit(y, ("prior_only", true)).Notices);
    }

    private static double Surface(int region, int side) =>
        500 + (100 * (Math.Sin(region / side / 2.5) + Math.Cos(region % side / 3.0)));

    private static NoiseEstimate? EstimateOf(SparseGraph map, params (string, object)[] inputs)
    {
        Request request = Engine.RequestOf([.. McarExamples.Neighbours(map), .. inputs]);
        McarData data = McarInput.Read(request);
        return NoiseEstimate.Of(data.Map, data.Outcomes[0]);
    }

    private static Outcome Fit(Matrix y, params (string, object)[] options) =>
        Engine.Run(
            "mcar",
            [
                .. McarExamples.Neighbours(Map),
                ("y", y),
                ("noise", true),
                ("chains", 1),
                ("warmup", 100),
                ("iter", 300),
                .. options,
            ]
        );

    private Matrix Observed() => Matrix.Of(Map.Size, 1, (i, _) => Surface(i, Side) + (Sd * random.Normal()));
}
