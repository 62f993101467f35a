using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;

namespace GgmCore.Tests.Mcar;

public class TextCovariateTests
{
    private static readonly string[] Soils =
    [
        .. Enumerable
            .Range(0, 12)
            .Select(region =>
                (region % 3) switch
                {
                    0 => "sand",
                    1 => "clay",
                    _ => "loam",
                }
            ),
    ];

    [Fact]
    public void TextGivesAMapTheTermsThatItGivesATable()
    {
        Outcome map = Problems.Fit("mcar_car", ("x", Column(Soils)), ("seed", 1), Label("x")),
            table = Engine.Run(
                "fit",
                ("data", Problems.Data(12, 2)),
                ("covariates", new Matrix(12, 1)),
                ("covariates.kinds", "text"),
                ("covariates.text.0", Soils),
                Label("covariates"),
                ("iter", 20)
            );

        Assert.Equal(["(Intercept)", "soilloam", "soilsand"], map.Texts("coef:0"));
        Assert.Equal(table.Texts("coef:0"), map.Texts("coef:0"));
    }

    [Fact]
    public void TextIsFittedAsItsIndicators()
    {
        Matrix indicators = Matrix.Of(12, 2, (row, k) => Soils[row] == (k == 0 ? "loam" : "sand") ? 1 : 0);

        Assert.Equal(
            Problems.Fit("mcar_car", ("x", indicators), ("seed", 1))["coef"].Items,
            Problems.Fit("mcar_car", ("x", Column(Soils)), ("seed", 1))["coef"].Items
        );
    }

    [Theory]
    [InlineData("n/a", "mixes numbers with 'n/a'")]
    [InlineData("9,5", "text with 12 values in 12 rows")]
    [InlineData("", "is missing for")]
    public void NumbersThatWereReadAsTextAreRefused(string odd, string cause)
    {
        (string task, (string, object)[] inputs) = Problems.Call(
            "mcar_car",
            ("x", Column([odd, .. Enumerable.Range(1, 11).Select(k => $"{k},25")]))
        );

        Assert.Contains(cause, Engine.Refusal(task, inputs));
    }

    private static Value Column(string[] texts) => new(ValueKind.Text, [texts.Length, 1], texts);

    private static (string, object) Label(string input) => ($"{input}:1", new[] { "soil" });
}
