using GgmCore.Tables.Checks;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Models.Checks;

public class FarValuesTests
{
    [Theory]
    [InlineData("normal", 400, 12, 999.0)]
    [InlineData("normal", 400, 2, 999.0)]
    [InlineData("normal", 30, 3, -99.0)]
    [InlineData("normal", 400, 12, 99.0)]
    [InlineData("normal", 400, 280, -999.0)]
    [InlineData("normal", 400, 5, -32768.0)]
    [InlineData("normal", 400, 5, 1e30)]
    [InlineData("normal", 400, 6, -99.0, 999.0)]
    [InlineData("normal", 400, 4, 997.0, 998.0, 999.0)]
    [InlineData("normal", 200_000, 3, 9999.0)]
    [InlineData("normal", 200_000, 300, 9999.0)]
    [InlineData("normal", 200_000, 30_000, 9999.0)]
    [InlineData("height", 400, 10, 0.0)]
    [InlineData("skewed", 400, 8, -9.0)]
    [InlineData("mostly zero", 400, 8, 999.0)]
    [InlineData("mostly zero", 400, 8, -99.0)]
    [InlineData("percent", 400, 8, -9.0)]
    [InlineData("1 to 5", 200, 3, 9.0)]
    [InlineData("1 to 5", 200, 6, -1.0)]
    [InlineData("1 to 5", 200, 5, 8.0, 9.0)]
    [InlineData("1 to 5", 200, 5, 77.0, 88.0, 99.0)]
    [InlineData("1 to 7", 300, 10, 9.0)]
    [InlineData("binary", 100, 4, 9.0)]
    public void CodesAreFoundAndCounted(string law, int rows, int each, params double[] codes)
    {
        double[] cells = Column(law, rows);
        Assert.Empty(FarValues.In(cells));
        cells[^1] = double.NaN;
        foreach ((int index, double code) in codes.Index())
        {
            cells.AsSpan(index * each, each).Fill(code);
        }

        Assert.Equal(codes.Select(code => new Tally(code, each)), FarValues.In(cells));
    }

    [Theory]
    [InlineData(0.0, 999.0)]
    [InlineData(-2.0, -1.0, 1.0, 2.0)]
    [InlineData(0.0, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0)]
    [InlineData(0.0, 0.0, 0.0, 38.0, 39.0, 40.0, 41.0)]
    [InlineData(double.NaN)]
    public void LevelsOfADesignAreNoCodes(params double[] levels) =>
        Assert.Empty(FarValues.In([.. Enumerable.Range(0, 280).Select(row => levels[row % levels.Length])]));

    [Fact]
    public void ARareTopCategoryIsNoCode() =>
        Assert.Empty(
            FarValues.In([
                .. new[] { 130, 30, 16, 8, 3, 0, 8 }.SelectMany(
                    (count, level) => Enumerable.Repeat(level + 1.0, count)
                ),
            ])
        );

    [Fact]
    public void OneCellIsACodeOnlyIfAnotherColumnHasItToo()
    {
        static Tally[] With(double cell) => FarValues.In([cell, .. Column("normal", 100)]);
        Assert.Null(FarValues.Describe([("a", With(999)), ("b", With(-99))]));
        Assert.Null(FarValues.Describe([("a", With(640)), ("b", With(640))]));
        Assert.Equal(["a", "c"], FarValues.Describe([("a", With(999)), ("b", With(50)), ("c", With(999))])!.Columns);
    }

    private static double[] Column(string law, int rows)
    {
        var random = new Random(1);
        double Cell() =>
            law switch
            {
                "normal" => Math.Round(Normal.Sample(random, 50, 10)),
                "height" => Normal.Sample(random, 170, 10),
                "skewed" => LogNormal.Sample(random, 0, 1),
                "mostly zero" => random.Next(5) == 0 ? Normal.Sample(random, 40, 3) : 0,
                "percent" => random.Next(101),
                "1 to 5" => random.Next(1, 6),
                "1 to 7" => random.Next(1, 8),
                _ => random.Next(2),
            };
        return [.. Enumerable.Range(0, rows).Select(_ => Cell())];
    }
}
