using GgmCore.Exchange;
using GgmCore.Numerics;
using static GgmCore.Tests.Models.Tables.TableExamples;

namespace GgmCore.Tests.Models.Tables;

public class HardNumberTests
{
    public static TheoryData<string, double> Models =>
        new()
        {
            { "gaussian", 0 },
            { "gaussian", 0.15 },
            { "copula", 0.15 },
        };

    [Theory]
    [MemberData(nameof(Models))]
    public void ACopiedColumnIsNamed(string type, double hidden)
    {
        Matrix table = Chain(100, 4);
        Outcome fit = table.With(3, i => 5 - (2 * table[i, 1])).Hide(hidden).FitBriefly(("type", type));
        fit.AssertSound();
        Assert.Contains("collinear: 'V4' is determined by 'V2'.", fit.Notice("collinear"));
        Assert.InRange(fit["partial_cor"][1, 3], -1, -0.9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void ASumIsNamedWithItsTermsEvenInSinglePrecision(double hidden)
    {
        Matrix table = Chain(100, 5);
        Outcome fit = table.With(4, i => (float)(table[i, 0] + table[i, 2])).Hide(hidden).FitBriefly();
        fit.AssertSound();
        Assert.Contains("'V5' is determined by 'V1' and 'V3'.", fit.Notice("collinear"));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void WithFarMoreColumnsThanRowsOnlyCopiesAreCollinear(string type, double hidden)
    {
        Matrix table = Chain(14, 80);
        Outcome Fit(Matrix given) => given.Hide(hidden).Fit(("type", type), ("iter", 20), ("warmup", 20));
        Outcome fit = Fit(table);
        fit.AssertSound();
        Assert.DoesNotContain("collinear", fit.Notices);
        Assert.Contains(": 'V80' is determined by 'V71'.", Fit(table.With(79, i => table[i, 70])).Notice("collinear"));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void NearlyPerfectCorrelationsAreFittedAndNotTakenForExact(string type, double hidden)
    {
        Outcome fit = Chain(300, 4, correlation: 0.9999).Hide(hidden).FitBriefly(("type", type));
        fit.AssertSound();
        Assert.DoesNotContain("is determined", fit.Notice("collinear"));
        Assert.InRange(fit["covariance"][0, 1] / Math.Sqrt(fit["covariance"][0, 0] * fit["covariance"][1, 1]), 0.99, 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void UnitsAndLargeMeansChangeOnlyTheUnitsOfTheResults(double hidden)
    {
        (double[] units, double[] origins) = ([1e-100, 1e100, 1e-3], [0, 1e101, 1e9]);
        Matrix table = Chain(100, 3).Hide(hidden);
        Outcome plain = table.Fit(("iter", 4000)),
            fit = table.Map((z, j) => origins[j] + (units[j] * z)).Fit(("iter", 4000));
        Assert.Empty(fit.Notices);
        for (int j = 0; j < 3; j++)
        {
            // Posterior sds are at most 0.2 of these scales, and each fit has over 2,000 effective draws.
            MonteCarlo.AssertNear(
                plain["mean"].Items[j],
                (fit["mean"].Items[j] - origins[j]) / units[j],
                0.004,
                "mean"
            );
            MonteCarlo.AssertNear(
                1,
                fit["precision"][j, j] * units[j] * units[j] / plain["precision"][j, j],
                0.006,
                "precision"
            );
            MonteCarlo.AssertNear(plain["partial_cor"][j, 1], fit["partial_cor"][j, 1], 0.004, "partial correlation");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void CopiesInHugeUnitsAreBeyondDoublePrecision(double hidden)
    {
        Matrix table = Chain(50, 3).Map((z, _) => 1e10 * z),
            copied = table.With(2, i => table[i, 0]).Hide(hidden);
        GgmException failure = Assert.Throws<GgmException>(() => copied.Fit(("standardize", false)));
        Assert.Equal(FailureKind.Numerical, failure.Kind);
        Assert.Contains("beyond double precision: 'V3' is determined by 'V1'", failure.Message);
        copied.FitBriefly(("standardize", false), ("graph", new Matrix(3))).AssertSound();
    }

    [Fact]
    public void AChainThatBreaksDownNamesTheColumns()
    {
        // Thousands of equal ranks put the latent correlation nearer to 1 than the sampler can follow.
        Matrix table = Chain(20_000, 3);
        GgmException failure = Assert.Throws<GgmException>(() =>
            table.With(2, i => Math.Exp(table[i, 0])).Fit(("type", "copula"))
        );
        Assert.Contains("beyond double precision: 'V1' and 'V3' are collinear", failure.Message);
    }

    [Fact]
    public void CopiesJustWithinDoublePrecisionHaveTheWishartMean()
    {
        // U is s everywhere, so the diagonal of (df + n + 1) (I + U)^-1 is half of df + n + 1.
        Matrix table = Matrix.Of(100, 2, (i, _) => i % 2 == 0 ? 3000 : -3000);
        Outcome fit = table.Fit(("standardize", false), ("center", false), ("iter", 4000));
        MonteCarlo.AssertMean(52, Engine.Run("draws", fit.Stored())["draws"].Items[..8000], "precision");
    }

    [Fact]
    public void AFitThatCannotFitInMemoryIsRefusedFromItsShape()
    {
        GgmException failure = Assert.Throws<GgmException>(() => Chain(3, 10_000).Fit(("chains", 1000)));
        Assert.Equal(FailureKind.OutOfMemory, failure.Kind);
        Assert.Contains("10,000 variables with 1,000 chains needs about 10,013.0 GB", failure.Message);
        Assert.Contains("1 to 30,000 columns", Engine.Refusal("fit", ("data", Chain(3, 30_001))));
    }
}
