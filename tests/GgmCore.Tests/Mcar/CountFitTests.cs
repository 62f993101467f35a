using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Mcar;

/// <summary>Counts that their model does not fit, and rates that the data hardly bound.</summary>
public class CountFitTests
{
    private const int Regions = 200;

    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData(0.0, null)]
    [InlineData(0.4, "overdispersion")]
    public void RowsThatVaryBeyondTheirRegionsRateAreReported(double sd, string? kind)
    {
        Outcome fit = Fit(
            Matrix.Of(4 * Regions, 1, (_, _) => Poisson.Sample(random, 20 * Math.Exp(sd * random.Normal()))),
            ("region", Ids(4 * Regions)),
            ("repeated", true)
        );

        Assert.Equal(kind is null ? [] : [kind], fit.Texts("findings/kind"));
    }

    [Theory]
    [InlineData(8, 0.2, "excess_zeros")]
    [InlineData(8, 0.0, null)]
    [InlineData(0.3, 0.0, null)]
    public void RegionsThatDoNotReportAreToldFromARareDisease(double mean, double silent, string? kind)
    {
        Outcome fit = Fit(
            Matrix.Of(Regions, 1, (_, _) => random.Uniform() < silent ? 0 : Poisson.Sample(random, mean))
        );

        Assert.Equal(kind is null ? [] : [kind], fit.Texts("findings/kind"));
    }

    [Fact]
    public void NoRateIsAboveItsOwnInterval()
    {
        // The last region is an island without a count.
        Outcome fit = Engine.Run("mcar", ("y", Matrix.Of(25, 1, (row, _) => row == 24 ? double.NaN
                    : row % 8 == 0 ? 1
                    : 0)), ("neighbours", Graph.Of(25, (i, j) => j == i + 1 && j < 24)), ("family", "poisson"), ("seed", 1));
        Outcome predicted = Engine.Run("predict", [.. fit.Stored(), ("type", "rate")]);

        Assert.Contains("median_rate", fit.Notices);
        Assert.All(fit["rate"].Items.Zip(fit["rate_upper"].Items), pair => Assert.True(pair.First <= pair.Second));
        Assert.Equal(fit["rate"][24, 0], fit["fitted"][24, 0]);
        Assert.Equal(fit["rate"][24, 0], predicted["mean"][24, 0], 1e-9);
    }

    [Fact]
    public void TheOrderOfRepeatedRowsChangesNoDraw()
    {
        Outcome Ordered(Func<int, int> place) =>
            Fit(
                Matrix.Of(3 * Regions, 1, (row, _) => place(row) * place(row) % 13),
                ("x", Matrix.Of(3 * Regions, 1, (row, _) => Math.Sin(place(row)))),
                ("region", Enumerable.Range(0, 3 * Regions).Select(row => $"r{place(row) % Regions}").ToArray()),
                ("repeated", true)
            );

        (Outcome plain, Outcome reversed) = (Ordered(row => row), Ordered(row => (3 * Regions) - 1 - row));

        Assert.Equal(plain["coef"].Items, reversed["coef"].Items);
        Assert.Equal(plain["fitted"].Items, Enumerable.Reverse(reversed["fitted"].Items));
    }

    [Fact]
    public void OtherDataAreNamedBeforeTheEstimateThatFollowsFromThem()
    {
        Outcome first = Problems.Fit("mcar_learned", ("seed", 1)),
            other = Problems.Fit("mcar_learned", ("seed", 2), ("y", Matrix.Of(12, 2, (i, j) => (3 * i) + j)));

        Assert.EndsWith("`y` differs.", Engine.Refusal("combine", Problems.Numbered(first, other)));
    }

    /// <summary>Reading the model would end with the pilot, and refuse nothing.</summary>
    [Fact]
    public void ARunThatCannotBeIsRefusedBeforeThePilot()
    {
        (_, (string, object)[] inputs) = Problems.Call(
            "mcar_learned",
            ("iter", 1e9),
            ("chains", 1000),
            ("max_draws_mb", 1e12)
        );

        GgmException refusal = Assert.Throws<GgmException>(() =>
            GgmCore.Models.Mcar.Model.McarModel.Read(Engine.RequestOf(inputs))
        );

        Assert.Equal(FailureKind.OutOfMemory, refusal.Kind);
    }

    private static string[] Ids(int rows) => [.. Enumerable.Range(0, rows).Select(row => $"r{row % Regions}")];

    private static Outcome Fit(Matrix counts, params (string, object)[] options) =>
        Engine.Run(
            "mcar",
            [
                ("y", counts),
                ("neighbours", Examples.Cycle(Regions)),
                .. options.Length == 0 ? [] : new (string, object)[] { ("neighbours:0", Ids(Regions)) },
                ("family", "poisson"),
                ("spatial", "car"),
                ("noise", true),
                ("chains", 1),
                ("iter", 300),
                ("warmup", 300),
                ("seed", 1),
                .. options,
            ]
        );
}
