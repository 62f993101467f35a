using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>Reads from a matrix's entries how they were rounded: to decimal places, or to significant digits.</summary>
internal static class PrintedDigits
{
    /// <summary>More digits than these cannot be told from single precision.</summary>
    private const int MostDigits = 6;

    /// <summary>Half the last place of a correlation with one decimal. Round numbers beyond that were made up, not rounded.</summary>
    private const double LargestError = 0.05;

    /// <summary>The most by which rounding can have moved each correlation. Covariances may be made from rounded correlations.</summary>
    public static Matrix LargestErrors(Matrix matrix, Matrix correlations)
    {
        int size = matrix.Rows;
        Func<double, double> ofEntry = HalfPlace(matrix);
        Func<double, double> ofCorrelation = HalfPlace(correlations);
        bool unitDiagonal = Enumerable.Range(0, size).All(k => matrix[k, k] == 1);
        double Own(int i, int j) => ofEntry(matrix[i, j]) / Math.Sqrt(matrix[i, i]) / Math.Sqrt(matrix[j, j]);
        return Matrix.Of(size, size, (i, j) =>
            (i == j && unitDiagonal) || !(matrix[i, i] > 0 && matrix[j, j] > 0)
                ? 0
                : Math.Min(LargestError, Math.Max(Own(i, j), i == j ? 0 : ofCorrelation(correlations[i, j])))
        );
    }

    /// <summary>The finest place that any entry uses, and the most digits that any has, each bound an entry's error.</summary>
    private static Func<double, double> HalfPlace(Matrix matrix)
    {
        (double finest, int most) = (double.PositiveInfinity, 0);
        foreach ((int i, int j) in Pairs.WithDiagonal(matrix.Rows).Where(at => matrix[at.First, at.Second] != 0))
        {
            int digits = Digits(matrix[i, j]);
            (finest, most) = (Math.Min(finest, Place(matrix[i, j], digits)), Math.Max(most, digits));
        }

        return entry => Math.Max(finest, entry == 0 ? 0 : Place(entry, most)) / 2;
    }

    private static int Digits(double entry)
    {
        bool Suffice(int digits) =>
            Math.Abs(Math.IEEERemainder(entry, Place(entry, digits)))
            <= SquareInput.SinglePrecision / 10 * Math.Abs(entry);
        return Enumerable.Range(1, MostDigits).FirstOrDefault(Suffice, MostDigits + 1);
    }

    private static double Place(double entry, int digits) =>
        Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(entry) * (1 + SquareInput.SinglePrecision))) - digits + 1);
}
