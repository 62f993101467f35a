using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Models.Compare.Input;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Models.Compare.CompareExamples;

namespace GgmCore.Tests.Models.Compare;

public class CompareInputTests
{
    private static readonly string[] Names = ["a", "b", "c"];
    private static readonly Matrix First = TableExamples.Chain(30, 3),
        Second = TableExamples.Chain(20, 3, 0.1, seed: 2);

    /// <summary>The second group's rows are the first 20 of the table.</summary>
    private static readonly Matrix Both = Matrix.Of(50, 3, (i, j) => i < 20 ? Second[i, j] : First[i - 20, j]);

    private static (string, object)[] Tables =>
        [.. Listed("data", First, Second), ("data_1:1", Names), ("data_2:1", Names), ("groups", Labels("x", "y"))];

    private static (string, object)[] Matrices =>
        [
            .. Listed("cov", Covariance(First), Covariance(Second)),
            ("groups", Labels("x", "y")),
            ("n", new[] { 30.0, 20 }),
        ];

    private static (string, object)[] OneTable => [("data", Both), ("data:1", Names), ("group", ByRow("y", "x"))];

    public static TheoryData<string, (string, object)[]> Faults =>
        new()
        {
            { "only one, 'x'", [.. OneTable, ("group", ByRow("x", "x"))] },
            { "only one, '1'", Listed("data", First) },
            { "`group` is required", [("data", Both)] },
            { "no such column. Did you mean 'a'", [.. OneTable, ("group", "aa")] },
            { "each of the 50 rows of `data`, but has 2", [.. OneTable, ("group", Labels("x", "y"))] },
            { "label is missing in rows 1, 2, 3, 4, 5 and 15 more", [.. OneTable, ("group", ByRow("", "x"))] },
            { "label is missing in row 8", [.. OneTable, ("group", Numbers(row => row == 7 ? double.NaN : row % 2))] },
            {
                "In group '1': The group is too small: it has 3 rows",
                [.. OneTable, ("group", Numbers(row => row < 3 ? 1 : 0))]
            },
            { "In group 'y': The group is too small", [.. Matrices, ("n", new[] { 30.0, 3 })] },
            { "In group 'y': The group is too small", [.. Tables, ("data_2", Second.Hide((i, _) => i > 2))] },
            { "In group 'y': Column 'b' of `data` is constant", [.. Tables, ("data_2", Second.With(1, _ => 4))] },
            {
                "In group 'y': Column 'b' of `data` is constant",
                [.. Tables, ("data_2", Second.With(1, _ => 4)), ("type", "copula")]
            },
            {
                "In group 'y': Some columns are exactly collinear",
                [.. Tables, ("data_2", Second.With(1, i => Second[i, 0] - Second[i, 2]))]
            },
            { "In group 'x': Some columns are exactly collinear", [.. Matrices, ("cov_1", EquallyCorrelated(3, 1))] },
            {
                "In group 'x': `cov` must be positive semi-definite",
                [.. Matrices, ("cov_1", EquallyCorrelated(3, -0.912345))]
            },
            {
                "Column 'a' of `data` is infinite in row 31",
                [.. OneTable, ("data", Both.With(0, i => i == 30 ? double.PositiveInfinity : i))]
            },
            {
                "group 'y' do not match those of group 'x': it lacks 'c' and also has 'd'",
                [.. Tables, ("data_2:1", Labels("a", "d", "b"))]
            },
            {
                "group '2' do not match those of group '1': it has 4, not 3",
                Listed("data", First, TableExamples.Chain(9, 4))
            },
            {
                "levels 'no' and 'yes' in group 'x', but it has the levels 'yes' and 'no' in group 'y'",
                Factors(["no", "yes"], ["yes", "no"])
            },
            { "Group 2 of `data` has no label", [.. Tables, ("groups", Labels("x", ""))] },
            { "repeats 'x'", [.. Tables, ("groups", Labels("x", "x"))] },
            { "`group` cannot be used here", [.. Tables, ("group", "a")] },
            { "at least two variables", Listed("data", TableExamples.Chain(9, 1), TableExamples.Chain(9, 1)) },
            { "`sampler` cannot be 'rj'", [.. Tables, ("sampler", "rj")] },
            { "exactly one of `data` and `cov`", [.. Tables, .. Matrices] },
            { "`cov` must be a list", [("cov", Covariance(First)), ("n", 30)] },
            { "for each of the 2 groups, but has 1", [.. Matrices, ("n", 30)] },
            { "`n` has names, but not that of the group 'y'", [.. Matrices, ("n:0", Labels("x", "z"))] },
            { "Type 't' needs the rows", [.. Matrices, ("type", "t")] },
            { "`nu` cannot be used here", [.. Tables, ("nu", 5)] },
            { "`difference_sd` must be above", [.. Tables, ("difference_sd", 0)] },
            { "`difference_prior` must be a probability", [.. Tables, ("difference_prior", 2)] },
            {
                "'c' is the grouping column",
                [.. OneTable, ("data", Both.With(2, i => i % 2)), ("group", "c"), ("covariates", "c")]
            },
        };

    [Fact]
    public void BadInputNamesTheGroupAndTheCause() =>
        Assert.All(Faults, fault =>
            Assert.Contains((string)fault[0], Engine.Refusal("compare", ((string, object)[])fault[1]))
        );

