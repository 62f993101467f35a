using GgmCore.Numerics;

namespace GgmCore.Tests.Exchange;

public sealed class RatingColumnTests
{
    [Theory]
    [InlineData("Never|2|3|4|Always")]
    [InlineData("1 = not at all|2|3|4|5")]
    [InlineData("None|1|2|Some|4|5|All")]
    public void ARatingWithLabelledEndsIsNotTakenForMisreadNumbers(string levels)
    {
        string refusal = Refusal("factor", levels.Split('|'));
        Assert.Contains("Make it an ordered factor", refusal);
        Assert.DoesNotContain("text", refusal);
    }

    [Theory]
    [InlineData("factor", "2|3|4|Always|Never")]
    [InlineData("factor", "1|2|3|n/a|refused")]
    [InlineData("factor", "<LOD|1|2|3")]
    [InlineData("factor", "none|7|2|30")]
    [InlineData("text", "Never|2|3|4|Always")]
    public void AFewNumbersAndWordsInAnotherOrderMayBeEither(string kind, string levels) =>
        Assert.Matches("not a number.*If it is a rating", Refusal(kind, levels.Split('|')));

    [Fact]
    public void ManyValuesAreNoRating() =>
        Assert.DoesNotContain("rating", Refusal("text", ["n/a", .. Enumerable.Range(0, 20).Select(k => $"{k}")]));

    private static string Refusal(string kind, string[] levels) =>
        Engine.Refusal(
            "fit",
            ("data", Matrix.Of(levels.Length, 2, (row, _) => row + 1)),
            ("data.kinds", new[] { "numeric", kind }),
            ("data.text.1", levels)
        );
}
