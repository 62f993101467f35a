using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Models.People.Model;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models.People;

public class PeopleInputTests
{
    private static readonly Diary Small = Diary.Of(people: 6, days: 4, beeps: 5);

    private static readonly Dictionary<string, Func<string>> Faults = new()
    {
        ["Rows 22 and 23 both have beep 2 for person '2', day 1"] = () =>
            Small.With("beep", (row, k) => k == 22 ? 2 : row[2]).Refusal(),
        ["name that column as `day`"] = () =>
            Engine.Refusal("var", [.. Small.As(), ("id", "person"), ("time", "beep")]),
        ["name their column as `id`"] = () => Engine.Refusal("var", [.. Small.As(), .. Diary.Keys[1..]]),
        ["'person' is missing in row 8."] = () =>
            Small.With("person", (row, k) => k == 7 ? double.NaN : row[0]).Refusal(),
        ["'beep' is missing in row 30, of person '2'"] = () =>
            Small.With("beep", (row, k) => k == 29 ? double.NaN : row[2]).Refusal(),
        ["'beep' is 1.5 in row 41, of person '3'"] = () =>
            Small.With("beep", (row, k) => k == 40 ? 1.5 : row[2]).Refusal(),
        ["The rows of person '1' are at least 90 steps apart"] = () =>
            Small.With("beep", (row, _) => 90 * row[2]).Refusal(),
        ["For one row a day, pass the days as `time`"] = () => Small.Where(row => row[2] == 1).Refusal(),
        ["Use fewer `lags`"] = () => Small.Refusal(("lags", 5)),
        ["Column 'age' of `data` never varies within people"] = () =>
            Small.With("age", (row, _) => 20.1 + row[0]).Refusal(),
        ["3 waves are needed"] = () => Small.Where(row => row[1] == 1 && row[2] < 3).Refusal(),
        ["4 waves are needed"] = () => Small.Where(row => row[1] == 1 && row[2] < 4).Refusal(("lags", 2)),
        ["'copula' is not supported yet"] = () => Small.Refusal(("type", "copula")),
        ["Column 'a' of `data` is a factor, and the copula"] = () =>
            Small
                .With("a", (_, k) => 1 + (k % 3))
                .Refusal(("data.kinds", "numeric numeric numeric ordered numeric numeric".Split(' '))),
        ["no such column. Did you mean 'person'?"] = () => Small.Refusal(("id", "persn")),
        ["`id` must be the name of one column"] = () => Small.Refusal(("id", new[] { 1.0, 2 })),
        ["must name different columns"] = () => Small.Refusal(("time", "day")),
        ["`variables` names 'beep', which is the `id`"] = () => Small.Refusal(("variables", "a beep".Split(' '))),
        ["at least two variables"] = () => Small.Refusal(("variables", "a")),
        ["The model without lags is ggm_multilevel"] = () => Small.Refusal(("lags", 0)),
        ["`vary` must be true, false or 'auto'"] = () => Small.Refusal(("vary", "yes")),
        ["`vary` needs several people"] = () => Small.Where(row => row[0] == 1).Refusal(("vary", true)),
        ["'person' is the `id`, so it cannot be a covariate"] = () => Small.Refusal(("covariates", "person")),
        ["has a level for each person"] = () =>
            Small.Refusal(("covariates", Small.Rows.Select(row => row[0]).ToArray()), ("covariates.kinds", "factor")),
        ["'twice' of `covariates` follows from the covariates before it"] = () =>
            Small.With("twice", (row, _) => 2 * row[2]).Refusal(("covariates", "beep twice".Split(' '))),
        ["The covariate 'x' is missing in row 9."] = () =>
            Small
                .Emptied(row => row[2] == 1)
                .With("x", (row, k) => k == 8 || row[2] == 1 ? double.NaN : k)
                .Refusal(("covariates", "x")),
        ["Every person has only one row"] = () =>
            Engine.Refusal(
                "multilevel",
                [.. Small.With("person", (_, k) => k).Select("person", "a", "b").As(), ("id", "person")]
            ),
        ["Column 'b' of `data` has fewer than two observed values"] = () =>
            Small.Where(row => row[0] == 1).With("b", (_, _) => double.NaN).Refusal(),
        ["`id` is required"] = () => Engine.Refusal("multilevel", Small.As()),
        ["no row with an answer"] = () => Small.Emptied(_ => true).Refusal(),
    };

    public static TheoryData<string> Causes => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void BadInputNamesItsCause(string cause) => Assert.Contains(cause, Faults[cause]());

    [Fact]
    public void ThePrintCountsWhatBrokeTheSeries()
    {
        Outcome fit = Small
            .Where(row => row is not [1, 1, 3, ..])
            .Emptied(row => row is [2, 1, 2, ..] or [6, ..])
            .Fit();
        Assert.Equal((5, 98, 76), (fit.Number("n_people"), fit.Number("n"), fit.Number("n_pairs")));
        Assert.Equal([14, 14, 16, 16, 16], fit["people/pairs"].Items);
        Assert.Contains(
            "The series broke 15 times at a new day and 2 times at a skipped or empty row.",
            fit.Texts("overview")
        );
        Assert.Contains("Left out: 21 rows without any answer and 1 id with only such rows.", fit.Texts("overview"));
    }

    [Fact]
    public void AnEmptyRowIsASkippedBeepWithOrWithoutTime()
    {
        static bool IsLost(double[] row) => (row[0] + row[1] + row[2]) % 7 == 0;
        double[] skipped = Small.Where(row => !IsLost(row)).Fit()["temporal.effect"].Items;
        Assert.Equal(skipped, Small.Emptied(IsLost).Fit()["temporal.effect"].Items);
        (string, object)[] withoutTime =
        [
            .. Small.Emptied(IsLost).Select("person", "day", "a", "b", "c").As(),
            .. Diary.Keys[..2],
        ];
        Assert.Equal(skipped, Engine.Run("var", [.. withoutTime, .. Diary.Quick])["temporal.effect"].Items);
    }

