using GgmCore.Exchange;
using GgmCore.Models.Mcar.Input;
using static GgmCore.Tests.Maps.SmoothTable;

namespace GgmCore.Tests.Maps;

public class AssignmentChoiceTests
{
    private static readonly Town[] Towns = Simulate(new Random(1)),
        ByCode = [.. Towns.OrderBy(town => town.Code)],
        Flat = Simulate(new Random(1), height: 0);

    private static (string, object) Codes(Town[] table) => ("region", Ids(table, town => town.Code));

    private static void Takes(string how, Town[] table, params (string, object)[] inputs)
    {
        (bool isRight, Results said) = Match(table, inputs);
        Notice notice = Assert.Single(said.Notices);
        Assert.True(isRight && notice.Level == "message", notice.Text);
        Assert.Contains($"matched with it {how}", notice.Text);
    }

    private static string Warning(Town[] table, params (string, object)[] inputs) =>
        Assert.Single(Match(table, inputs).Said.Findings, finding => finding.Kind == "row_order").Text;

    [Fact]
    public void TheDataTellWhetherATableWasSortedBeforeItsMapWasMadeOrAfter()
    {
        foreach (
            Func<Town[], (string, object)[]> form in new[]
            {
                Matrix,
                table => Numbered(table),
                table => EdgeList(table),
            }
        )
        {
            Takes("by position", ByCode, [.. form(ByCode), .. RowNames(ByCode)]);
            Takes("by the numbers in their row names", ByCode, [.. form(Towns), .. RowNames(ByCode)]);
            Takes("by the numbers in the column", ByCode, [.. form(Towns), .. Column(ByCode, town => town.Number)]);
        }
    }

    [Fact]
    public void TheDataTellRecordNumbersFromIds()
    {
        Takes("by position", Towns, [.. Numbered(Towns), Codes(Towns)]);
        Takes("by the numbers in `region`", Towns, [.. Numbered(ByCode), Codes(Towns)]);
    }

    [Fact]
    public void AColumnThatTheDataSpeakAgainstIsNeverNamed()
    {
        Takes("by position", Towns, [.. Numbered(Towns), .. Column(Towns, town => town.Code)]);
        Assert.DoesNotContain(
            "'code'",
            Match(Towns, [.. Numbered(Towns), .. Column(Towns, town => town.Code)]).Said.Notices[0].Text
        );
        Town[] fewer = Towns[..60];
        Assert.DoesNotContain(
            "'code'",
            Assert
                .Throws<GgmException>(() => Match(fewer, [.. Numbered(Towns), .. Column(fewer, town => town.Code)]))
                .Message
        );
    }

    [Fact]
    public void ARankIsNoId()
    {
        Town[] ranked = [.. Towns.OrderBy(town => town.Count / town.Expected)];
        Takes("by position", Towns, [.. Matrix(Towns), .. Column(Towns, town => Array.IndexOf(ranked, town) + 1)]);
    }

    [Fact]
    public void SortingByTheOutcomeDoesNotMakeAMapSmooth()
    {
        Town[] sorted = [.. Flat.OrderBy(town => town.Count / town.Expected)];
        (string, object)[] inputs = [.. Numbered(Flat), .. RowNames(sorted)];
        Assert.True(Match(sorted, inputs).IsRight);
        Assert.Contains("could also be matched by position", Warning(sorted, inputs));
    }

    [Fact]
    public void ACovariateDecidesWhereTheOutcomeCannot()
    {
        Town[] sorted = [.. Flat.OrderBy(town => town.Code)];
        (string, object)[] inputs = [.. Numbered(sorted), .. RowNames(sorted)];
        Assert.Contains("do not show", Warning(sorted, inputs));
        double[] heights = Array.ConvertAll(sorted, town => Math.Sin(town.East / 3.0) + (0.2 * town.North));
        Takes("by position", sorted, [.. inputs, ("x", Value.Numbers(heights, heights.Length, 1))]);
    }

    [Fact]
    public void ASortThatLeftNoTraceShowsInTheData()
    {
        Assert.Contains("hardly alike", Warning(ByCode, Matrix(Towns)));
        Assert.Empty(Match(Towns, Matrix(Towns)).Said.Findings);
        Assert.Empty(Match(Flat, Matrix(Flat)).Said.Findings);
    }

    [Fact]
    public void TrueIdsDecideWhateverTheDataSay()
    {
        (bool isRight, Results said) = Match(
            Towns,
            [
                .. Matrix(Towns),
                ("neighbours:0", Ids(Towns, town => 1000 + town.Code)),
                ("region", Ids(Towns, town => 1000 + town.Number)),
            ]
        );
        Assert.False(isRight);
        Assert.Empty(said.Notices);
    }

    [Fact]
    public void AFitContinuesUnderTheReadingThatItTook()
    {
        Outcome fit = Engine.Run(
            "mcar",
            [
                .. Data(ByCode),
                .. Numbered(ByCode),
                .. RowNames(ByCode),
                ("iter", 10),
                ("warmup", 5),
                ("chains", 1),
                ("seed", 1),
            ]
        );
        Outcome longer = Engine.Run("continue", fit.Stored());
        Assert.Equal(fit["row.to"].Items, longer["row.to"].Items);
        Assert.DoesNotContain("row_order", longer.Notices);
    }

    [Fact]
    public void AnOlderFitKeepsItsReadingAndIsToldIfThatWasWrong()
    {
        Inputs stored = Engine.RequestOf([.. Data(ByCode), .. Numbered(ByCode), .. RowNames(ByCode)]).Inputs;
        var request = new Request(stored) { IsRebuilding = true };
        Assert.Equal(ByCode.Select(town => town.Number - 1), McarInput.Read(request).RegionOfRow);
        Assert.Contains("speak for matching them by position", request.Results.Findings.Single().Text);
        Assert.Empty(request.Substitutes);
    }
}
