using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Models.Options;

/// <summary>The effects of a factor of people are drawn when they are asked for.</summary>
public class ManyLevelsTests
{
    private const int Rows = 150,
        People = 30,
        Terms = People + 2;

    /// <summary>The factor stands between two numbers, one of which differs between people.</summary>
    private static readonly (string, object)[] Covariates =
    [
        (
            "covariates",
            Matrix.Of(Rows, 3, (row, k) =>
                new double[]
                {
                    (row % People) + (row * 7 % 11),
                    1 + ((row < People ? row : row * row % 149) % People),
                    row % 4,
                }[k]
            )
        ),
        ("covariates.kinds", Value.Texts(["numeric", "factor", "numeric"])),
    ];

    [Fact]
    public void TheirLawIsThatOfDrawsThatWereKept()
    {
        Matrix table = TableExamples.Chain(Rows, 2).Map((value, j) => 5 + (value * (1 + (9 * j))));
        Outcome fit = table.Fit([.. Covariates, ("iter", 20_000)]),
            kept = table.Fit([
                .. Covariates,
                ("iter", 20_000),
                ("seed", 2),
                ($"{Request.CorrectionPrefix}many_levels", false),
            ]);
        (double[][] drawn, double[][] reference) = (
            [.. fit.Draws("coef").Chunk(40_000)],
            [.. kept.Draws("coef").Chunk(40_000)]
        );
        double[] means = kept["coef"].Items,
            sds = kept["coef_sd"].Items;

        Assert.Equal(2 * Terms, drawn.Length);
        foreach (
            (int a, int b) in new[] { (5, 5), (5, 6), (5, 0), (5, 1), (30, 31), (5, Terms + 5), (Terms + 9, Terms + 9) }
        )
        {
            IEnumerable<double> Products(double[][] all) =>
                all[a].Zip(all[b], (x, y) => (x - means[a]) * (y - means[b]) / (sds[a] * sds[b]));

            // The recorded moments have an error of their own, as large as the reference's.
            MonteCarlo.AssertMean(
                Products(reference).Average(),
                Products(drawn),
                $"terms {a} and {b}",
                referenceError: Math.Sqrt(2 * 2 / 40_000.0)
            );
        }

        Assert.All(Enumerable.Range(0, means.Length), k =>
        {
            MonteCarlo.AssertNear(means[k], drawn[k].Average(), Math.Sqrt(3 / 40_000.0) * sds[k], $"mean {k}");
            MonteCarlo.AssertNear(
                kept["coefficients/upper"].Items[k],
                fit["coefficients/upper"].Items[k],
                3 * Math.Sqrt(2 / 40_000.0) * sds[k],
                $"limit {k}"
            );
        });
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("t")]
    [InlineData("copula")]
    public void TheFitKeepsNoneOfTheirDraws(string type)
    {
        (string, object)[] people = Inference.Saving.Problems.People(Rows, 5);
        Outcome fit = TableExamples.Chain(Rows, 2).Hide(0.05).FitBriefly([.. people, ("type", type)]);

        Assert.Equal(["coef[(Intercept),V1]", "coef[(Intercept),V2]"], fit.Texts("stored.coef_names"));
        Assert.Equal(2 * People * 400, fit.Draws("coef").Length);
        Assert.Equal(fit.Draws("coef"), fit.Draws("coef"));
        Assert.Equal(
            fit["coefficients/lower"].Items,
            Engine.Run("coefficients", fit.Stored())["coefficients/lower"].Items
        );
        Assert.All(Engine.Run("predict", fit.Stored())["sd"].Items, sd => Assert.InRange(sd, 0.1, 3));
    }
}