    [Fact]
    public void DaysThatAreNumberedTextsKeepTheirOrder()
    {
        Diary rows = Diary.Of(3, 12, 4);
        Outcome worded = rows.Fit(
            ("data.kinds", "numeric text numeric numeric numeric numeric".Split(' ')),
            ("data.text.1", rows.Rows.Select(row => $"Day {row[1]}").ToArray())
        );
        Assert.Equal(
            Engine.Run("predict", rows.Fit().Stored())["mean"].Items,
            Engine.Run("predict", worded.Stored())["mean"].Items
        );
    }

    [Fact]
    public void OneSeriesStartsEachStretchAtACompleteRow()
    {
        Outcome fit = Small.Where(row => row[0] == 1).With("a", (row, k) => k is 0 or 3 ? double.NaN : row[3]).Fit();
        Assert.Equal((19, 15), (fit.Number("n"), fit.Number("n_pairs")));
        Assert.Equal([4], fit["imputed/row"].Items);
        Assert.DoesNotContain("between.edge_prob", fit.Values.Keys);
    }

    [Fact]
    public void APersonWithOneRowOrWhoNeverMovesIsOrdinaryData()
    {
        Outcome fit = Diary
            .Of(people: 30, days: 6, beeps: 6)
            .Where(row => row[0] > 1 || row is [1, 1, 1, ..])
            .With("a", (row, _) => row[0] is 2 or 3 ? 0
                : row[0] == 4 ? double.NaN
                : row[3])
            .Fit(("iter", 1000), ("warmup", 200));
        Assert.Empty(fit.Notices);
        Assert.InRange(fit["temporal.effect"][0, 1], 0.25, 0.45);
        Assert.True(Math.Abs(fit["temporal.effect"][1, 0]) < 0.05);
    }

    [Theory]
    [InlineData(2, 5, false)]
    [InlineData(3, 5, true)]
    public void PeopleVaryByDefaultFromTenPairs(int days, int beeps, bool varies) =>
        Assert.Equal(varies, Diary.Of(6, days, beeps).Fit().Values.ContainsKey("variation"));

    [Fact]
    public void ATrendIsNamedUntilItIsACovariate()
    {
        Diary drifting = Diary.Of(10, 10, 5).With("a", (row, _) => row[3] + (0.3 * row[1]));
        Outcome plain = drifting.Fit(),
            adjusted = drifting.Fit(("covariates", "day"), ("iter", 300));
        Assert.Equal("a", plain.Texts("findings/columns")[Array.IndexOf(plain.Texts("findings/kind"), "trend")]);
        Assert.Empty(adjusted.Texts("findings/kind"));
        MonteCarlo.AssertNear(0.3, adjusted["coef"][1, 0], adjusted["coef_sd"][1, 0], "the slope");
    }

    [Fact]
    public void ResidualsThatStillRememberAskForMoreLags()
    {
        Diary series = Diary.Of(1, 1, 600);
        for (int k = 2; k < series.Rows.Length; k++)
        {
            series.Rows[k][3] += (0.6 * series.Rows[k - 1][3]) - (0.8 * series.Rows[k - 2][3]);
        }
        Assert.Equal(["autocorrelated_residuals"], series.Fit().Texts("findings/kind"));
        Assert.Empty(series.Fit(("lags", 3)).Texts("findings/kind"));
    }

    [Fact]
    public void ColumnsThatNumberTheRowsOrWereCentredAreNamed()
    {
        Outcome unnamed = Engine.Run("var", [.. Small.As(), ("id", "person"), .. Diary.Quick]);
        Assert.Equal(
            "day, beep",
            unnamed.Texts("findings/columns")[Array.IndexOf(unnamed.Texts("findings/kind"), "index_columns")]
        );
        Diary panel = Diary.Of(50, 1, 4);
        Assert.Contains(
            "centred_people",
            panel
                .With("a", (row, _) => row[3] - panel.Where(own => own[0] == row[0]).Rows.Average(own => own[3]))
                .Fit()
                .Notices
        );
    }

    [Fact]
    public void RowsThatFollowEachOtherPointFromOneModelToTheNext()
    {
        Diary smooth = Diary.Of(5, 1, 200).Select("person", "a", "b", "c");
        for (int at = 4; at < 4 * smooth.Rows.Length; at++)
        {
            smooth.Rows[at / 4][at % 4] += at % 4 == 0 ? 0 : 0.7 * smooth.Rows[(at / 4) - 1][at % 4];
        }
        Assert.Contains(
            "use ggm_multilevel",
            string.Concat(
                Engine.Run("fit", [.. smooth.Select("a", "b", "c").As(), .. Diary.Quick]).Texts("findings/text")
            )
        );
        Assert.EndsWith(
            "use ggm_var.",
            Engine.Run("multilevel", [.. smooth.As(), ("id", "person"), .. Diary.Quick]).Texts("findings/text").Single()
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASweepAllocatesNothingAndStopsWhenAsked(bool varies)
    {
        Diary gapped = Small.With("a", (row, k) => k % 9 == 0 ? double.NaN : row[3]);
        Request request = Engine.RequestOf([
            .. gapped.As(),
            .. Diary.Keys,
            ("lags", 2),
            ("vary", varies),
            ("covariates", "beep"),
        ]);
        IChain chain = PeopleInput.ReadVar(request).Start(new RandomStream(1));
        Allocations.AssertNone(chain);
    }
}
