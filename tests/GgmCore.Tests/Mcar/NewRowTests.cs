using GgmCore.Models.Counts;
using GgmCore.Numerics;
using static GgmCore.Tests.Mcar.GroupedMap;

namespace GgmCore.Tests.Mcar;

public class NewRowTests
{
    private static readonly Lazy<Outcome> Grouped = new(() =>
        Engine.Run("mcar", Inputs(CountFamily.Poisson, Draw(CountFamily.Poisson)))
    );

    private static readonly Row[] New = [new(4, "a", 7, 0, 100), new(30, "a", -1, 0, 2)];

    [Fact]
    public void ANewRowKeepsItsRegionsEffect()
    {
        Outcome fit = Grouped.Value,
            predicted = Engine.Run("predict", [.. fit.Stored(), .. Columns(CountFamily.Poisson, New, "newdata.")]);
        (double[][] coefficients, double[][] effects) = (DrawsOf(fit, "coef"), DrawsOf(fit, "spatial_term"));
        foreach ((int k, Row row) in New.Index())
        {
            double rate = effects[row.Region]
                .Select(
                    (effect, draw) => Math.Exp(effect + coefficients[0][draw] + (row.Group * coefficients[1][draw]))
                )
                .Average();
            Assert.Equal(row.Size * rate, predicted["mean"].Items[k], 1e-8);
        }
    }

    [Theory]
    [InlineData("response", false)]
    [InlineData("rate", false)]
    [InlineData("response", true)]
    public void TheFitsOwnRowsAsNewDataGiveItsPredictions(string type, bool noise)
    {
        Outcome fit = Engine.Run("mcar", McarExamples.Mixed(("noise", noise)));
        (string, object)[] call = [.. fit.Stored(), ("type", type)];
        (string, object)[] rows =
        [
            ("newdata.region", fit.Texts("rate:0")),
            ("newdata.x", McarExamples.Covariate()),
            ("newdata.x:1", new[] { "x" }),
            ("newdata.exposure", 40),
            ("newdata.trials", 50),
        ];
        Outcome own = Engine.Run("predict", call),
            again = Engine.Run("predict", [.. call, .. rows]);
        foreach (string part in new[] { "mean", "sd", "lower", "upper" })
        {
            Assert.Equal(own[part].Items, again[part].Items, (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void BadNewRowsAreRefused()
    {
        string Refusal(string without, params (string, object)[] more) =>
            Engine.Refusal(
                "predict",
                [
                    .. Grouped.Value.Stored(),
                    .. Columns(CountFamily.Poisson, New, "newdata.")
                        .Where(input => input.Item1 != $"newdata.{without}"),
                    .. more,
                ]
            );
        Assert.Contains("need their `exposure`", Refusal("exposure"));
        Assert.Contains("need each row's `outcome`", Refusal("outcome"));
        Assert.Contains("need each row's `region`", Refusal("region"));
        Assert.Contains("no region 'x'", Refusal("", ("newdata.region", new[] { "r01", "x" })));
        Assert.Contains("no outcome 'b'", Refusal("", ("newdata.outcome", new[] { "a", "b" })));
        Assert.Contains("covariate 'group'", Refusal("", ("newdata.x:1", new[] { "other" })));
        Assert.Contains("has 3 rows", Refusal("", ("newdata.x", new Matrix(3, 1))));
        Assert.Contains(
            "missing for row 2",
            Refusal(
                "",
                (
                    "newdata.x",
                    new[,]
                    {
                        { 1 },
                        { double.NaN },
                    }
                )
            )
        );
        Assert.Contains("must not be negative", Refusal("", ("newdata.exposure", -1)));
        Assert.Contains("no input `newdata.exposur`", Refusal("", ("newdata.exposur", 1)));
    }
}
