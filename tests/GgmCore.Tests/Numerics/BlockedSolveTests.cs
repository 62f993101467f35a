using GgmCore.Numerics;
using GgmCore.Tests.GWishart.Steps;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.Numerics;

/// <summary>The sizes leave partial sixes and bands, and pass the depth of a strip.</summary>
public class BlockedSolveTests
{
    private readonly RandomStream random = new(1);

    public static TheoryData<int> Sizes => [1, 6, 13, 48, 101, 301];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ColumnsAreSolvedAsByTheReference(int size)
    {
        (Matrix factor, Matrix columns) = (Covariance(size), Examples.Normals(size, 43, random));
        Matrix<double> expected = Whole(factor).Solve(Whole(columns));
        Cholesky.Factor(factor, size);
        Cholesky.SolveLower(factor, columns);
        Cholesky.SolveUpper(factor, columns);
        Assert.InRange((expected - Whole(columns)).FrobeniusNorm(), 0, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ARootInPlaceLeavesTheCovarianceAsItWas(int size)
    {
        (Matrix covariance, Matrix normals, Matrix product) = (
            Covariance(size),
            Examples.Normals(size, 7, random),
            new(7, size)
        );
        Matrix<double> before = StepProblem.Dense(covariance);
        new CovarianceRoot(size).Multiply(covariance, normals, product);
        Assert.Equal(before, StepProblem.Dense(covariance));
        Assert.InRange(
            ((before.Cholesky().Factor * Whole(normals)).Transpose() - Whole(product)).FrobeniusNorm(),
            0,
            1e-9
        );
    }

    private static Matrix<double> Whole(Matrix matrix) =>
        Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    private Matrix Covariance(int size)
    {
        Matrix rows = Examples.Normals(size + 20, size, random);
        return CrossProducts.Of(rows.Rows, size, (row, j) => rows[row, j]);
    }
}
