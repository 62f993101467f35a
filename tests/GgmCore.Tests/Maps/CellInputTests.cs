using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using static GgmCore.Tests.Maps.FourRegions;

namespace GgmCore.Tests.Maps;

public class CellInputTests
{
    private static double[] Sizes(int outcome, params (string, object)[] inputs) =>
        [.. Read(inputs).Data.Outcomes[outcome].Cells.Select(cell => cell.Size)];

    private static (string, object) Lung(double second) =>
        (
            "y",
            new[,]
            {
                { 3, 1 },
                { 0, second },
                { 7, 2 },
                { 4, 5 },
            }
        );

    [Fact]
    public void ExposuresGoWithTheirRowsAndOutcomes()
    {
        (string, object) two = (
            "exposure",
            new double[,]
            {
                { 1, 5 },
                { 2, 6 },
                { 3, 7 },
                { 4, 8 },
            }
        );
        Assert.Equal([1, 1, 1, 1], Sizes(1));
        Assert.Equal([4, 3, 2, 1], Sizes(1, ("exposure", new double[] { 1, 2, 3, 4 })));
        Assert.Equal([8, 7, 6, 5], Sizes(1, two));
        Assert.Equal([4, 3, 2, 1], Sizes(1, two, ("exposure:1", new[] { "lung", "oral" })));
        Assert.Equal([5, 6, 7, 8], Sizes(1, two, ("exposure:0", new[] { "a", "b", "c", "d" })));
        Assert.Equal([1, 1, 1, Math.E], Sizes(1, ("offset", new double[] { 1, 0, 0, 0 })));
        Assert.Equal([1, 1, 1, 1], Sizes(1, ("offset.0", new double[] { 1, 0, 0, 0 })));
        Assert.Equal(
            ["column_order"],
            MapSamples.Kinds(Read(two, ("exposure:1", new[] { "lung_expected", "oral_expected" })).Results)
        );
        Refuses("lacks 'oral'", two, ("exposure:1", new[] { "lung", "skin" }));
        Refuses("they lack 'd'", two, ("exposure:0", new[] { "a", "b", "c", "x" }));
    }

    [Fact]
    public void FamiliesMixAndEachTakesItsOwnSize()
    {
        (string, object)[] mixed =
        [
            ("family", new[] { "poisson", "binomial" }),
            ("family:0", new[] { "lung", "oral" }),
            ("trials", 9),
            ("exposure", 2.5),
        ];
        Assert.Equal(
            [CountFamily.Binomial, CountFamily.Poisson],
            Read(mixed).Data.Outcomes.Cast<CountOutcome>().Select(outcome => outcome.Family)
        );
        Assert.Equal([9, 9, 9, 9], Sizes(0, mixed));
        Assert.Equal([2.5, 2.5, 2.5, 2.5], Sizes(1, mixed));
    }

    [Fact]
    public void EmptyCellsAreCensoredUnlessTheExposureIsEmptyToo()
    {
        McarData data = Read(
            ("censored", new double[] { 0, 9 }),
            ("exposure", new[] { 1, 2, 3, 4.0 }),
            (
                "y",
                new[,]
                {
                    { 3, 1 },
                    { 0, Empty },
                    { 7, 2 },
                    { 1, 5 },
                }
            )
        ).Data;
        Assert.Equal(new Cell(CellKind.Censored, Empty, 2, 0, 9), data.Outcomes[1].Cells[2]);
        data = Read(
            ("censored", new double[] { 0, 9 }),
            (
                "exposure",
                new[,]
                {
                    { 1, 1 },
                    { 0, 0 },
                    { 1, 1 },
                    { Empty, 1 },
                }
            )
        ).Data;
        Assert.Equal(
            [CellKind.Missing, CellKind.Observed, CellKind.NobodyAtRisk, CellKind.Observed],
            data.Outcomes[0].Cells.Select(cell => cell.Kind)
        );
        Assert.Equal(CellKind.NobodyAtRisk, data.Outcomes[1].Cells[2].Kind);
    }

    [Fact]
    public void LimitsByCellAreCutAtTheTrials()
    {
        double[,] lower =
            {
                { 0, 0 },
                { 0, 2 },
                { 0, 0 },
                { Empty, 0 },
            },
            upper =
            {
                { 0, 0 },
                { 0, double.PositiveInfinity },
                { 0, 0 },
                { Empty, 0 },
            };
        McarData data = Read(
            ("family", "binomial"),
            ("trials", 8),
            ("censored.lower", lower),
            ("censored.upper", upper)
        ).Data;
        Assert.Equal(new Cell(CellKind.Censored, Empty, 8, 2, 8), data.Outcomes[1].Cells[2]);
        Assert.Equal(CellKind.Missing, data.Outcomes[0].Cells[0].Kind);
    }

