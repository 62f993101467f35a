using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// S = K^-1 by symmetric Gauss-Jordan elimination, a block at a time. It does the arithmetic of a Cholesky inverse, but
/// in the storage of S, and through its queue of changes.
/// </summary>
internal static class Inversion
{
    private const int Block = DelayedCovariance.ShortestQueue;

    public static void Run(PrecisionEntries precision, DelayedCovariance covariance, Workspace workspace)
    {
        int size = covariance.Rows.Rows;
        covariance.Discard();
        if (size <= 2 * Block)
        {
            Cholesky.Invert(precision.Whole, workspace.Block(size), covariance.Rows);
        }
        else
        {
            precision.CopyTo(covariance.Rows, -1);

            for (int top = 0; top < size; top += Block)
            {
                Eliminate(covariance, top, Math.Min(Block, size - top), workspace.Block(Block));
            }
        }

        covariance.ReadDiagonal();
    }

    /// <summary>
    /// M starts as -K. With -M[B,B] = U'U, let Z be U'^-1 times M[B,.] with the identity in the place of M[B,B]. Clear the
    /// rows and columns B of M, and add Z'Z.
    /// </summary>
    private static void Eliminate(DelayedCovariance covariance, int top, int count, Matrix factor)
    {
        Matrix rows = covariance.Rows;
        for (int a = 0; a < count; a++)
        {
            Span<double> block = rows.Row(top + a).Slice(top, count);
            block.CopyTo(factor.Row(a));
            Kernels.Scale(factor.Row(a)[..count], -1);
            block.Clear();
            block[a] = 1;
        }

        Cholesky.Factor(factor, count);
        for (int a = 0; a < count; a++)
        {
            RowCombination.Subtract(
                ref covariance.Right[a, 0],
                ref rows[top + a, 0],
                1 / factor[a, a],
                factor.From(0, a),
                covariance.Right.From(0, 0),
                a,
                Kernels.Pad(rows.Columns)
            );
            covariance.Right.Row(a).CopyTo(covariance.Left.Row(a));
            Kernels.Scale(covariance.Left.Row(a), -1);
            rows.Row(top + a).Clear();
        }

        for (int i = 0; i < rows.Rows; i++)
        {
            rows.Row(i).Slice(top, count).Clear();
        }

        covariance.Commit(count);
        covariance.Flush();
    }
}