    [Fact]
    public void EveryFormOfTheDataGivesTheSameFit()
    {
        Matrix withLabels = Matrix.Of(50, 4, (i, j) => j == 0 ? (i < 20 ? 10 : 9) : Both[i, j - 1]),
            reversed = Matrix.Of(20, 3, (i, j) => Second[i, 2 - j]);
        Outcome expected = FitBriefly(Tables);
        (string, object)[][] forms =
        [
            OneTable,
            [("data", withLabels), ("data:1", Labels("g", "a", "b", "c")), ("group", "g")],
            [
                .. OneTable,
                ("group", Numbers(row => row < 20 ? 3 : 1)),
                ("group.kinds", "factor"),
                ("group.text.0", Labels("z", "unused", "a")),
            ],
            [.. Tables, ("data_2", reversed), ("data_2:1", Labels("c", "b", "a"))],
            Matrices,
            [.. Matrices, ("n", new[] { 20.0, 30 }), ("n:0", Labels("y", "x"))],
            [.. Matrices, ("cov_1:1", Names), ("cov_2", Covariance(reversed)), ("cov_2:1", Labels("c", "b", "a"))],
        ];
        foreach (Outcome fit in forms.Select(FitBriefly))
        {
            Assert.Equal([30.0, 20], fit["n"].Items);
            Assert.All(["difference_prob", "groups.2.precision", "groups.1.covariance"], name =>
                Assert.Equal(expected[name].Items, fit[name].Items, (a, b) => Math.Abs(a - b) < 1e-6)
            );
        }

        Assert.Equal(["9", "10"], FitBriefly(forms[1]).Texts("strength/group"));
        Assert.Equal(["z", "a"], FitBriefly(forms[2]).Texts("strength/group"));
    }

    [Fact]
    public void AGroupsResultsNameTheRowsOfTheWholeTable()
    {
        Matrix table = Both.With(0, i => i == 44 ? 50 : Both[i, 0]).Hide((i, j) => (i, j) == (33, 1));
        Outcome fit = FitBriefly([.. OneTable, ("data", table), ("type", "t")]);
        Assert.Equal(Enumerable.Range(21, 30).Select(row => (double)row), fit["groups.1.rows"].Items);
        Assert.Equal([34.0], fit["groups.1.imputed/row"].Items);
        Assert.Equal(600, fit.Draws("x_imputed[34,b]").Length);
        Assert.Contains("least weight: 45 (", string.Concat(fit.Texts("groups.1.overview")));
    }

    [Fact]
    public void ACovariateThatActsInOneGroupIsNoDifferenceOnceAdjustedFor()
    {
        var random = new RandomStream(3);
        Matrix Table(double effect)
        {
            Matrix noise = Examples.Normals(400, 3, random);
            return Matrix.Of(400, 3, (i, j) => noise[i, j] + (j < 2 ? effect * noise[i, 2] : 0));
        }

        (string, object)[] tables = [.. Tables, .. Listed("data", Table(0), Table(1))];
        Outcome adjusted = FitBriefly([.. tables, ("covariates", "c")]);
        Assert.InRange(FitBriefly(tables).Number("any_difference.prob"), 0.99, 1);
        Assert.InRange(adjusted.Number("any_difference.prob"), 0, 0.6);
        MonteCarlo.AssertNear(0, adjusted["groups.1.coef"][1, 0], 0.05, "first");
        MonteCarlo.AssertNear(1, adjusted["groups.2.coef"][1, 0], 0.05, "second");
    }

    [Fact]
    public void ChecksRunOnEachGroupAndHeavyTailsAreNamed()
    {
        var random = new RandomStream(4);
        Matrix light = TableExamples.Chain(500, 3),
            heavy = light.Map((cell, _) => cell / Math.Sqrt(random.Gamma(1.5, 1.5)));
        (string, object)[] tables =
        [
            .. Tables,
            .. Listed("data", light.With(0, i => i % 50 == 0 ? 999 : light[i, 0]), heavy),
        ];
        Outcome fit = FitBriefly(tables);
        Assert.StartsWith("In group 'x': ", fit.Notice("far_value"));
        Assert.Contains("heavy tails in group 'y'", fit.Notice("heavy_tails"));
        Assert.DoesNotContain("heavy_tails", FitBriefly([.. tables, ("type", "t")]).Notices);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    [InlineData("t")]
    public void ASweepAllocatesNothingAndCanBeCancelled(string type)
    {
        Request request = Engine.RequestOf([.. Tables, ("data_1", First.Hide(0.1)), ("type", type)]);
        Allocations.AssertNone(CompareInput.Read(request).Start(new RandomStream(1)));
    }

    private static string[] ByRow(string first, string rest) =>
        [.. Enumerable.Range(0, 50).Select(row => row < 20 ? first : rest)];

    private static double[] Numbers(Func<int, double> label) => [.. Enumerable.Range(0, 50).Select(label)];

    private static (string, object)[] Factors(string[] first, string[] second) =>
        [
            .. Tables,
            .. Listed("data", First.With(0, i => 1 + (i % 2)), Second.With(0, i => 1 + (i % 2))),
            ("data_1.kinds", Labels("factor", "numeric", "numeric")),
            ("data_2.kinds", Labels("factor", "numeric", "numeric")),
            ("data_1.text.0", first),
            ("data_2.text.0", second),
        ];

    private static Matrix Covariance(Matrix table)
    {
        IEnumerable<double> Column(int j) => Enumerable.Range(0, table.Rows).Select(i => table[i, j]);
        return Matrix.Of(3, 3, (j, k) => MathNet.Numerics.Statistics.Statistics.Covariance(Column(j), Column(k)));
    }
}
