using GgmCore.Exchange;
using GgmCore.Models.Compare.Input;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Checks;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Models.Compare;

public class GroupChecksTests
{
    private const int Rows = 600;

    private static readonly Matrix Table = TableExamples.Chain(Rows, 6, 0.5);

    [Theory]
    [InlineData("male female Male", "similar_labels")]
    [InlineData("male female male_", "similar_labels")]
    [InlineData("1 2 99", "missing_level")]
    [InlineData("-9 0 1", "missing_level")]
    [InlineData("male female 99", "missing_level")]
    [InlineData("male female Prefer_not_to_say", "missing_level")]
    [InlineData("-1 1", null)]
    [InlineData("-1 0 1", null)]
    [InlineData("3 6 9", null)]
    [InlineData("97 98 99", null)]
    public void DoubtfulLabelsAreReported(string labels, string? kind)
    {
        string[] all = [.. labels.Split(' ').Select(label => label.Replace('_', ' '))];

        Assert.Equal(kind is null ? [] : [kind], Kinds(Table, row => all[row % all.Length]));
    }

    [Fact]
    public void AStraySpellingIsTheCauseOfATinyGroup() =>
        Assert.Contains(
            "differ only in case or spaces",
            Assert
                .Throws<GgmException>(() => Kinds(Table, row => row == 0 ? "A "
                        : row % 2 == 0 ? "a"
                        : "b"))
                .Message
        );

    [Fact]
    public void RatingsThatDifferInLevelNeedTheCopula()
    {
        Matrix Shifted(double by) => Matrix.Of(Rows, 6, (row, j) => Table[row, j] - 1 + (by * (row % 2))).Ratings();

        Assert.Equal(["floor_ceiling"], Kinds(Shifted(1.3), row => row % 2));
        Assert.Empty(Kinds(Shifted(1.3), row => row % 2, ("type", "copula")));
        Assert.Empty(Kinds(Shifted(0.2), row => row % 2));
    }

    [Fact]
    public void PeopleWithinGroupsAreReportedAndPairsAreRefused()
    {
        (string, object)[] Factor(Func<int, int> level, string name = "x") =>
            [
                ("covariates", Matrix.Of(Rows, 1, (row, _) => 1 + level(row))),
                ("covariates.kinds", "factor"),
                ("covariates:1", name),
            ];

        Assert.Equal(["people_as_rows"], Kinds(Table, row => row / 300, Factor(row => row / 30)));
        Assert.Equal(["people_as_rows"], Kinds(Table, row => row / 300, Factor(row => row % 10, "subject")));
        Assert.Empty(Kinds(Table, row => row / 300, Factor(row => row % 10, "site")));
        Assert.Contains(
            "name that column as `id`",
            Assert.Throws<GgmException>(() => Kinds(Table, row => row / 300, Factor(row => row % 300))).Message
        );
    }

    [Fact]
    public void ACutOnAScoreIsToldFromGroupsThatAreFarApart()
    {
        double Sum(int row, params double[] weights) => Kernels.Dot(weights, Table.Row(row));

        Assert.Equal(["score_split"], Kinds(Table, row => Sum(row, 1, 1, 1, 1, 1, 1) > 3));
        Assert.Equal(["score_split"], Kinds(Table, row => Sum(row, 1, -1, 1) > 0));
        Assert.Empty(Kinds(Table, row => Sum(row, 1, 1, 1, 1, 1, 1) + (row * 7 % 5) > 3));
        Assert.Empty(Kinds(Matrix.Of(Rows, 6, (row, j) => Table[row, j] + (row % 2 * 4.5)), row => row % 2));
    }

    [Fact]
    public void MatricesAreSaidToBePearsonsAndNetworksAreRefused()
    {
        (string, object) sizes = ("n", new[] { 50.0, 50 });
        Matrix network = Matrix.Of(4, 4, (i, j) => i == j ? 0 : 0.2),
            cov = CompareExamples.EquallyCorrelated(4, 0.3);

        Assert.Contains(
            "Pearson",
            CompareExamples.FitBriefly([.. CompareExamples.Listed("cov", cov, cov), sizes]).Printed()
        );
        Assert.Contains("Pearson", Engine.Run("fit", ("cov", cov), ("n", 50), ("iter", 10)).Printed());
        Assert.Contains(
            "estimated network",
            Engine.Refusal("compare", [.. CompareExamples.Listed("cov", network, network), sizes])
        );
        Assert.Contains(
            "estimated network",
            Engine.Refusal("compare", CompareExamples.Listed("data", network, network))
        );
    }

    private static string[] Kinds(Matrix table, Func<int, object> label, params (string, object)[] options)
    {
        string[] labels = [.. Enumerable.Range(0, Rows).Select(row => $"{label(row)}")];
        Request request = Engine.RequestOf([("data", table), ("group", labels), .. options]);
        CompareInput.Read(request);
        return [.. request.Results.Findings.Select(finding => finding.Kind)];
    }
}
