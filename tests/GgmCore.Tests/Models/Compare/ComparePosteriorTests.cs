using GgmCore.Models.Compare.Sampling;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Models.Compare.CompareExamples;

namespace GgmCore.Tests.Models.Compare;

public class ComparePosteriorTests
{
    /// <summary>Of the reference values below, which come from importance sampling.</summary>
    private const double ReferenceError = 0.002;

    private readonly RandomStream random = new(1);

    /// <summary>R's mtcars: drat, qsec and carb, for the 19 cars with automatic and the 13 with manual transmission.</summary>
    [Fact]
    public void CarsMatchImportanceSampling()
    {
        static Matrix Correlations(params double[] pairs) =>
            Matrix.Of(3, 3, (i, j) => i == j ? 1 : pairs[Pairs.Index(i, j)]);
        Outcome fit = Fit([
            .. Listed(
                "cov",
                Correlations(0.354329243664, 0.190316942222, -0.494862332122),
                Correlations(0.405063720874, -0.532856897836, -0.846201695570)
            ),
            ("n", new[] { 19.0, 13 }),
            ("difference_sd", 0.4),
            ("iter", 150_000),
            ("thin", 50),
        ]);
        Assert.All(fit["differences/mcse"].Items, error => Assert.InRange(error, 1e-4, 0.002));
        void AssertPairs(string name, params double[] expected) =>
            Assert.All(Pairs.All(3).Zip(expected), each =>
                Assert.Equal(each.Second, fit[name][each.First.First, each.First.Second], tolerance: 5 * ReferenceError)
            );
        AssertPairs("groups.1.edge_prob", 0.815, 0.700, 0.994);
        AssertPairs("groups.2.edge_prob", 0.815, 0.700, 0.994);
        AssertPairs("difference_prob", 0.272, 0.382, 0.448);
        AssertPairs("groups.1.partial_cor", 0.200, 0.072, -0.455);
        AssertPairs("groups.2.partial_cor", 0.178, -0.072, -0.560);
        Assert.Equal(0.668, fit.Number("any_difference.prob"), tolerance: 5 * ReferenceError);

        // The default prior has even odds.
        double prob = fit.Number("any_difference.prob");
        Assert.Equal(prob / (1 - prob), fit.Number("any_difference.bayes_factor"), tolerance: 1e-9);
        Assert.Equal(-0.560 + 0.455, fit["differences/difference"].Items[0], tolerance: 5 * ReferenceError);
    }

    [Fact]
    public void ThreeGroupsAreCalibrated() => Calibrate("gaussian", withGaps: true);

    [Theory]
    [InlineData("gaussian", false)]
    [InlineData("copula", true)]
    [InlineData("t", true)]
    [Trait("Speed", "Slow")]
    public void ThreeGroupsOfEveryTypeAreCalibrated(string type, bool withGaps) => Calibrate(type, withGaps);

