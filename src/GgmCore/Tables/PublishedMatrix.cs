using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>A `cov` or `scatter` as it may have been printed or stored, made whole and positive semi-definite.</summary>
/// <param name="Variables">Its names.</param>
/// <param name="Matrix">Whole, and shrunk if need be.</param>
/// <param name="Shrinkage">The share by which the correlations were shrunk to undo printed rounding.</param>
internal sealed record PublishedMatrix(Variables Variables, Matrix Matrix, double Shrinkage)
{
    public const string PassTheRows = "pass the rows as `data`, gaps and all: missing values are drawn within the fit.";

    /// <summary>For the print. Nothing in a matrix tells how it was estimated.</summary>
    public const string Caveat =
        "`cov` is taken as Pearson correlations or covariances. Polychoric ones are noisier, and overstate the "
        + "evidence: for ratings, pass the rows with type = \"copula\".";

    /// <summary>Estimated networks are often stored with zeros there.</summary>
    public static GgmException ZeroDiagonal(string name) =>
        GgmException.Invalid(
            $"`{name}` is square with zeros on its diagonal, like an estimated network or an adjacency matrix. A network "
                + "does not hold the evidence for its edges: pass the rows as `data`, or their correlations as `cov`."
        );

    /// <summary>How far below zero double precision may leave an eigenvalue of a correlation matrix.</summary>
    private const double Negligible = 1e-8;

    /// <summary>Independent errors move an eigenvalue by up to twice the root of a row's summed variances. This adds a quarter.</summary>
    private const double Reach = 2.5;

    private const int Bisections = 12;

    public static PublishedMatrix Read(Inputs inputs, string name)
    {
        Variables variables = SquareInput.VariablesOf(inputs, name);
        Matrix matrix = SquareInput.ReadWholeOrTriangle(inputs, name, variables),
            correlations = SquareInput.Correlations(matrix);
        if (FirstBadPivot(correlations, Negligible) is not int bad)
        {
            return new(variables, matrix, 0);
        }

        int size = matrix.Rows;
        if (Enumerable.Range(0, size).All(k => matrix[k, k] == 0))
        {
            throw ZeroDiagonal(name);
        }

        double stored = Reach * SquareInput.SinglePrecision * Math.Sqrt(size);
        if (FirstBadPivot(correlations, stored) is null)
        {
            return new(variables, Shrink(matrix, LeastLift(correlations, stored)), 0);
        }

        Matrix errors = PrintedDigits.LargestErrors(matrix, correlations);
        double noise = Math.Sqrt(Enumerable.Range(0, size).Max(k => Kernels.Dot(errors.Row(k), errors.Row(k))) / 3);
        if (
            FirstBadPivot(correlations, Reach * noise) is not null
            || Pairs.All(size).Any(at => Math.Abs(correlations[at.First, at.Second]) > 1 + errors[at.First, at.Second])
        )
        {
            throw GgmException.Invalid(
                $"`{name}` must be positive semi-definite, but its block up to '{variables.Names[bad]}' is not, by more than "
                    + "rounding explains. Look for a mistyped entry. If the entries come from different sets of rows, or are "
                    + $"polychoric, do not repair the matrix, but {PassTheRows}"
            );
        }

        // A singular matrix would claim an exact relation, so one entry's rounding error is left as the least eigenvalue.
        double lift = LeastLift(correlations, Reach * noise) + (noise / Math.Sqrt(size));
        return new(variables, Shrink(matrix, lift), lift / (1 + lift));
    }

    private static int? FirstBadPivot(Matrix correlations, double lift) =>
        SquareInput.FirstBadPivot(
            Matrix.Of(correlations.Rows, correlations.Rows, (i, j) => correlations[i, j] + (i == j ? lift : 0))
        );

    /// <summary>Just over minus the least eigenvalue, from a lift that is known to be enough.</summary>
    private static double LeastLift(Matrix correlations, double enough)
    {
        double tooLittle = 0;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (tooLittle + enough) / 2;
            (tooLittle, enough) = FirstBadPivot(correlations, middle) is null ? (tooLittle, middle) : (middle, enough);
        }

        return enough;
    }

    private static Matrix Shrink(Matrix matrix, double lift) =>
        Matrix.Of(matrix.Rows, matrix.Rows, (i, j) => i == j ? matrix[i, j] : matrix[i, j] / (1 + lift));
}
