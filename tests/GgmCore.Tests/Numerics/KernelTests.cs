using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using Reference = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace GgmCore.Tests.Numerics;

public class KernelTests
{
    public static TheoryData<int> Sizes => [1, 2, 7, 8, 9, 17, 24, 33, 47, 56, 64, 65, 128, 275];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void VectorKernelsAgreeWithScalarLoops(int size)
    {
        var random = new RandomStream(size);
        Matrix rows = Examples.Normals(6, size, random),
            result = new(3, size);
        double[] weights = [0.5, -2, 3];
        int[] chosen = [4, 0, 2];
        RowCombination.Subtract(
            ref result[0, 0],
            ref rows[5, 0],
            1.5,
            new(weights),
            rows.From(1, 0),
            3,
            Kernels.Pad(size)
        );
        RowCombination.Sum(ref result[1, 0], new(weights), new ChosenRows(rows, chosen), 3, Kernels.Pad(size));
        Kernels.AddScaled(result.Row(2), 3, rows.Row(0));
        Kernels.Scale(result.Row(2), -2);
        for (int k = 0; k < size; k++)
        {
            Assert.Equal(
                1.5 * (rows[5, k] - Enumerable.Range(0, 3).Sum(m => weights[m] * rows[m + 1, k])),
                result[0, k],
                1e-12
            );
            Assert.Equal(Enumerable.Range(0, 3).Sum(m => weights[m] * rows[chosen[m], k]), result[1, k], 1e-12);
            Assert.Equal(-6 * rows[0, k], result[2, k], 1e-12);
        }

        Assert.Equal(
            Enumerable.Range(0, size).Sum(k => rows[0, k] * rows[1, k]),
            Kernels.Dot(rows.Row(0), rows.Row(1)),
            1e-11
        );
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void CholeskyAgreesWithMathNet(int size)
    {
        Matrix matrix = Examples.PositiveDefinite(size, new RandomStream(size)),
            inverse = Cholesky.Inverse(matrix);
        Reference reference = Reference.Build.Dense(size, size, (i, j) => matrix[i, j]);
        Reference lower = reference.Cholesky().Factor,
            referenceInverse = reference.Inverse();
        double[] solved = new double[size];
        solved[0] = 1;

        Assert.True(Cholesky.TryFactor(matrix, size));
        Cholesky.SolveLower(matrix, solved);
        Cholesky.SolveUpper(matrix, solved);

        Assert.Equal(reference.Cholesky().DeterminantLn, Cholesky.LogDeterminant(matrix, size), 1e-10);
        Assert.True((Reference.Build.Dense(size, size, (i, j) => matrix[j, i]) - lower).FrobeniusNorm() < 1e-11);
        Assert.True(
            (Reference.Build.Dense(size, size, (i, j) => inverse[i, j]) - referenceInverse).FrobeniusNorm() < 1e-11
        );
        Assert.All(solved, (entry, k) => Assert.Equal(referenceInverse[k, 0], entry, 1e-11));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void CrossProductsAgreeWithScalarLoops(int size)
    {
        var random = new RandomStream(size);
        Matrix left = Examples.Normals(70, size, random),
            right = Examples.Normals(70, size, random),
            sums = Matrix.Identity(size);
        CrossProducts.AddLower(sums, left, right, 70);
        Assert.All(Pairs.WithDiagonal(size), at =>
            Assert.Equal(
                (at.First == at.Second ? 1 : 0)
                    + Enumerable.Range(0, 70).Sum(m => left[m, at.Second] * right[m, at.First]),
                sums[at.Second, at.First],
                1e-12
            )
        );
    }

    [Fact]
    public void TheShortLogarithmIsExactToRounding() =>
        Assert.All(Enumerable.Range(-200, 401), k =>
            Assert.Equal(Math.Log(1 + (k / 1024.0)), Logarithm.OfOnePlus(k / 1024.0), 1e-16)
        );

    [Fact]
    public void TheVectorExponentialAgreesWithTheScalarOne()
    {
        for (double x = -400; x < 400; x += 0.0137)
        {
            Assert.Equal(1, VectorExp.Within(Vector512.Create(x), 300)[3] / Math.Exp(Math.Clamp(x, -300, 300)), 1e-12);
        }
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(double.NaN)]
    public void CholeskyReportsAMatrixThatIsNotPositiveDefinite(double offDiagonal) =>
        Assert.False(Cholesky.TryFactor(Matrix.Of(3, 3, (i, j) => i == j ? 1 : offDiagonal), 3));
}
