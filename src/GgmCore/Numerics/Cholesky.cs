using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Exchange;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Numerics;

/// <summary>A = U'U, in place and without allocation, on the leading block of a matrix. U is upper triangular.</summary>
public static class Cholesky
{
    /// <summary>Reads the upper triangle and leaves U, with zeros below it. False if A is not positive definite.</summary>
    public static bool TryFactor(Matrix matrix, int size) => TryEliminate(matrix, size, size);

    /// <summary>
    /// Factors the leading block A, and turns the columns B that follow it, up to <paramref name="columns"/>, into
    /// U'^-1 B. Later columns of the last vector are transformed too. If asked, the entries below the diagonal stay as they are
    /// outside the blocks of <see cref="CrossProducts.BandRows"/> rows and columns.
    /// </summary>
    public static bool TryEliminate(Matrix matrix, int size, int columns, bool keepsOutsideBands = false)
    {
        int width = Pad(columns);
        for (int k = 0, top = 0; k < size; k++)
        {
            if (k == top + CrossProducts.BandRows)
            {
                // A band takes all rows above it at once, which keeps a large factor bound by arithmetic.
                top = k;
                int bottom = Math.Min(top + CrossProducts.BandRows, size);
                CrossProducts.AddToBand(
                    matrix,
                    (top, bottom),
                    -1,
                    matrix.From(0, 0),
                    matrix.From(0, 0),
                    top,
                    top,
                    width
                );
            }

            int start = k & -Lanes;
            ref double row = ref matrix[k, start];
            RowCombination.Subtract(
                ref row,
                ref row,
                1,
                matrix.From(top, k),
                matrix.From(top, start),
                k - top,
                width - start
            );
            double pivot = matrix[k, k];
            if (!(pivot > 0 && pivot < double.PositiveInfinity))
            {
                return false;
            }

            Vector512<double> scale = Vector512.Create(1 / Math.Sqrt(pivot));
            Vector512<double> upper = Vector512.GreaterThanOrEqual(
                Vector512<double>.Indices,
                Vector512.Create((double)(k - start))
            );
            ((Vector512.LoadUnsafe(ref row) * scale) & upper).StoreUnsafe(ref row);
            for (nuint at = Lanes; at < (nuint)(width - start); at += Lanes)
            {
                (Vector512.LoadUnsafe(ref row, at) * scale).StoreUnsafe(ref row, at);
            }

            for (int at = keepsOutsideBands ? top : 0; at < start; at += Lanes)
            {
                Vector512<double>.Zero.StoreUnsafe(ref matrix[k, at]);
            }
        }

        return true;
    }

    /// <summary>Factors a matrix that is positive definite in exact arithmetic.</summary>
    public static void Factor(Matrix matrix, int size)
    {
        if (!TryFactor(matrix, size))
        {
            throw Breakdown();
        }
    }

