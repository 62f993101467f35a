using GgmCore.Numerics;
using GgmCore.Tests.Models.Checks;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.Distributions;
using static GgmCore.Tests.Models.Compare.CompareExamples;

namespace GgmCore.Tests.Models.Compare;

public class StrengthDifferenceTests
{
    private const int Size = 8;

    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData(0.8, 0.24, 400, "gaussian")]
    [InlineData(1, -0.3, 400, "gaussian")]
    [InlineData(1, 0.3, 24, "gaussian")]
    [InlineData(0.8, 0.24, 150, "t")]
    [InlineData(0.8, 0.24, 150, "copula")]
    public void TheErrorsHaveTheSizeThatTheIntervalsState(double factor, double firstEdge, int rows, string type)
    {
        Matrix first = PathPrecision(Size, 0.3),
            second = Matrix.Of(Size, Size, (i, j) => i == j ? 1
                : i + j == 1 ? -firstEdge
                : factor * first[i, j]);
        double[] nodes =
        [
            .. Enumerable
                .Range(0, Size)
                .Select(i => second.Row(i).ToArray().Sum(Math.Abs) - first.Row(i).ToArray().Sum(Math.Abs)),
        ];
        Matrix Draw(Matrix precision, int count) =>
            Rows(precision, count, random) is var table && type == "copula" ? table.Ratings()
            : type == "t" ? table.Hide(0.1)
            : table;
        List<double> global = [],
            ofNode = [];
        for (int seed = 0; seed < 160; seed++)
        {
            Outcome fit = Fit([
                .. Listed("data", Draw(first, rows), Draw(second, Math.Max(rows, 150))),
                ("type", type),
                ("chains", 1),
                ("iter", 200),
                ("warmup", 60),
                ("seed", seed),
            ]);
            global.Add(Score(fit, "strength", 1, nodes.Sum() / 2));
            ofNode.Add(Score(fit, "node_strength", seed % Size, nodes[seed % Size]));
        }

        foreach ((string what, List<double> scores) in new[] { ("global", global), ("node", ofNode) })
        {
            MonteCarlo.AssertNear(0, scores.Average(), 1 / Math.Sqrt(scores.Count), what);
            MonteCarlo.AssertNear(1, scores.Average(z => z * z), Math.Sqrt(2.0 / scores.Count), $"spread, {what}");
        }
    }

    /// <summary>With two variables, the draws are those of a correlation under Jeffreys' prior.</summary>
    [Fact]
    public void FewRowsWidenTheInterval()
    {
        const int Few = 12;
        Matrix cov = EquallyCorrelated(2, 0.9);
        Outcome fit = Fit([
            .. Listed("cov", cov, cov),
            ("n", new[] { 1e8, Few }),
            ("iter", 20_000),
            ("difference_prior", 0),
        ]);
        double[] reference =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ => SampleCovariance(cov, Few - 1, random))
                .Select(k => -k[0, 1] / Math.Sqrt(k[0, 0] * k[1, 1])),
        ];
        double sd =
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(reference) * Math.Sqrt((Few - 1.0) / (Few - 2));

        MonteCarlo.AssertNear(reference.Average() - 0.9, fit["strength/difference"].Items[1], sd / 100, "mean");

        // The law has a kurtosis under 17, which sets the error of its sd.
        MonteCarlo.AssertNear(sd, Sd(fit, "strength", 1), sd / 50, "sd");
    }

    [Fact]
    public void EachLaterGroupHasARowForEachNodeAndTooFewRowsGiveNone()
    {
        Matrix Table(int rows) => Rows(PathPrecision(5, 0.3), rows, random);
        Outcome fit = FitBriefly(Listed("data", Table(200), Table(200), Table(6)));
        double[] nodes = fit["node_strength/difference"].Items;

        Assert.Equal([.. Enumerable.Repeat("2", 5), .. Enumerable.Repeat("3", 5)], fit.Texts("node_strength/group"));
        Assert.Equal([0, nodes[..5].Sum() / 2, double.NaN], fit["strength/difference"].Items, (a, b) =>
            a.Equals(b) || Math.Abs(a - b) < 1e-12
        );
        Assert.Contains("rows are too few", fit.Printed());
    }

    [Theory]
    [InlineData(2, 400, 0.0)]
    [InlineData(4, 150, 0.45)]
    public void TheStatedSizeIsDetectedWithTheStatedPower(int groups, int rows, double strength)
    {
        Matrix Path(double change) =>
            Matrix.Of(5, 5, (i, j) => i == j ? 1 : (Math.Abs(i - j) == 1 ? -strength : 0) + (i + j == 1 ? change : 0));
        Outcome Compare(Func<int, Matrix> covariance, int seed) =>
            FitBriefly([
                .. Listed("cov", [.. Enumerable.Range(0, groups).Select(covariance)]),
                ("n", Enumerable.Repeat((double)rows, groups).ToArray()),
                ("seed", seed),
            ]);
        double Power(double size) =>
            Enumerable
                .Range(0, 100)
                .Count(seed =>
                    Compare(g => SampleCovariance(Path(g == 0 ? size : 0), rows - 1, random), seed)
                        .Number("any_difference.bayes_factor") >= 10
                ) / 100.0;

        string line = Compare(_ => Cholesky.Inverse(Path(0)), 1)
            .Texts("overview")
            .Single(each => each.Contains("power of 80%"));
        double stated = double.Parse(line.Split(' ')[^1].TrimEnd('.'));

        // Three standard errors.
        Assert.InRange(Power(stated), 0.8 - 0.12, 1);
        Assert.InRange(Power(stated / 2), 0, 0.8 - 0.12);
    }

    private static double Sd(Outcome fit, string table, int row) =>
        (fit[$"{table}/difference_upper"].Items[row] - fit[$"{table}/difference"].Items[row])
        / Normal.InvCDF(0, 1, 0.975);

    private static double Score(Outcome fit, string table, int row, double truth) =>
        (fit[$"{table}/difference"].Items[row] - truth) / Sd(fit, table, row);
}