    private void Calibrate(string type, bool withGaps)
    {
        const int thin = 8;
        int[] sizes = [9, 14, 25];
        var calibration = new Calibration(random);
        for (int repeat = 0; repeat < 500; repeat++)
        {
            Networks truth = DrawPrior(3, [1, 1, 1], (new(1, 1), new(1, 2)), 0.5, random);
            Outcome fit = Fit([
                .. Listed("data", [.. truth.Groups.Zip(sizes, (group, n) => Observe(group.Unit, n, type, withGaps))]),
                .. type == "t" ? new (string, object)[] { ("nu", 4) } : [],
                ("type", type),
                ("difference_prior.beta", new[] { 1.0, 2 }),
                ("difference_sd", 0.5),
                ("chains", 1),
                ("warmup", 5 * thin),
                ("iter", Calibration.Kept * thin),
                ("thin", thin),
                ("seed", random.Next()),
            ]);
            calibration.Add("differences", truth.Differs.EdgeCount, fit.Draws("n_differences"));
            calibration.Add("edges", truth.Edges.EdgeCount, fit.Draws("1_n_edges"));
            calibration.Add("size", Math.Sqrt(truth.Normal().EdgeVariance), fit.Draws("edge_sd"));
            foreach ((int g, GroupPrecision group) in truth.Groups.Index())
            {
                calibration.Add($"strength {g}", group.Strength(), fit.Draws($"strength[{g + 1}]"));
                calibration.Add($"entry {g}", -group.Unit[0, 2], fit.Draws($"{g + 1}_partial_cor[V1,V3]"));
                double diagonal = type == "copula" ? group.Inverse[1, 1] : 1.0 / 9;
                calibration.Add($"scale {g}", diagonal, fit.Draws($"{g + 1}_precision[V2,V2]"));
            }
        }

        calibration.AssertCalibrated();
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    public void OrderUnitsAndMeansChangeNothing(string type)
    {
        string[] names = ["a", "b", "c", "d"];
        Matrix[] tables = [.. ((double[])[0.5, 0.1, 0.3]).Select(first => Rows(PathPrecision(4, first), 40, random))];
        Matrix Disguised(int g) =>
            Matrix.Of(40, 4, (i, j) =>
                (tables[g][i, 3 - j] * Math.Pow(1e4, g - j)) + (3 * g * j * Math.Pow(1e4, g - j))
            );
        (string, object)[] options = [("type", type), ("iter", 8000), ("difference_sd", 0.3)];
        Outcome plain = Fit([.. Listed("data", tables), ("data_1:1", names), .. options]),
            other = Fit([
                .. Listed("data", Disguised(2), Disguised(0), Disguised(1)),
                ("data_1:1", names.Reverse().ToArray()),
                ("seed", 2),
                .. options,
            ]);
        double error = double.Hypot(plain["differences/mcse"].Items.Max(), other["differences/mcse"].Items.Max());
        Assert.InRange(error, 1e-4, 0.015);
        Assert.InRange(plain["difference_prob"][0, 1], 0.2, 0.9);
        foreach ((int i, int j) in Pairs.All(4))
        {
            void AssertSame(string name, string otherName) =>
                MonteCarlo.AssertNear(plain[name][i, j], other[otherName][3 - i, 3 - j], error, $"{name} {i} {j}");
            AssertSame("difference_prob", "difference_prob");
            AssertSame("groups.1.partial_cor", "groups.2.partial_cor");
            AssertSame("groups.3.partial_cor", "groups.1.partial_cor");
        }
    }

    [Fact]
    public void TheMonteCarloErrorMatchesTheSpreadOverSeeds()
    {
        (string, object)[] data = Listed(
            "data",
            Rows(PathPrecision(3, 0.5), 60, random),
            Rows(PathPrecision(3, 0.1), 60, random)
        );
        Outcome[] fits =
        [
            .. Enumerable.Range(1, 120).Select(seed => Fit([.. data, ("iter", 400), ("warmup", 50), ("seed", seed)])),
        ];
        double spread = MathNet.Numerics.Statistics.Statistics.StandardDeviation(
            fits.Select(fit => fit["differences/prob"].Items[0])
        );
        MonteCarlo.AssertNear(
            1,
            fits.Average(fit => fit["differences/mcse"].Items[0]) / spread,
            1 / Math.Sqrt(2 * fits.Length),
            "ratio"
        );
    }

    [Theory]
    [InlineData(0.8, 300)]
    [InlineData(0.95, 300)]
    [InlineData(0.5, 100_000)]
    public void HardProblemsConvergeByDefault(double correlation, double n)
    {
        Matrix precision = Cholesky.Inverse(EquallyCorrelated(12, correlation));
        Outcome fit = Fit([
            .. Listed("cov", SampleCovariance(precision, n - 1, random), SampleCovariance(precision, n - 1, random)),
            ("n", new[] { n, n }),
            ("chains", 4),
        ]);
        Assert.Empty(fit.Notices);
        Assert.InRange(fit["diagnostics/ess_bulk"].Items.Where(double.IsFinite).Min(), 400, double.MaxValue);
        Assert.InRange(fit.Number("any_difference.prob"), 0, 0.5);
    }

    /// <summary>Both groups have the same matrix, so nothing in the data speaks for a difference.</summary>
    [Fact]
    public void AStrongEdgeAmongWeakOnesIsNoDifference()
    {
        Matrix covariance = Cholesky.Inverse(Matrix.Of(20, 20, (i, j) => i == j ? 1
                : i + j == 1 ? -0.7
                : Math.Min(i, j) > 1 ? -0.05
                : 0));
        Outcome fit = Fit([.. Listed("cov", covariance, covariance), ("n", new[] { 1000.0, 1000 })]);
        Assert.InRange(fit["groups.1.partial_cor"][0, 1], 0.68, 0.72);
        Assert.InRange(fit["difference_prob"][0, 1], 0, 0.02);
        Assert.InRange(fit.Number("any_difference.bayes_factor"), 0, 1);
    }

    /// <summary>Columns of other units and means, with t rows or ranks, and a gap in each.</summary>
    private Matrix Observe(Matrix precision, int count, string type, bool withGaps)
    {
        Matrix rows = Rows(precision, count, random);
        for (int row = 0; type == "t" && row < count; row++)
        {
            Kernels.Scale(rows.Row(row), 1 / Math.Sqrt(random.Gamma(2, 2)));
        }

        Matrix seen = rows.Hide((i, j) => withGaps && i == j);

        // Levels of fixed sizes tell exactly the order of the latent values, as the rank likelihood assumes.
        double Level(double cell, int j) =>
            double.IsNaN(cell) ? cell : Enumerable.Range(0, count).Count(row => seen[row, j] < cell) / (j + 1);
        return seen.Map((cell, j) => type == "copula" ? Level(cell, j) : (j * 10) + (cell * ((2 * j) + 1)));
    }
}
