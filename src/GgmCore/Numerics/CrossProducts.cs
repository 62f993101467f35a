using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GgmCore.Numerics;

/// <summary>Symmetric products of tall matrices, built in the lower triangle and then mirrored.</summary>
public static class CrossProducts
{
    /// <summary>Rows that share each strip of the right factor while it is in the cache: whole vectors, and sixes.</summary>
    public const int BandRows = 48;

    /// <summary>A strip of so many columns and <see cref="StripDepth"/> rows takes a part of the second cache.</summary>
    public const int StripColumns = 256;

    private const int StripDepth = 64;

    /// <summary>X'X, in new storage. X is read a block of rows at a time, and never held whole.</summary>
    public static Matrix Of(int rows, int columns, Func<int, int, double> cell)
    {
        Matrix products = new(columns),
            block = new(StripDepth, columns);
        for (int first = 0; first < rows; first += StripDepth)
        {
            Crew.ThrowIfCancelled();
            int count = Math.Min(StripDepth, rows - first);
            for (int column = 0; column < columns; column++)
            {
                for (int row = 0; row < count; row++)
                {
                    block[row, column] = cell(first + row, column);
                }
            }

            AddLower(products, block, block, count);
        }

        Mirror(products);
        return products;
    }

    /// <summary>sums += left'right over the first rows of both. Entries above the diagonal are left unspecified.</summary>
    public static void AddLower(Matrix sums, Matrix left, Matrix right, int rows) =>
        AddLower(sums, left, 0, right, rows);

    /// <summary>As above, with the left factor's rows starting further down.</summary>
    public static void AddLower(Matrix sums, Matrix left, int first, Matrix right, int rows)
    {
        for (int top = 0; top < sums.Rows; top += BandRows)
        {
            int bottom = Math.Min(top + BandRows, sums.Rows);
            AddToBand(sums, (top, bottom), 1, left.From(first, 0), right.From(0, 0), rows, 0, null);
        }
    }

    /// <summary>product = left'right over the first rows of both, for as many of left's columns as it has rows.</summary>
    public static void Write(Matrix product, Matrix left, Matrix right, int rows)
    {
        product.Clear();
        Add(product, 1, left.From(0, 0), right.From(0, 0), rows, Math.Min(product.Columns, right.Columns));
    }

    /// <summary>sums += sign left'right.</summary>
    public static void Add(Matrix sums, double sign, Matrix left, Matrix right) =>
        Add(sums, sign, left.From(0, 0), right.From(0, 0), right.Rows, sums.Columns);

    /// <summary>The same over some rows of both, and in the first columns of the sums.</summary>
    public static void Add(Matrix sums, double sign, Strided left, Strided right, int rows, int columns)
    {
        for (int top = 0; top < sums.Rows; top += BandRows)
        {
            AddToBand(
                sums,
                (top, Math.Min(top + BandRows, sums.Rows)),
                sign,
                left,
                right,
                rows,
                0,
                Kernels.Pad(columns)
            );
        }
    }

    /// <summary>target = source + sign rows'rows, in both triangles. It may be the source.</summary>
    public static void Update(Matrix target, Matrix source, double sign, Matrix rows)
    {
        target.CopyFrom(source);
        for (int top = 0; top < target.Rows; top += BandRows)
        {
            int bottom = Math.Min(top + BandRows, target.Rows);
            AddToBand(target, (top, bottom), sign, rows.From(0, 0), rows.From(0, 0), rows.Rows, 0, null);
        }

        Mirror(target);
    }

    /// <summary>
    /// In a band of rows, sums += sign left'right, from the column start to the end or else to the diagonal. Both columns
    /// are multiples of a vector.
    /// </summary>
    public static void AddToBand(
        Matrix sums,
        (int Top, int Bottom) band,
        double sign,
        Strided left,
        Strided right,
        int rows,
        int start,
        int? end
    )
    {
        for (int done = 0; done < rows; done += StripDepth)
        {
            if (band.Top > 0)
            {
                Crew.ThrowIfCancelled();
            }

            int count = Math.Min(StripDepth, rows - done);
            Strided weights = left.Below(done),
                terms = right.Below(done);
            for (int from = start; from < (end ?? band.Bottom); from += StripColumns)
            {
                int i = band.Top;
                for (; i + SixRows.Count <= band.Bottom; i += SixRows.Count)
                {
                    int to = Math.Min(from + StripColumns, end ?? Kernels.Pad(i + SixRows.Count));
                    new SixRows(sums, i).Add(sign, weights.Shifted((nuint)i), terms, count, from, to);
                }

                for (; i < band.Bottom; i++)
                {
                    int to = Math.Min(from + StripColumns, end ?? Kernels.Pad(i + 1));
                    SixRows.AddSingly(ref sums[i, 0], sign, weights.Shifted((nuint)i), terms, count, from, to);
                }
            }
        }
    }

    /// <summary>Copies the lower triangle of the leading block to the upper.</summary>
    public static void Mirror(Matrix matrix, int? size = null)
    {
        for (int top = 0, end = size ?? matrix.Rows; top < end; top += BandRows)
        {
            if (top > 0)
            {
                Crew.ThrowIfCancelled();
            }

            int bottom = Math.Min(top + BandRows, end);
            MirrorBand(matrix, top, bottom, 0, bottom);
        }
    }

    /// <summary>Mirrors what these rows have below the diagonal in some columns. Both start at a multiple of four.</summary>
    public static void MirrorBand(Matrix matrix, int top, int bottom, int from, int to)
    {
        int whole = Avx.IsSupported ? bottom & -4 : top;
        Strided rows = matrix.From(0, 0);
        for (int j = from; j < to; j += 4)
        {
            int first = Math.Max(top, j + 4);
            for (int i = first; i < whole; i += 4)
            {
                TransposeFour(rows.Below(i).Shifted((nuint)j), rows.Below(j).Shifted((nuint)i));
            }

            MirrorEntries(rows, j, Math.Max(top, j), Math.Min(first, bottom));
            MirrorEntries(rows, j, Math.Max(first, whole), bottom);
        }
    }

    /// <summary>Of four columns, in some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MirrorEntries(Strided rows, int column, int top, int bottom)
    {
        for (int i = top; i < bottom; i++)
        {
            for (int j = column; j < Math.Min(column + 4, i); j++)
            {
                Unsafe.Add(ref rows[j], i) = Unsafe.Add(ref rows[i], j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFour(Strided source, Strided target)
    {
        Vector256<double> a = Halves(source, 0, 0),
            b = Halves(source, 1, 0),
            c = Halves(source, 0, 2),
            d = Halves(source, 1, 2);
        Avx.UnpackLow(a, b).StoreUnsafe(ref target[0]);
        Avx.UnpackHigh(a, b).StoreUnsafe(ref target[1]);
        Avx.UnpackLow(c, d).StoreUnsafe(ref target[2]);
        Avx.UnpackHigh(c, d).StoreUnsafe(ref target[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Halves(Strided source, int row, nuint at) =>
        Vector256.Create(Vector128.LoadUnsafe(ref source[row], at), Vector128.LoadUnsafe(ref source[row + 2], at));
}
