namespace GgmCore.Numerics;

/// <summary>Symmetric products of tall matrices, built in the lower triangle and then mirrored.</summary>
public static class CrossProducts
{
    /// <summary>sums += left'right over the first rows of both. Entries above the diagonal are left unspecified.</summary>
    public static void AddLower(Matrix sums, Matrix left, Matrix right, int rows) =>
        AddLower(sums, left, 0, right, rows);

    /// <summary>As above, with the left factor's rows starting further down.</summary>
    public static void AddLower(Matrix sums, Matrix left, int first, Matrix right, int rows)
    {
        int i = 0;
        for (; i + 4 <= sums.Rows; i += 4)
        {
            new FourRows(sums, i, i + 1, i + 2, i + 3).Add(
                left.From(first, i),
                right.From(0, 0),
                rows,
                Kernels.Pad(i + 1)
            );
        }

        for (; i < sums.Rows; i++)
        {
            RowCombination.Add(ref sums[i, 0], left.From(first, i), right.From(0, 0), rows, Kernels.Pad(i + 1));
        }
    }

    /// <summary>Copies the lower triangle of the leading block to the upper.</summary>
    public static void Mirror(Matrix matrix, int? size = null)
    {
        for (int i = 0; i < (size ?? matrix.Rows); i++)
        {
            for (int j = 0; j < i; j++)
            {
                matrix[j, i] = matrix[i, j];
            }
        }
    }
}