    [Fact]
    public void AnImpossibleCountNamesItsRegionAndColumn()
    {
        Refuses("For 'lung' in region 'c', the count is -99, which is negative", Lung(-99));
        Refuses("For 'lung' in region 'c', the count is 1.5, which is not a whole", Lung(1.5));
        Refuses("'lung' is infinite for region 'c'", Lung(double.PositiveInfinity));
        Refuses(
            "'lung' in region 'c', the count is 4, but `exposure` ('pop') is 0",
            Lung(4),
            (
                "exposure",
                new double[,]
                {
                    { 1 },
                    { 0 },
                    { 1 },
                    { 1 },
                }
            ),
            ("exposure:1", new[] { "pop" })
        );
        Refuses(
            "'oral' in region 'b', the count is 7, but `exposure` is missing",
            ("exposure", new[] { 1, 1, Empty, 1 })
        );
        Refuses(
            "'oral' in region 'b', `exposure` is -2. It must not be negative, nor a logarithm",
            ("exposure", new double[] { 1, 1, -2, 1 })
        );
        Refuses("'oral' in region 'b', the count is 7, but `trials` is 5", ("family", "binomial"), ("trials", 5));
        Refuses("`trials` is 9.5. It must be a whole number", ("family", "binomial"), ("trials", 9.5));
        Refuses(
            "region 'a', the censored count is at least 9",
            ("family", "binomial"),
            ("trials", 8),
            ("censored", new double[] { 9, 12 })
        );
    }

    [Fact]
    public void AnArgumentThatCannotApplyIsRefused()
    {
        Refuses("`exposure` cannot be used", ("family", "gaussian"), ("exposure", 1));
        Refuses("`offset` cannot be used", ("family", "binomial"), ("trials", 9), ("offset", 1));
        Refuses("`trials` cannot be used", ("trials", 9));
        Refuses("`censored` cannot be used", ("family", "gaussian"), ("censored", new double[] { 0, 9 }));
        Refuses("needs `trials`", ("family", "binomial"));
        Refuses("not both", ("exposure", 1), ("offset", 0));
        Refuses("Did you mean 'poisson'?", ("family", "Poison"));
        Refuses("was 9 to 0", ("censored", new double[] { 9, 0 }));
        Refuses("3 values", ("exposure", new double[] { 1, 2, 3 }));
        Refuses(
            "'lung' of `y` has no observed values",
            (
                "y",
                new[,]
                {
                    { 3, Empty },
                    { 0, Empty },
                    { 7, Empty },
                    { 4, Empty },
                }
            )
        );
        Refuses("'lung' of `y` is a factor", ("y.kinds", new[] { "numeric", "factor" }));
        Refuses(
            "holds '1,5'",
            ("exposure", new double[4, 1]),
            ("exposure.kinds", "text"),
            ("exposure.text.0", new[] { "2", "1,5", "", "" })
        );
    }

    [Fact]
    public void ACountMayBeOffByRounding()
    {
        double Count(double given) => Read(Lung(given)).Data.Outcomes[1].Cells[2].Value;
        Assert.Equal(4, Count(4 + 1e-14));
        Assert.Equal(29, Count(0.29f * 100.0));
        Assert.False(double.IsNegative(Count(-1e-15)));
        Assert.Equal([9, 9, 9, 9], Sizes(0, ("family", "binomial"), ("trials", 9 - 1e-12)));
        Assert.Equal(9, Read(("censored", new[] { 0, 9 + 1e-12 })).Data.Outcomes[1].Cells[2].Upper);
        Refuses("not a whole number", Lung(4.001));
        Refuses("not a whole number", Lung(1e9 + 0.5));
    }

    [Fact]
    public void AWithheldCountAsTextPointsToCensoring()
    {
        (string, object)[] text =
        [
            ("y.kinds", new[] { "numeric", "text" }),
            ("y.text.1", new[] { "1", "Suppressed", "2", "5" }),
        ];
        Refuses("'lung' of `data` is text: row 2 holds 'Suppressed'", [.. text, ("y.source", "data")]);
        Refuses("give that range as `censored`", text);
    }
}
