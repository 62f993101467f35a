using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>Square matrices side by side, so that one kernel call combines the same rows of all, or all of one row.</summary>
internal sealed class MatrixStack(int size, int count)
{
    public int Size => size;

    public int Count => count;

    /// <summary>The distance from one matrix to the next along a row.</summary>
    public int Step { get; } = Kernels.Pad(size);

    public Matrix Rows { get; } = new(size, count * Kernels.Pad(size));

    public void Set(int index, Matrix matrix)
    {
        for (int k = 0; k < size; k++)
        {
            matrix.Row(k).CopyTo(Rows.Row(k)[(index * Step)..]);
        }
    }

    /// <summary>Each matrix's row from this entry on.</summary>
    public Strided Through(int row, int column = 0) => new(ref Rows[row, column], Step);
}
