using GgmCore.Exchange;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.LinearAlgebra;
using static GgmCore.Tests.Models.Checks.CheckExamples;
using static GgmCore.Tests.Models.Tables.TableExamples;

namespace GgmCore.Tests.Models.Checks;

public class PublishedMatrixTests
{
    /// <summary>Of fewer rows than columns, so that any rounding makes it indefinite.</summary>
    private static readonly Matrix Singular = SquareInput.Correlations(Chain(10, 20).Covariance());

    [Theory]
    [InlineData(true, double.NaN)]
    [InlineData(false, double.NaN)]
    [InlineData(true, 0)]
    [InlineData(false, 0)]
    public void OneTriangleIsMirrored(bool upper, double blank)
    {
        Matrix whole = Chain(50, 5).Covariance();
        Matrix triangle = Matrix.Of(5, 5, (i, j) => (upper ? i <= j : i >= j) ? whole[i, j] : blank);
        Assert.Equal(Read(whole).Matrix.ToValue().Items, Read(triangle).Matrix.ToValue().Items);
    }

    [Fact]
    public void AStrayGapOrZeroIsNoTriangle()
    {
        Matrix matrix = Chain(50, 3).Covariance();
        matrix[0, 2] = 0;
        Assert.Contains("must be symmetric", Refusal(matrix));
        Assert.Contains("entry [V1, V3] is NaN", Refusal(matrix.Hide((i, j) => i < j || (i, j) == (2, 0))));
        Assert.Contains("its diagonal is missing", Refusal(matrix.Hide((i, j) => i <= j)));
    }

    [Fact]
    public void SinglePrecisionIsFittedInSilence()
    {
        Matrix single = Matrix.Of(20, 20, (i, j) =>
            i < j ? float.BitIncrement((float)Singular[i, j]) : (float)Singular[i, j]
        );
        Assert.Empty(FindingsOf(("cov", single), ("n", 10)));
        Assert.All(Pairs.All(20), at =>
            Assert.Equal(Singular[at.First, at.Second], Read(single).Matrix[at.First, at.Second], 1e-5)
        );
    }

    [Theory]
    [InlineData("decimals")]
    [InlineData("single")]
    [InlineData("significant")]
    [InlineData("times sds")]
    public void RoundingIsUndoneWithAWarning(string how)
    {
        Matrix printed = Matrix.Of(20, 20, (i, j) => how switch
            {
                "decimals" => Math.Round(Singular[i, j], 2),
                "single" => (float)Math.Round(Singular[i, j], 2),
                "significant" => double.Parse($"{Singular[i, j] * Math.Exp(i + j):G3}"),
                _ => Math.Round(Singular[i, j], 2) * Math.Exp(i + j),
            });
        FindingsOf(("cov", printed), ("n", 10)).Only("rounded");
        PublishedMatrix read = Read(printed);
        Assert.InRange(read.Shrinkage, -LeastEigenvalue(printed) / 1.1, 0.03);
        Assert.InRange(LeastEigenvalue(read.Matrix), 1e-4, 0.005);
    }

    [Fact]
    public void WhatRoundingCannotExplainIsRefused()
    {
        Matrix lowered = Matrix.Of(20, 20, (i, j) => i == j ? 1 : Singular[i, j] * 1.005);
        Assert.Contains("pass the rows as `data`", Refusal(lowered));
        Assert.Contains("pass the rows as `data`", Refusal(lowered.Map((r, _) => Math.Round(r, 4))));
        Matrix mistyped = Matrix.Identity(50);
        mistyped.SetSymmetric(0, 1, 1.02);
        Assert.Contains("mistyped", Refusal(mistyped));
    }

    [Fact]
    public void ASingularMatrixIsAFindingOnlyWithMoreRowsThanVariables()
    {
        Matrix repaired = Matrix.Of(20, 20, (i, j) => Singular[i, j] + (i == j ? 5e-8 : 0));
        Assert.Contains("pass the rows", FindingsOf(("cov", repaired), ("n", 100)).Only("singular").Text);
        Assert.Contains("`cov` singular", FindingsOf(("cov", Singular), ("n", 100)).Only("collinear").Text);
        Assert.Empty(FindingsOf(("cov", repaired), ("n", 10)));
        Assert.All(Enumerable.Range(1, 100), seed =>
            Assert.Empty(FindingsOf(("cov", Chain(31, 30, seed: seed).Covariance()), ("n", 31)))
        );
    }

    [Fact]
    public void ARoundedMeanShowsInItsMatrix()
    {
        Matrix cov = Chain(200, 6).Ratings().Beside(row => Math.Round(row.Average(), 2)).Covariance();
        Assert.Equal("V7", FindingsOf(("cov", cov), ("n", 200)).Only("collinear").Columns[0]);
    }

    [Fact]
    public void AMatrixIsRefusedAsDataUnlessItsFitExists()
    {
        Matrix whole = SquareInput.Correlations(Chain(50, 5).Covariance());
        Matrix single = Matrix.Of(5, 5, (i, j) => whole[i, j] * (i < j ? 1 + 1e-7 : 1)),
            triangle = Matrix.Of(5, 5, (i, j) => i == j ? 1
                : i < j ? 0
                : whole[i, j]);
        Assert.All([single, triangle], matrix =>
        {
            Assert.Contains("Pass that as `cov`", Engine.Refusal("fit", ("data", matrix)));
            Assert.Equal(
                "ggm",
                FitInput.Read(new Request(Engine.RequestOf(("data", matrix)).Inputs) { IsRebuilding = true }).Name
            );
        });
    }

    private static PublishedMatrix Read(Matrix cov) =>
        PublishedMatrix.Read(Engine.RequestOf(("cov", cov)).Inputs, "cov");

    private static string Refusal(Matrix cov) => Engine.Refusal("fit", ("cov", cov), ("n", 100));

    private static double LeastEigenvalue(Matrix cov)
    {
        Matrix correlations = SquareInput.Correlations(cov);
        return CreateMatrix
            .Dense(cov.Rows, cov.Rows, (i, j) => correlations[i, j])
            .Evd(Symmetricity.Symmetric)
            .EigenValues.Min(value => value.Real);
    }
}
