using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tests.Inference;

public class DamagedFitTests
{
    private static readonly Outcome Fit = Engine.Run(
        "matrix",
        ("data", Value.Numbers((double[])Examples.Normals(8, 9, new RandomStream(1)).ToValue().Items, 8, 3, 3)),
        ("iter", 10),
        ("warmup", 5),
        ("chains", 2),
        ("seed", 1)
    );

    [Theory]
    [InlineData("prob", double.NaN)]
    [InlineData("prob", 2)]
    [InlineData("prior_prob", -1)]
    [InlineData("partial_cor", double.NaN)]
    [InlineData("partial_cor", double.PositiveInfinity)]
    public void AnImpossibleFigureForAnEdgeIsRefused(string column, double figure) =>
        Assert.Contains(
            $"damaged: `stored.{column}`",
            Engine.Refusal("layout", [.. Fit.Stored("col."), ($"stored.{column}", new[] { figure, figure, figure })])
        );

    [Fact]
    public void AGraphThatHasLostAChainIsRefused() =>
        Assert.Contains(
            "damaged",
            Engine.Refusal("traces", [.. Fit.Stored().Where(part => part.Item1 != "col.stored.precision_draws_2")])
        );
}
