using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>
/// Units in which K is near the identity. A chain runs in them: that changes no probability, and no product overflows.
/// </summary>
internal sealed class ChainUnits
{
    private readonly double[] scales;

    /// <summary>The prior applies to the columns divided by their units, and the variances are in those units too.</summary>
    public ChainUnits(Variables variables, double[] units, Func<int, double> variance)
    {
        scales = [.. units.Select((_, i) => Math.Sqrt(variance(i)))];
        Factors = [.. scales.Select((scale, i) => 1 / (scale * units[i]))];
        if (Array.FindIndex(Factors, factor => factor is not (> 1e-150 and < 1e150)) is >= 0 and int bad)
        {
            throw GgmException.Invalid(
                $"The precision of '{variables.Names[bad]}' would overflow. Change its units or `inv_scale`."
            );
        }
    }

    /// <summary>They take a value from the data's units to the chain's, and K from the chain's to the data's.</summary>
    public double[] Factors { get; }

    /// <summary>A matrix like a covariance, from the prior's units.</summary>
    public Matrix Convert(Func<int, int, double> entry) =>
        Matrix.Of(scales.Length, scales.Length, (i, j) => entry(i, j) / (scales[i] * scales[j]));

    /// <summary>The same in the matrix's own storage.</summary>
    public Matrix ConvertInPlace(Matrix matrix)
    {
        for (int i = 0; i < scales.Length; i++)
        {
            Crew.ThrowIfCancelled();
            Span<double> row = matrix.Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] /= scales[i] * scales[j];
            }
        }

        return matrix;
    }
}
