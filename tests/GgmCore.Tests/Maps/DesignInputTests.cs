using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using static GgmCore.Tests.Maps.FourRegions;

namespace GgmCore.Tests.Maps;

public class DesignInputTests
{
    private static double[] Term(OutcomeDesign design, int term) =>
        [.. Enumerable.Range(0, design.Values.Rows).Select(k => design.Values[k, term])];

    [Fact]
    public void DesignsAreSharedOrSeparateAndFactorsBecomeIndicators()
    {
        double[,] smoking =
        {
            { 1 },
            { 2 },
            { 4 },
            { 8 },
        };
        Assert.Single(Read(("x.0", smoking), ("x.1", smoking)).Data.Outcomes.DistinctBy(outcome => outcome.Design));
        McarData data = Read(
            ("x.0", smoking),
            (
                "x.1",
                new double[,]
                {
                    { 2 },
                    { 3 },
                    { 3 },
                    { 2 },
                }
            ),
            ("x.1:1", new[] { "area" }),
            ("x.1.kinds", "factor"),
            ("x.1.text.0", new[] { "unused", "Rural", "Urban" })
        ).Data;
        Assert.Equal(["(Intercept)", "x1", "areaUrban"], data.Terms);
        Assert.Equal([8, 4, 2, 1], Term(data.Outcomes[0].Design, 1));
        Assert.Equal([0, 1, 1, 0], Term(data.Outcomes[1].Design, 1));
        Assert.Equal(-1, Read(("x", smoking), ("intercept", false)).Data.Outcomes[0].Design.Intercept);
    }

    [Fact]
    public void ARegionWithNoRowHasTheAverageCovariates()
    {
        (McarData data, Results results) = Read(
            ("neighbours", new double[5, 5]),
            ("neighbours:0", new[] { "a", "b", "bb", "c", "d" }),
            (
                "x",
                new double[,]
                {
                    { 1 },
                    { 2 },
                    { 4 },
                    { 9 },
                }
            )
        );
        Assert.Equal([9, 4, 4, 2, 1], Term(data.Outcomes[0].Design, 1));
        Assert.Equal(CellKind.Missing, data.Outcomes[0].Cells[2].Kind);
        Assert.Contains("at the covariates' averages: 'bb'", results.Notices.Single().Text);
    }

    [Fact]
    public void ShuffledRowsGiveTheSameDraws()
    {
        double[] Coefficients(int[] order) =>
            Engine
                .Run(
                    "mcar",
                    ("y", Value.Numbers([.. order.Select(k => k % 2 == 0 ? Empty : 9 * k)], 6, 1)),
                    ("family", "poisson"),
                    ("x", Value.Numbers([.. order.Select(k => Math.Sin(k))], 6, 1)),
                    ("region", order.Select(k => $"{k}").ToArray()),
                    (
                        "neighbours",
                        new double[,]
                        {
                            { 1, 2 },
                            { 2, 3 },
                            { 3, 4 },
                            { 4, 5 },
                            { 2, 6 },
                        }
                    ),
                    ("iter", 20),
                    ("warmup", 10),
                    ("chains", 1),
                    ("seed", 1)
                )["coef"]
                .Items;
        Assert.Equal(Coefficients([1, 2, 3, 4, 5, 6]), Coefficients([6, 4, 1, 3, 2, 5]));
    }

    [Fact]
    public void AMissingOrCollinearCovariateIsNamed()
    {
        (string, object) names = ("x:1", new[] { "age", "income", "older" });
        Refuses(
            "'income' is missing for region 'b'",
            (
                "x",
                new[,]
                {
                    { 1, 5, 2 },
                    { 2, 1, 0 },
                    { 3, Empty, 7 },
                    { 4, 2, 1 },
                }
            ),
            names
        );
        Refuses(
            "'older' is a combination of 'age'.",
            (
                "x",
                new double[,]
                {
                    { 1, 5, 12 },
                    { 2, 1, 14 },
                    { 3, 9, 16 },
                    { 4, 2, 18 },
                }
            ),
            names
        );
        Refuses(
            "'income' is constant",
            (
                "x",
                new double[,]
                {
                    { 1, 5, 2 },
                    { 2, 5, 0 },
                    { 3, 5, 7 },
                    { 4, 5, 1 },
                }
            ),
            names
        );
        Assert.Empty(
            Read(
                (
                    "x",
                    new[,]
                    {
                        { 1e12 + 1 },
                        { 1e12 + 2 },
                        { 1e12 + 4 },
                        { 1e12 },
                    }
                )
            ).Results.Notices
        );
        Assert.Contains(
            "Where 'lung' is observed",
            Read(
                (
                    "x",
                    new double[,]
                    {
                        { 0 },
                        { 1 },
                        { 0 },
                        { 0 },
                    }
                )
            )
                .Results.Notices.Single()
                .Text
        );
    }
}