    /// <summary>Leaves the matrix as it is, and its factor at the start of the workspace.</summary>
    public static void Factor(Matrix matrix, Matrix workspace)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            matrix.Row(i).CopyTo(workspace.Row(i));
        }

        Factor(workspace, matrix.Rows);
    }

    /// <summary>The same for the block of these rows and columns.</summary>
    public static void FactorBlock(Matrix matrix, ReadOnlySpan<int> nodes, Matrix workspace)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            Span<double> from = matrix.Row(nodes[i]),
                to = workspace.Row(i);
            to[nodes.Length..Math.Min(to.Length, Pad(nodes.Length))].Clear();
            for (int j = i; j < nodes.Length; j++)
            {
                to[j] = from[nodes[j]];
            }
        }

        Factor(workspace, nodes.Length);
    }

    public static GgmException Breakdown() =>
        new(
            FailureKind.Numerical,
            "A matrix is too close to singular for double precision. Standardise the data, remove collinear columns, "
                + "or choose a prior on the data's scale."
        );

    public static double LogDeterminant(Matrix factor, int size)
    {
        double sum = 0;
        for (int k = 0; k < size; k++)
        {
            sum += Math.Log(factor[k, k]);
        }

        return 2 * sum;
    }

    /// <summary>x becomes U'^-1 x.</summary>
    public static void SolveLower(Matrix factor, Span<double> x)
    {
        for (int k = 0; k < x.Length; k++)
        {
            ReadOnlySpan<double> row = factor.Row(k);
            x[k] /= row[k];
            AddScaled(x[(k + 1)..], -x[k], row[(k + 1)..]);
        }
    }

    /// <summary>x becomes U^-1 x. Standard normals become a draw with precision A.</summary>
    public static void SolveUpper(Matrix factor, Span<double> x)
    {
        for (int k = x.Length - 1; k >= 0; k--)
        {
            ReadOnlySpan<double> row = factor.Row(k);
            x[k] = (x[k] - Dot(x[(k + 1)..], row[(k + 1)..])) / row[k];
        }
    }

    /// <summary>The same for each column.</summary>
    [SkipLocalsInit]
    public static void SolveUpper(Matrix factor, Matrix columns)
    {
        const int Depth = 64;
        Span<double> packed = stackalloc double[Depth * SixRows.Count];
        int width = Pad(columns.Columns);

        // Six rows take all later rows at once, for which their weights must stand side by side.
        for (int end = columns.Rows, top; end > 0; end = top)
        {
            PollIfLarge(width);
            top = end == columns.Rows ? (end - 1) / SixRows.Count * SixRows.Count : end - SixRows.Count;
            for (int from = end; from < columns.Rows; from += Depth)
            {
                int count = Math.Min(Depth, columns.Rows - from);
                for (int at = 0; at < count * SixRows.Count; at++)
                {
                    packed[at] = factor[top + (at % SixRows.Count), from + (at / SixRows.Count)];
                }

                new SixRows(columns, top).Add(
                    -1,
                    new Strided(ref packed[0], SixRows.Count),
                    columns.From(from, 0),
                    count,
                    0,
                    width
                );
            }

            for (int k = end - 1; k >= top; k--)
            {
                ref double row = ref columns[k, 0];
                RowCombination.Subtract(
                    ref row,
                    ref row,
                    1 / factor[k, k],
                    new Strided(factor.Row(k)[(k + 1)..]),
                    columns.From(k + 1, 0),
                    end - k - 1,
                    width
                );
            }
        }
    }

    /// <summary>Each column x becomes U'^-1 x.</summary>
    public static void SolveLower(Matrix factor, Matrix columns)
    {
        int width = Pad(columns.Columns);
        for (int k = 0, top = 0; k < columns.Rows; k++)
        {
            if (k == top + SixRows.Count)
            {
                PollIfLarge(width);
                top = k;
                CrossProducts.AddToBand(
                    columns,
                    (top, Math.Min(top + SixRows.Count, columns.Rows)),
                    -1,
                    factor.From(0, 0),
                    columns.From(0, 0),
                    top,
                    0,
                    width
                );
            }

            ref double row = ref columns[k, 0];
            RowCombination.Subtract(
                ref row,
                ref row,
                1 / factor[k, k],
                factor.From(top, k),
                columns.From(top, 0),
                k - top,
                width
            );
        }
    }

    /// <summary>x becomes a draw from Normal(A^-1 x, sd^2 A^-1).</summary>
    public static void Draw(Matrix factor, Span<double> x, double sd, RandomStream random)
    {
        SolveLower(factor, x);
        for (int k = 0; sd != 0 && k < x.Length; k++)
        {
            x[k] += sd * random.Normal();
        }

        SolveUpper(factor, x);
    }

    /// <summary>Writes A^-1, exactly symmetric, to the leading block of another matrix.</summary>
    public static void Invert(Matrix factor, int size, Matrix inverse)
    {
        // First T = U'^-1, which is lower triangular.
        for (int k = 0; k < size; k++)
        {
            PollIfLarge(size);
            inverse.Row(k)[..Math.Min(Pad(size), inverse.Columns)].Clear();
            inverse[k, k] = 1;
            ref double row = ref inverse[k, 0];
            RowCombination.Subtract(
                ref row,
                ref row,
                1 / factor[k, k],
                factor.From(0, k),
                inverse.From(0, 0),
                k,
                Pad(k + 1)
            );
        }

        // Then U A^-1 = T from the last row up, over the lower triangle and the diagonal blocks.
        for (int k = size - 1; k >= 0; k--)
        {
            PollIfLarge(size);
            ref double row = ref inverse[k, 0];
            var weights = new Strided(factor.Row(k)[(k + 1)..]);
            RowCombination.Subtract(
                ref row,
                ref row,
                1 / factor[k, k],
                weights,
                inverse.From(k + 1, 0),
                size - k - 1,
                Pad(k + 1)
            );
        }

        CrossProducts.Mirror(inverse, size);
    }

    /// <summary>The inverse of a positive definite matrix. Its factor is left in the workspace.</summary>
    public static Matrix Invert(Matrix matrix, Matrix workspace, Matrix inverse)
    {
        Factor(matrix, workspace);
        Invert(workspace, matrix.Rows, inverse);
        return inverse;
    }

    public static Matrix Inverse(Matrix matrix) => Invert(matrix, new Matrix(matrix.Rows), new Matrix(matrix.Rows));

    private static void PollIfLarge(int size)
    {
        if (size > CrossProducts.StripColumns)
        {
            Crew.ThrowIfCancelled();
        }
    }
}
