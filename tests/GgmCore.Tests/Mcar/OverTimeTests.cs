using GgmCore.Numerics;
using static GgmCore.Tests.Mcar.GroupedMap;

namespace GgmCore.Tests.Mcar;

public class OverTimeTests
{
    private const int Towns = 8;

    private static readonly double[] Years = [2001, 2002, 2003, 2004, 2005];

    private static readonly Lazy<Outcome> Fit = new(() => Engine.Run("mcar", Series(Years)));

    /// <summary>The chain draws a period without data, and the forecast continues the draws of the others.</summary>
    [Theory]
    [InlineData("poisson", false, 0.1)]
    [InlineData("poisson", false, 1)]
    [InlineData("negbin", true, 0.1)]
    [InlineData("gaussian", true, 0.1)]
    public void AForecastHasTheLawOfAnEmptyPeriod(string family, bool noise, double swing)
    {
        (string, object)[] options = [("noise", noise), ("iter", 4000)];
        Outcome known = Engine.Run("mcar", [.. Series(Years, family, swing), .. options]),
            longer = Engine.Run("mcar", [.. Series([.. Years, 2006, 2007, 2008], family, swing), .. options]);
        (string, object)[] rows =
        [
            .. known.Stored(),
            ("type", "rate"),
            ("level", 0.6),
            ("newdata.region", new[] { "r0", "r5" }),
            ("newdata.time", new[] { 2008.0, 2006 }),
        ];
        Outcome forecast = Engine.Run("predict", rows);
        double[][] rates = DrawsOf(longer, "rate");
        foreach ((int row, int site) in new[] { 7 * Towns, (5 * Towns) + 5 }.Index())
        {
            foreach ((string limit, double share) in new[] { ("lower", 0.2), ("upper", 0.8) })
            {
                // Four standard errors of the forecast's 1,000 draws and of as many effective ones of the chain.
                double below = rates[site].Average(rate => rate < forecast[limit].Items[row] ? 1.0 : 0);
                Assert.Equal(share, below, 4 * Math.Sqrt(2 * 0.2 * 0.8 / 1000));
            }
        }
    }

    [Fact]
    public void ARatesLinkIsTheLevelPlusTheTrendPlusTheEffect()
    {
        Outcome fit = Fit.Value;
        Assert.Equal([Towns, Years.Length, 1], fit["rate"].Shape);
        Assert.Equal(Years, fit["periods"].Items);
        foreach ((int site, double[] rates) in DrawsOf(fit, "rate").Index())
        {
            Assert.Equal(
                rates.Average(Math.Log),
                fit.Number("overall/mean") + fit["trend"].Items[site / Towns] + fit["effect"].Items[site],
                1e-9
            );
        }
    }

    /// <summary>Given both its neighbours in time, an AR(1) value has 1 + phi^2 times the precision that one gives.</summary>
    [Fact]
    public void AGaussianValueIsPredictedMoreCloselyBetweenTwoPeriods()
    {
        Outcome fit = Engine.Run("mcar", Series(Years, "gaussian"));
        double Precision(int row) => Math.Pow(fit["pearson_residuals"].Items[row] / fit["residuals"].Items[row], 2);
        Assert.Equal(1 + Math.Pow(fit.Number("time_cor"), 2), Precision(Towns) / Precision(0), 1e-9);
    }

    [Fact]
    public void ChangesAndExceedancesAreThoseOfTheDraws()
    {
        Outcome fit = Fit.Value,
            change = Engine.Run("change", [.. fit.Stored(), ("periods", new[] { 2002.0, 2004 })]),
            ofRow = Engine.Run(
                "exceedance",
                [.. fit.Stored(), ("newdata.region", new[] { "r3" }), ("newdata.time", new[] { 2002.0 })]
            );
        (double[] before, double[] after) = (DrawsOf(fit, "rate")[Towns + 3], DrawsOf(fit, "rate")[(3 * Towns) + 3]);
        Assert.Equal(
            before.Zip(after, (a, b) => b > a ? 1.0 : 0).Average(),
            change["change/prob_rise"].Items[3],
            1e-12
        );
        Assert.Equal(
            MathNet.Numerics.Statistics.Statistics.Median(after.Zip(before, (b, a) => b / a)),
            change["change/ratio"].Items[3],
            1e-12
        );
        string[] colours = Engine
            .Run(
                "map",
                [
                    .. fit.Stored(),
                    ("kind", "change"),
                    ("periods", new[] { 2002.0, 2004 }),
                    ("breaks", new[] { 0.999, 1.001 }),
                ]
            )
            .Texts("colours_1");
        Assert.Equal(
            change["change/prob_rise"].Items.Select(rise => rise is > 0.05 and < 0.95),
            colours.Select(colour => colour == "#F7F7F7")
        );
        Assert.True(colours.Distinct().Count() > 1);
        double above = before.Average(rate => rate > 1 ? 1.0 : 0);
        Assert.Equal(above, Engine.Run("exceedance", fit.Stored())["exceedance"].Items[Towns + 3], 1e-12);
        Assert.Equal(above, ofRow.Number("exceedance"), 1e-12);
    }

    [Theory]
    [InlineData("2020-01-31 2020-02-29 2020-04-30", "2020-01-31 2020-02-29 2020-03-31 2020-04-30")]
    [InlineData("2020-10-01 2020-07-01 2021-01-01", "2020-07-01 2020-10-01 2021-01-01")]
    [InlineData("2019-06-30 2020-06-30 2021-06-30", "2019-06-30 2020-06-30 2021-06-30")]
    [InlineData("2020-02-24 2020-03-02 2020-03-16", "2020-02-24 2020-03-02 2020-03-09 2020-03-16")]
    public void DatesAreEvenlySpacedInMonthsOrInDays(string given, string periods) =>
        Assert.Equal(
            periods.Split(),
            Engine.Run("mcar", [.. Series(given.Split()), ("time.kind", "date"), ("iter", 5)]).Texts("periods")
        );

