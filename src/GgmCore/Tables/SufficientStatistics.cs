using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>
/// All that complete Gaussian data say. The scatter is that of the columns divided by their units, and has
/// <see cref="Df"/> degrees of freedom. A mean that the input does not tell is NaN.
/// </summary>
internal sealed record SufficientStatistics(
    Variables Variables,
    Matrix Scatter,
    double Df,
    double N,
    double[] Mean,
    double[] Units
)
{
    /// <summary>The share by which a given matrix's correlations were shrunk, because rounding had made it indefinite.</summary>
    public double Shrinkage { get; init; }

    public static SufficientStatistics FromData(Table table, Scaling scaling)
    {
        // Centring again removes what rounding left of a large mean.
        RowProducts rows = RowProducts.OfCompleteRows(
            table,
            scaling.Origins,
            [.. scaling.Units.Select(unit => 1 / unit)]
        );
        return new(
            table.Variables,
            rows.IntoScatter(scaling.Center),
            table.Rows - (scaling.Center ? 1 : 0),
            table.Rows,
            scaling.Origins,
            scaling.Units
        );
    }

    /// <summary>The count of rows is the input `n`, unless one is given here.</summary>
    public static SufficientStatistics FromCovariance(Inputs inputs, bool standardize, double? rows = null)
    {
        (Variables variables, Matrix cov, double shrinkage) = PublishedMatrix.Read(inputs, "cov");
        double n = Inputs.RequireWhole("n", rows ?? inputs.Number("n"), 2, 1_000_000_000)
            ?? throw GgmException.Invalid("`cov` needs `n`, the number of rows behind it.");
        double[] sds = [.. variables.Names.Select((_, i) => Math.Sqrt(cov[i, i]))];
        if (Array.FindIndex(sds, sd => sd is < ColumnScale.SmallestSd or > ColumnScale.LargestSd) is >= 0 and int bad)
        {
            throw GgmException.Invalid(
                $"In `cov`, '{variables.Names[bad]}' has a variance of {cov[bad, bad]}: it is constant, or its units are extreme."
            );
        }

        double[] units = [.. sds.Select(sd => standardize ? sd : 1)];
        Matrix scatter = Matrix.Of(cov.Rows, cov.Rows, (i, j) => cov[i, j] / (units[i] * units[j]) * (n - 1));
        return new(variables, scatter, n - 1, n, [.. sds.Select(_ => double.NaN)], units) { Shrinkage = shrinkage };
    }

    public static SufficientStatistics FromScatter(Inputs inputs)
    {
        (Variables variables, Matrix scatter, double shrinkage) = PublishedMatrix.Read(inputs, "scatter");
        double n = inputs.Number("n") ?? throw GgmException.Invalid("`scatter` needs `n`, its degrees of freedom.");
        return n is >= 0 and <= 1e12
            ? new(
                variables,
                scatter,
                n,
                n,
                [.. variables.Names.Select(_ => double.NaN)],
                [.. variables.Names.Select(_ => 1.0)]
            )
            {
                Shrinkage = shrinkage,
            }
            : throw GgmException.Invalid($"`n` must be from 0 to 1e12, was {n}.");
    }
}
