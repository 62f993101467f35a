using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// A covariance under rank-one changes S -= left right'. The changes queue up, and a row takes all that it has missed
/// when it is next read. The matrix so passes through the cache once for many changes.
/// </summary>
internal sealed class DelayedCovariance
{
    private const int QueueLength = 32;

    private readonly int[] applied;
    private readonly Matrix diagonal;
    private readonly int width;
    private int queued;

    public DelayedCovariance(int size)
    {
        (Rows, Left, Right) = (Matrix.Identity(size), new Matrix(QueueLength, size), new Matrix(QueueLength, size));
        (applied, diagonal, width) = (new int[size], new Matrix(1, size), Pad(size));
        ReadDiagonal();
    }

    /// <summary>A row is current only after <see cref="CatchUp(int)"/> or <see cref="Flush"/>.</summary>
    public Matrix Rows { get; }

    public Matrix Left { get; }

    public Matrix Right { get; }

    /// <summary>Always current.</summary>
    public ref double Diagonal => ref diagonal[0, 0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CatchUp(int row)
    {
        if (applied[row] != queued)
        {
            Apply(row);
        }
    }

    public void CatchUp(ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            CatchUp(row);
        }
    }

    /// <summary>The first of the rows of <see cref="Left"/> and <see cref="Right"/> to fill before a commit.</summary>
    public int Reserve(int changes)
    {
        if (queued + changes > QueueLength)
        {
            Flush();
        }

        return queued;
    }

    public void Commit(int changes)
    {
        for (int end = queued + changes; queued < end; queued++)
        {
            ref double left = ref Left[queued, 0], right = ref Right[queued, 0], target = ref Diagonal;
            for (nuint at = 0; at < (nuint)width; at += Lanes)
            {
                Fma(-Load(ref left, at), Load(ref right, at), Load(ref target, at)).StoreUnsafe(ref target, at);
            }
        }
    }

    public void Flush()
    {
        for (int row = 0; row < applied.Length; row++)
        {
            CatchUp(row);
            applied[row] = 0;
        }

        queued = 0;
    }

    /// <summary>Call this after writing to flushed rows.</summary>
    public void ReadDiagonal()
    {
        for (int i = 0; i < applied.Length; i++)
        {
            diagonal[0, i] = Rows[i, i];
        }
    }

    private void Apply(int row)
    {
        int first = applied[row];
        ref double target = ref Rows[row, 0];
        RowCombination.Subtract(
            ref target, ref target, 1, Left.From(first, row), Right.From(first, 0), queued - first, width);
        applied[row] = queued;
    }
}
