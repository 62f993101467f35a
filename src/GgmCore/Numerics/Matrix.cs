using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgmCore.Exchange;

namespace GgmCore.Numerics;

/// <summary>
/// A dense row-major matrix for the vector kernels: each row starts on a cache line and is padded to whole vectors.
/// It lives on the pinned heap, so make workspaces once and keep them out of loops.
/// </summary>
public sealed class Matrix : ISparseRows
{
    private readonly double[] storage;
    private readonly int origin;

    public Matrix(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);

        // A stride that is a multiple of a large power of two sends a column's entries to one cache set.
        Stride = Kernels.Pad(columns) + (Kernels.Pad(columns) % 128 == 0 ? Kernels.Lanes : 0);
        storage = GC.AllocateArray<double>(checked(((rows + 1) * Stride) + Kernels.Lanes), pinned: true);
        origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & 63) / sizeof(double);
    }

    public Matrix(int size)
        : this(size, size) { }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    private Span<double> Padded => storage.AsSpan(origin, Rows * Stride);

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)row <= Rows && (uint)column < Stride, "The entry is outside the matrix.");
            return ref storage[origin + (row * Stride) + column];
        }
    }

    public static Matrix Identity(int size)
    {
        var identity = new Matrix(size);
        for (int i = 0; i < size; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    public static Matrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            Crew.ThrowIfCancelled();
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => storage.AsSpan(origin + (row * Stride), Columns);

    /// <summary>In whole vectors.</summary>
    public Span<double> PaddedRow(int row) => storage.AsSpan(origin + (row * Stride), Kernels.Pad(Columns));

    /// <summary>The part of the matrix from this entry on, which a kernel walks down a row at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Strided From(int row, int column) => new(ref this[row, column], Stride);

    public int ReadRow(int row, Span<int> columns, Span<double> entries)
    {
        int found = 0;
        ReadOnlySpan<double> all = Row(row);
        for (int column = 0; column < all.Length; column++)
        {
            (columns[found], entries[found]) = (column, all[column]);
            found += all[column] != 0 ? 1 : 0;
        }

        return found;
    }

    public void SetSymmetric(int i, int j, double value) => this[i, j] = this[j, i] = value;

    public void Clear() => Array.Clear(storage);

    public void AddToDiagonal(double term)
    {
        for (int i = 0; i < Rows; i++)
        {
            this[i, i] += term;
        }
    }

    /// <summary>Adds a multiple of a matrix of the same shape.</summary>
    public void Add(double factor, Matrix term) => Kernels.AddScaled(Padded, factor, term.Padded);

    public void Scale(double factor) => Kernels.Scale(Padded, factor);

    /// <summary>Becomes F M F, for the diagonal F with these entries.</summary>
    public void Rescale(ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < Rows; i++)
        {
            Crew.ThrowIfCancelled();
            SpanKernels.Multiply(Row(i), Row(i), factors, factors[i]);
        }
    }

    /// <summary>Copies a matrix of the same shape.</summary>
    public void CopyFrom(Matrix source)
    {
        Debug.Assert(source.Rows == Rows && source.Columns == Columns, "The shapes differ.");
        source.Padded.CopyTo(Padded);
    }

    /// <summary>Reads the rows from the start of some numbers, and returns the rest.</summary>
    public ReadOnlySpan<double> CopyFrom(ReadOnlySpan<double> numbers)
    {
        for (int i = 0; i < Rows; i++)
        {
            numbers.Slice(i * Columns, Columns).CopyTo(Row(i));
        }
        return numbers[(Rows * Columns)..];
    }

    /// <summary>Writes the rows one after another, and returns the room that is left.</summary>
    public Span<double> CopyTo(Span<double> numbers)
    {
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(numbers[(i * Columns)..]);
        }
        return numbers[(Rows * Columns)..];
    }

    public void CopyTransposed(Matrix source)
    {
        for (int i = 0; i < Rows; i++)
        {
            Span<double> row = Row(i);
            Strided column = source.From(0, i);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] = column[j];
            }
        }
    }

    public Matrix Block(int[] nodes) => Of(nodes.Length, nodes.Length, (i, j) => this[nodes[i], nodes[j]]);

    /// <summary>A copy with more room, which is zero.</summary>
    public Matrix Enlarged(int rows, int columns)
    {
        var larger = new Matrix(rows, columns);
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(larger.Row(i));
        }

        return larger;
    }

    public Matrix Copy()
    {
        var copy = new Matrix(Rows, Columns);
        copy.CopyFrom(this);
        return copy;
    }

    public Value ToValue()
    {
        double[] items = new double[Rows * Columns];
        for (int j = 0; j < Columns; j++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i < Rows; i++)
            {
                items[i + (Rows * j)] = this[i, j];
            }
        }

        return Value.Numbers(items, Rows, Columns);
    }

    /// <summary>Saves the rows without their padding, which is no part of the format.</summary>
    public void Transfer(Archive archive, string name) =>
        Transfer(_ => Columns, bytes => archive.HandOver(name, bytes), archive);

    /// <summary>Saves each row up to the diagonal.</summary>
    public void TransferLower(Archive archive, string name) =>
        Transfer(row => row + 1, bytes => archive.HandOver(name, bytes), archive);

    /// <summary>For a cache. False if it was not restored, and must be computed again.</summary>
    public bool TransferOptional(Archive archive, string name) => TransferOptional(archive, name, _ => Columns);

    /// <summary>For a square cache. One triangle is enough where rounding has left the other the same.</summary>
    public bool TransferOptionalSymmetric(Archive archive, string name)
    {
        if ((archive.IsRestoring || IsSymmetric()) && TransferOptional(archive, $"{name}_lower", row => row + 1))
        {
            CrossProducts.Mirror(this);
            return true;
        }

        return TransferOptional(archive, name);
    }

    private bool IsSymmetric()
    {
        for (int i = 0; i < Rows; i++)
        {
            Crew.ThrowIfCancelled();
            for (int j = 0; j < i; j++)
            {
                if (this[i, j] != this[j, i])
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool TransferOptional(Archive archive, string name, Func<int, int> length)
    {
        bool transferred = false;
        Transfer(length, bytes => transferred = archive.HandOverOptional(name, bytes), archive);
        return transferred;
    }

    private void Transfer(Func<int, int> length, Action<byte[]> transfer, Archive archive)
    {
        Crew.ThrowIfCancelled();
        byte[] bytes = new byte[checked(sizeof(double) * Enumerable.Range(0, Rows).Sum(length))];
        Span<double> items = MemoryMarshal.Cast<byte, double>(bytes.AsSpan());
        for (int i = 0, at = 0; i < Rows; at += length(i++))
        {
            Row(i)[..length(i)].CopyTo(items[at..]);
        }

        transfer(bytes);
        for (int i = 0, at = 0; archive.IsRestoring && i < Rows; at += length(i++))
        {
            items.Slice(at, length(i)).CopyTo(Row(i));
        }

        MemoryLimit.Reclaim(bytes.Length);
    }
}
