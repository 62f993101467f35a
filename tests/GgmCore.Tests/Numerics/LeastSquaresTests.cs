using GgmCore.Numerics;
using MathNet.Numerics.LinearRegression;

namespace GgmCore.Tests.Numerics;

public class LeastSquaresTests
{
    private readonly Matrix columns = Examples.Normals(4, 30, new RandomStream(1));

    [Fact]
    public void ItAgreesWithMathNet()
    {
        double[][] rows =
        [
            .. Enumerable.Range(0, 30).Select(row => new[] { columns[0, row], columns[1, row], columns[2, row] }),
        ];
        double[] values = [.. columns.Row(3)],
            expected = MultipleRegression.QR(rows, values);

        (double[] coefficients, double[] residuals) = OfFirstThree().Fit(values);

        Assert.Equal(expected, coefficients, AreClose);
        Assert.Equal(values.Zip(rows, (value, row) => value - Kernels.Dot(row, expected)), residuals, AreClose);
    }

    [Fact]
    public void ACombinationIsRefusedAndItsTermsAreNamed()
    {
        LeastSquares regression = OfFirstThree();
        double[] combination = [.. columns.Row(0)];
        Kernels.AddScaled(combination, -3, columns.Row(2));

        Assert.False(regression.TryAdd(combination, 1e-10));
        Assert.Equal([0, 2], regression.Involved(combination, 1e-8));
    }

    private static bool AreClose(double first, double second) => Math.Abs(first - second) < 1e-12;

    private LeastSquares OfFirstThree()
    {
        var regression = new LeastSquares();
        Assert.All([0, 1, 2], k => Assert.True(regression.TryAdd(columns.Row(k), 1e-10)));
        return regression;
    }
}
