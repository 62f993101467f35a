using static GgmCore.Numerics.CrossProducts;

namespace GgmCore.Numerics;

/// <summary>Draws rows from Normal(0, S) with no second matrix of that size: S's upper triangle holds its factor for a while.</summary>
internal sealed class CovarianceRoot(int size)
{
    /// <summary>What a factor overwrites of the lower triangle: the blocks on the diagonal.</summary>
    private readonly Matrix blocks = new(size, BandRows);

    /// <summary>Writes Z'U, where U'U = S and Z has a row for each variable. S is left as its lower triangle was.</summary>
    public void Multiply(Matrix covariance, Matrix normals, Matrix product)
    {
        for (int i = 0; i < size; i++)
        {
            InBlock(covariance, i).CopyTo(blocks.Row(i));
        }

        if (!Cholesky.TryEliminate(covariance, size, size, keepsOutsideBands: true))
        {
            throw Cholesky.Breakdown();
        }

        product.Clear();
        for (int top = 0; top < size; top += BandRows)
        {
            Crew.ThrowIfCancelled();
            AddToBand(
                product,
                (0, product.Rows),
                1,
                normals.From(top, 0),
                covariance.From(top, 0),
                Math.Min(BandRows, size - top),
                top,
                Kernels.Pad(size)
            );
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> entries = InBlock(covariance, i);
            blocks.Row(i)[..entries.Length].CopyTo(entries);
        }

        Mirror(covariance);
    }

    private static Span<double> InBlock(Matrix matrix, int row) => matrix.Row(row)[(row - (row % BandRows))..(row + 1)];
}
