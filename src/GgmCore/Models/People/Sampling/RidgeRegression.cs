using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// The conjugate regression of rows on those before them, whose effects are matrix normal around zero with the covariances
/// sd^2 I and W^-1. The rows' precision W has a Wishart prior.
/// </summary>
internal sealed class RidgeRegression(int size, int depth)
{
    private readonly Matrix factor = new(depth * size),
        whitened = new(depth * size, size),
        root = new(size),
        square = new(size);
    private readonly double[] noise = new double[size];

    /// <summary>Writes what stands for x'x and x'y once the effects are summed out: (I + sd^2 x'x)^-1 times each.</summary>
    public void Discount(Scatters rows, double sd, Matrix earlier, Matrix cross)
    {
        Factor(rows, sd);
        Solve(rows.Earlier, sd, earlier);
        Solve(rows.Cross, sd, cross);
        CrossProducts.Mirror(earlier);
    }

    /// <summary>Writes the scatter that W sees once the effects are summed out. Returns log |I + sd^2 x'x|.</summary>
    public double Condense(Scatters rows, double sd, Matrix scatter)
    {
        Whiten(rows, sd);
        CrossProducts.Update(scatter, rows.Later, -1, whitened);
        return Cholesky.LogDeterminant(factor, factor.Rows) + (2 * factor.Rows * Math.Log(sd));
    }

    /// <summary>Draws W from the given Wishart law, and then the effects.</summary>
    public void Draw(
        Scatters rows,
        double sd,
        (double Df, Matrix InverseScale) wishart,
        RowLaw law,
        RandomStream random
    )
    {
        Cholesky.Factor(wishart.InverseScale, square);
        WishartSampler.DrawRoot(wishart.Df, square, size, root, random);
        CrossProducts.Write(law.Precision, root, root, size);
        if (depth == 0)
        {
            return;
        }
        Whiten(rows, sd);
        Cholesky.Factor(law.Precision, square);
        for (int k = 0; k < whitened.Rows; k++)
        {
            random.FillNormal(noise);
            Cholesky.SolveUpper(square, noise);
            Kernels.AddScaled(whitened.Row(k), 1, noise);
        }
        Cholesky.SolveUpper(factor, whitened);
        law.Effects.CopyFrom(whitened);
    }

    private void Factor(Scatters rows, double sd)
    {
        factor.CopyFrom(rows.Earlier);
        factor.AddToDiagonal(1 / (sd * sd));
        Cholesky.Factor(factor, factor.Rows);
    }

    private void Whiten(Scatters rows, double sd)
    {
        Factor(rows, sd);
        whitened.CopyFrom(rows.Cross);
        Cholesky.SolveLower(factor, whitened);
    }

    private void Solve(Matrix columns, double sd, Matrix solution)
    {
        solution.CopyFrom(columns);
        Cholesky.SolveLower(factor, solution);
        Cholesky.SolveUpper(factor, solution);
        solution.Scale(1 / (sd * sd));
    }
}
