namespace GgmCore.Numerics;

/// <summary>The Cholesky factor L of a tridiagonal matrix that has one value all along the side of its diagonal.</summary>
internal sealed class Tridiagonal(int size)
{
    private readonly double[] inversePivots = new double[size];
    private double side;

    /// <summary>Returns the matrix's log determinant.</summary>
    public double Factor(ReadOnlySpan<double> diagonal, double adjacent)
    {
        (side, double below, double logDeterminant) = (adjacent, 0, 0);
        for (int k = 0; k < size; k++)
        {
            double square = diagonal[k] - (below * below);
            inversePivots[k] = 1 / Math.Sqrt(square);
            (below, logDeterminant) = (side * inversePivots[k], logDeterminant + Math.Log(square));
        }

        return logDeterminant;
    }

    /// <summary>x becomes L^-1 x.</summary>
    public void SolveLower(Span<double> x)
    {
        for (int k = 0; k < size; k++)
        {
            x[k] = (x[k] - (k > 0 ? side * inversePivots[k - 1] * x[k - 1] : 0)) * inversePivots[k];
        }
    }

    /// <summary>x becomes L'^-1 x.</summary>
    public void SolveUpper(Span<double> x)
    {
        for (int k = size - 1; k >= 0; k--)
        {
            x[k] = (x[k] - (k < size - 1 ? side * inversePivots[k] * x[k + 1] : 0)) * inversePivots[k];
        }
    }
}
