using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace GgmCore.Numerics;

/// <summary>The sum of many logarithms, for one logarithm: the factors' fractions are multiplied, and their exponents added.</summary>
internal struct LogProduct()
{
    private const long FractionBits = (1L << 52) - 1;

    private Vector512<double> fractions = Vector512<double>.One;
    private Vector512<long> exponents;

    public readonly double Value
    {
        get
        {
            Vector256<double> four = fractions.GetLower() * fractions.GetUpper();
            Vector128<double> two = four.GetLower() * four.GetUpper();
            return Math.Log(two[0] * two[1]) + (Constants.Ln2 * Vector512.Sum(exponents));
        }
    }

    /// <summary>The factors must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(Vector512<double> factors)
    {
        Vector512<long> bits = (fractions * factors).AsInt64();
        exponents += (bits >>> 52) - Vector512.Create(1023L);
        fractions = (bits & Vector512.Create(FractionBits)).AsDouble() | Vector512<double>.One;
    }
}