    [Fact]
    public void AnOrderedFactorsLaterLevelsCanBeForecast()
    {
        Outcome fit = Engine.Run(
            "mcar",
            [.. Series(["spring", "summer", "autumn"]), ("time.levels", "spring summer autumn".Split())]
        );
        (string, object)[] row =
        [
            .. fit.Stored(),
            ("type", "rate"),
            ("newdata.region", new[] { "r0" }),
            ("newdata.time", new[] { "winter" }),
        ];
        Assert.Equal("spring summer autumn".Split(), fit.Texts("periods"));
        Assert.Contains("later level", Engine.Refusal("predict", row));
        Assert.InRange(
            Engine
                .Run("predict", [.. row, ("newdata.time.levels", "spring summer autumn winter".Split())])
                .Number("mean"),
            0.3,
            3
        );
    }

    [Theory]
    [InlineData("2001 2003 2006", "unevenly spaced: 2001 is followed by 2003, but 2003 by 2006")]
    [InlineData("201911 201912 202001", "but 201912 by 202001")]
    [InlineData("2001 2001", "one period only")]
    [InlineData("2001 2002 2002", "more than one row in region 'r0' in period 2002")]
    [InlineData("2001 2001.5", "whole numbers, dates or an ordered factor, but holds '2001.5'")]
    [InlineData("2001 NaN", "missing in row 9")]
    public void BadPeriodsAreRefused(string periods, string cause) =>
        Assert.Contains(cause, Engine.Refusal("mcar", Series(Array.ConvertAll(periods.Split(), double.Parse))));

    [Fact]
    public void OtherBadInputIsRefused()
    {
        Assert.Contains("is text", Engine.Refusal("mcar", Series(["a", "b"])));
        Assert.Contains(
            "needs `region`",
            Engine.Refusal("mcar", [.. Series(Years).Where(input => input.Item1 != "region")])
        );
        (string, object)[] stored = Fit.Value.Stored(),
            row = [.. stored, ("type", "rate"), ("newdata.region", new[] { "r0" })];
        Assert.Contains("each row's `time`", Engine.Refusal("predict", row));
        Assert.Contains(
            "nor does it continue",
            Engine.Refusal("predict", [.. row, ("newdata.time", new[] { 2000.0 })])
        );
        Assert.Contains("no period '1999'", Engine.Refusal("change", [.. stored, ("periods", new[] { 1999.0, 2002 })]));
        Assert.Contains(
            "earlier one first",
            Engine.Refusal("change", [.. stored, ("periods", new[] { 2003.0, 2002 })])
        );
        (string, object)[] gaussian = Series(Years, "gaussian");
        Assert.Contains("noise = TRUE", Engine.Refusal("change", Engine.Run("mcar", gaussian).Stored()));
        Assert.Contains("no outcome has counts", Engine.Refusal("mcar", [.. gaussian, ("zero_inflated", true)]));
    }

    [Fact]
    public void AFifthOfRegionsThatReportNothingLeaveTheRisksFlat()
    {
        var random = new RandomStream(1);
        Matrix counts = Matrix.Of(256, 1, (k, _) =>
            random.Uniform() < 0.2 ? 0 : GgmCore.Models.Counts.CountDraws.Poisson(8, random)
        );
        Outcome fit = Engine.Run(
            "mcar",
            [
                .. McarExamples.Neighbours(Lattices.Triangulated(16, 16)),
                ("y", counts),
                ("family", "poisson"),
                ("exposure", 8),
                ("zero_inflated", true),
                ("noise", true),
                ("iter", 300),
                ("warmup", 300),
                ("seed", 1),
            ]
        );
        Assert.All(fit["rate"].Items, rate => Assert.InRange(rate, 0.8, 1.25));
        Assert.Equal(0.2, fit.Number("excess_zero_prob"), 4 * Math.Sqrt(0.2 * 0.8 / 256));
        Assert.DoesNotContain("excess_zeros", fit.Notices);
    }

    /// <summary>Periods after the fifth are empty.</summary>
    private static (string, object)[] Series<T>(T[] periods, string family = "poisson", double swing = 0.1)
    {
        int[] rows = [.. Enumerable.Range(0, Towns * periods.Length)];
        double Count(int row) =>
            Math.Round(
                50
                    * Math.Exp(
                        (0.4 * Math.Sin(row % Towns)) + (0.25 * Math.Sin(row * row)) + (swing * Math.Cos(row / Towns))
                    )
            );
        return
        [
            ("neighbours", Examples.Cycle(Towns)),
            ("neighbours:0", Enumerable.Range(0, Towns).Select(town => $"r{town}").ToArray()),
            ("region", Array.ConvertAll(rows, row => $"r{row % Towns}")),
            ("time", Array.ConvertAll(rows, row => periods[row / Towns])),
            ("y", Matrix.Of(rows.Length, 1, (row, _) => row < 5 * Towns ? Count(row) : double.NaN)),
            ("family", family),
            .. family == "gaussian" ? Array.Empty<(string, object)>() : [("exposure", 50)],
            ("chains", 2),
            ("iter", 300),
            ("warmup", 200),
            ("seed", 1),
        ];
    }
}
