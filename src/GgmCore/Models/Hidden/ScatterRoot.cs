using GgmCore.Numerics;

namespace GgmCore.Models.Hidden;

/// <summary>
/// A few rows X with the scatter X'X = U of all rows. Normal rows can be rotated into these and rows of zeros, so the
/// factors need no others, and their cost does not grow with the data's length.
/// </summary>
/// <param name="scatter">U.</param>
/// <param name="df">The scatter's degrees of freedom. Its rank must be no higher.</param>
internal sealed class ScatterRoot(Matrix scatter, double df)
{
    /// <summary>Below this share of a variable's sum of squares, what is left of it is rounding.</summary>
    private const double Negligible = 1e-12;

    private const int PowerSteps = 12;

    private readonly int size = scatter.Rows;
    private readonly double[] left = new double[scatter.Rows];

    /// <summary>U. Whoever writes it must call <see cref="Factor"/>.</summary>
    public Matrix Scatter => scatter;

    public Matrix Rows { get; } = new((int)Math.Min(scatter.Rows, df), scatter.Rows);

    /// <summary>X'.</summary>
    public Matrix Columns { get; } = new(scatter.Rows, (int)Math.Min(scatter.Rows, df));

    /// <summary>Cholesky's method, with the pivot that has the largest share left, since U may be singular.</summary>
    public ScatterRoot Factor()
    {
        Rows.Clear();
        for (int i = 0; i < size; i++)
        {
            left[i] = Scatter[i, i];
        }

        for (int k = 0; k < Rows.Rows && Pivot() is >= 0 and int pivot; k++)
        {
            Crew.ThrowIfCancelled();
            RowCombination.Subtract(
                ref Rows[k, 0],
                ref Scatter[pivot, 0],
                1 / Math.Sqrt(left[pivot]),
                Rows.From(0, pivot),
                Rows.From(0, 0),
                k,
                Kernels.Pad(size)
            );
            ReadOnlySpan<double> row = Rows.Row(k);
            for (int i = 0; i < row.Length; i++)
            {
                left[i] -= row[i] * row[i];
            }

            left[pivot] = 0;
        }

        Columns.CopyTransposed(Rows);
        return this;
    }

    /// <summary>
    /// Writes roughly the leading principal components' scores, by subspace iteration: a row of unit length for each. It
    /// leaves their products with X, and uses both matrices' transposes as workspaces.
    /// </summary>
    public void FindComponents(
        Matrix scores,
        Matrix products,
        (Matrix Scores, Matrix Products, Matrix Square) spare,
        RandomStream random
    )
    {
        scores.Clear();
        for (int h = 0; h < scores.Rows; h++)
        {
            random.FillNormal(scores.Row(h)[..Rows.Rows]);
        }

        for (int step = 0; step <= PowerSteps; step++)
        {
            if (step > 0)
            {
                spare.Products.CopyTransposed(products);
                CrossProducts.Write(scores, spare.Products, Columns, size);
            }

            spare.Scores.CopyTransposed(scores);
            CrossProducts.Write(spare.Square, spare.Scores, spare.Scores, Rows.Rows);
            for (int h = 0; h < scores.Rows; h++)
            {
                // There may be fewer components than were asked for.
                spare.Square[h, h] = (spare.Square[h, h] * (1 + 1e-9)) + Negligible;
            }

            Cholesky.Factor(spare.Square, scores.Rows);
            Cholesky.SolveLower(spare.Square, scores);
            spare.Scores.CopyTransposed(scores);
            CrossProducts.Write(products, spare.Scores, Rows, Rows.Rows);
        }
    }

    private int Pivot()
    {
        (int best, double most) = (-1, Negligible);
        for (int i = 0; i < size; i++)
        {
            if (left[i] > most * Scatter[i, i])
            {
                (best, most) = (i, left[i] / Scatter[i, i]);
            }
        }

        return best;
    }
}
