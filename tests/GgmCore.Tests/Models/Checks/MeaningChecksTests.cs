using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.Distributions;
using static GgmCore.Tests.Models.Checks.CheckExamples;

namespace GgmCore.Tests.Models.Checks;

/// <summary>Columns that do not mean what the model takes them for.</summary>
public class MeaningChecksTests
{
    private static readonly Matrix Table = TableExamples.Chain(300, 4);

    [Theory]
    [InlineData("Always|Never|Often|Rarely", "level_order")]
    [InlineData("high|low|medium", "level_order")]
    [InlineData("1-4|10-19|5-9", "level_order")]
    [InlineData("1|10|2", "level_order")]
    [InlineData("Never|Often|Always", null)]
    [InlineData("mild|moderate|severe", null)]
    [InlineData("Stage I|Stage II|Stage IIIa", null)]
    [InlineData("A|B|C", null)]
    [InlineData("1 never|2 often|3 always", null)]
    [InlineData("no|yes", null)]
    [InlineData("Never|Often|Don’t know", "missing_level")]
    [InlineData("Refused|Never|Often", "missing_level")]
    [InlineData("1|2|3|4|9", "missing_level")]
    [InlineData("6|7|8|9", null)]
    public void AnOrderedFactorsLevelsAreRead(string levels, string? kind)
    {
        string[] texts = levels.Split('|');
        IReadOnlyList<Finding> findings = FindingsOf(
            ("data", Table.With(0, row => 1 + (row * row % 101 % texts.Length))),
            ("data.kinds", Value.Texts(["ordered", "numeric", "numeric", "numeric"])),
            ("data.text.0", texts)
        );

        Assert.Equal(kind is null ? [] : [kind], findings.Select(each => each.Kind));
    }

    [Fact]
    public void ACovariatesLabelsAreRead()
    {
        (string, object)[] Coded(string kind, params (string, object)[] more) =>
            [
                ("data", Table),
                ("covariates", Matrix.Of(300, 1, (row, _) => 1 + (row % 3))),
                ("covariates.kinds", kind),
                .. more,
            ];

        Assert.Empty(FindingsOf(Coded("numeric")));
        FindingsOf(Coded("numeric", ("value_labels", "x1"))).Only("numeric_labels");
        FindingsOf(Coded("factor", ("covariates.text.0", "Leeds|York|york".Split('|')))).Only("similar_labels");
        Assert.Contains(
            "both written '1'",
            Engine.Refusal("fit", Coded("factor", ("covariates.text.0", "1|1|2".Split('|'))))
        );
    }

    [Fact]
    public void CountsOfUnequalDepthAreReportedUnlessItIsACovariate()
    {
        var random = new RandomStream(1);
        Matrix depths = Examples.Normals(300, 1, random);
        Matrix Counts(double sd) =>
            Matrix.Of(300, 20, (row, j) =>
                Poisson.Sample(random, Math.Exp((j / 6.0) + (sd * depths[row, 0]) + (0.4 * random.Normal())))
            );

        Counts(0.4).Findings("copula").Only("row_totals");
        Assert.Empty(Counts(0).Findings());
        Assert.Empty(FindingsOf(("data", Counts(0.4)), ("covariates", depths)));
        Assert.Empty(Matrix.Of(300, 20, (row, _) => depths[row, 0] + random.Normal()).Ratings().Findings());
    }

    [Fact]
    public void GapsBelowALimitAreToldFromGapsAtRandom()
    {
        Matrix skewed = Table.Map((value, _) => Math.Exp(value));

        Assert.Equal(
            ["V2"],
            skewed.Hide((row, j) => j == 1 && Table[row, 1] < -1).Findings().Only("detection_limit").Columns
        );
        Assert.Empty(skewed.Hide(0.2).Findings());
        Assert.Empty(Table.Hide((row, j) => j == 1 && Table[row, 0] < -0.5).Findings());
    }

    [Fact]
    public void TheRemedyForASeriesIsNotToDifferenceIt()
    {
        string text = Series(300, 6, 0.9).Findings().Only("dependent_rows").Text;

        Assert.Contains("use ggm_var", text);
    }
}
