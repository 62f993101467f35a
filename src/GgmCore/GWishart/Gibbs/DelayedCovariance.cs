using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.CrossProducts;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// A covariance under rank-one changes S -= left right'. The changes queue up, and a row takes all that it has missed
/// when it is next read. When the queue is full, the lower triangle takes the rest and is mirrored. The matrix so passes
/// through the cache once for many changes.
/// </summary>
internal sealed class DelayedCovariance
{
    /// <summary>A longer queue shares each pass among more changes, but more rows are read early, at their full width.</summary>
    public const int ShortestQueue = 32,
        LongestQueue = 96;

    /// <summary>Up to this width the queue stays in the first cache, and whole single rows are as quick as anything.</summary>
    private const int WidestUnblocked = 128;

    private const int MostGathered = 256;

    /// <summary>Null for a narrow matrix.</summary>
    private readonly TriangleUpdate? triangle;
    private readonly int[] appliedByRow;
    private readonly Matrix diagonal,
        gathered;
    private readonly int size,
        width;
    private int queued;

    public DelayedCovariance(int size)
    {
        int length = Math.Clamp(Pad(size / 28), ShortestQueue, LongestQueue);
        (this.size, width) = (size, Pad(size));
        Rows = Matrix.Identity(size);
        Left = new Matrix(length, size);
        Right = new Matrix(length, size);
        appliedByRow = new int[size];
        diagonal = new Matrix(1, size);
        gathered = new Matrix(length, width > WidestUnblocked ? 2 * MostGathered : 0);
        triangle = width > WidestUnblocked ? new TriangleUpdate(Rows, Left, Right, appliedByRow) : null;
        ReadDiagonal();
    }

    /// <summary>A row is current only after <see cref="CatchUp(int)"/> or <see cref="Flush"/>.</summary>
    public Matrix Rows { get; }

    public Matrix Left { get; }

    public Matrix Right { get; }

    /// <summary>Whether a row is so short that it is best brought up to date before it is read.</summary>
    public bool IsNarrow => triangle is null;

    public int Queued => queued;

    /// <summary>Always current.</summary>
    public ref double Diagonal => ref diagonal[0, 0];

    /// <summary>How many of the queued changes the row has had.</summary>
    public int TakenBy(int row) => appliedByRow[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CatchUp(int row)
    {
        if (appliedByRow[row] != queued)
        {
            Apply(row);
        }
    }

    public void CatchUp(ReadOnlySpan<int> rows)
    {
        if (width <= WidestUnblocked)
        {
            foreach (int row in rows)
            {
                CatchUp(row);
            }

            return;
        }

        for (; rows.Length > BandRows; rows = rows[BandRows..])
        {
            Apply(rows[..BandRows]);
        }

        Apply(rows);
    }

    /// <summary>
    /// Writes the upper triangle of the current S on some nodes. Long rows stay behind, and only the entries that were read
    /// take what they have missed.
    /// </summary>
    public void Gather(ReadOnlySpan<int> nodes, Matrix block)
    {
        bool staysBehind = !IsNarrow && nodes.Length <= MostGathered;
        if (!staysBehind)
        {
            CatchUp(nodes);
        }

        for (int a = 0; a < nodes.Length; a++)
        {
            Gather(ref block[a, a], ref Rows[nodes[a], 0], nodes[a..]);
        }

        if (!staysBehind)
        {
            return;
        }

        for (int m = 0; m < queued; m++)
        {
            Gather(ref gathered[m, 0], ref Left[m, 0], nodes);
            Gather(ref gathered[m, MostGathered], ref Right[m, 0], nodes);
        }

        for (int a = 0; a < nodes.Length; a++)
        {
            for (int m = 0; m < appliedByRow[nodes[a]]; m++)
            {
                gathered[m, a] = 0;
            }
        }

        for (int top = 0; top < nodes.Length; top += SixRows.Count)
        {
            (int, int) band = (top, Math.Min(top + SixRows.Count, nodes.Length));
            AddToBand(
                block,
                band,
                -1,
                gathered.From(0, 0),
                gathered.From(0, MostGathered),
                queued,
                top & -Lanes,
                Pad(nodes.Length)
            );
        }
    }

    /// <summary>The first of the rows of <see cref="Left"/> and <see cref="Right"/> to fill before a commit.</summary>
    public int Reserve(int changes)
    {
        if (queued + changes > Left.Rows)
        {
            Flush();
        }

        return queued;
    }

    public void Commit(int changes)
    {
        for (int end = queued + changes; queued < end; queued++)
        {
            ref double left = ref Left[queued, 0],
                right = ref Right[queued, 0],
                target = ref Diagonal;
            for (nuint at = 0; at < (nuint)width; at += Lanes)
            {
                Fma(-Load(ref left, at), Load(ref right, at), Load(ref target, at)).StoreUnsafe(ref target, at);
            }
        }
    }

    public void Flush()
    {
        if (triangle is null)
        {
            for (int row = 0; row < size; row++)
            {
                CatchUp(row);
            }
        }
        else if (queued > 0)
        {
            triangle.Subtract(queued);
        }

        Discard();
    }

    /// <summary>Forgets the queue, before all rows are written anew.</summary>
    public void Discard()
    {
        Array.Clear(appliedByRow);
        queued = 0;
    }

    /// <summary>Call this after writing to flushed rows.</summary>
    public void ReadDiagonal()
    {
        for (int i = 0; i < size; i++)
        {
            diagonal[0, i] = Rows[i, i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(ref double target, ref double source, ReadOnlySpan<int> columns)
    {
        foreach (int column in columns)
        {
            target = Unsafe.Add(ref source, column);
            target = ref Unsafe.Add(ref target, 1);
        }
    }

    /// <summary>To at most a band of rows.</summary>
    private void Apply(ReadOnlySpan<int> rows)
    {
        Span<int> stale = stackalloc int[BandRows];
        int count = StaleByAge(rows, stale),
            groups = (count + (SixRows.Count / 2) - 1) / SixRows.Count,
            perGroup = SixRows.Count * queued;

        // A last group that is mostly full is filled up with the matrix's spare row, at weights of zero.
        Span<double> weights = stackalloc double[groups * perGroup];
        stale[count..].Fill(size);
        for (int k = 0; k < count; k++)
        {
            int row = stale[k],
                group = k / SixRows.Count;
            if (group == groups)
            {
                Apply(row);
                continue;
            }

            Strided left = Left.From(0, row),
                target = new(ref weights[(group * perGroup) + (k % SixRows.Count)], SixRows.Count);
            for (nint m = appliedByRow[row], last = queued; m < last; m++)
            {
                target[m] = left[m];
            }
        }

        for (int from = 0; from < width; from += StripColumns)
        {
            for (int group = 0; group < groups; group++)
            {
                int first = appliedByRow[stale[group * SixRows.Count]];
                new SixRows(Rows, stale[(group * SixRows.Count)..]).Add(
                    -1,
                    new Strided(ref weights[(group * perGroup) + (first * SixRows.Count)], SixRows.Count),
                    Right.From(first, 0),
                    queued - first,
                    from,
                    Math.Min(from + StripColumns, width)
                );
            }
        }

        foreach (int row in rows)
        {
            appliedByRow[row] = queued;
        }
    }

    /// <summary>Lists the rows that are behind, furthest first, so that six in a row have missed about the same changes.</summary>
    private int StaleByAge(ReadOnlySpan<int> rows, Span<int> stale)
    {
        int count = 0;
        foreach (int row in rows)
        {
            int applied = appliedByRow[row];
            if (applied != queued)
            {
                int at = count++;
                for (; at > 0 && appliedByRow[stale[at - 1]] > applied; at--)
                {
                    stale[at] = stale[at - 1];
                }

                stale[at] = row;
            }
        }

        return count;
    }

    private void Apply(int row)
    {
        int first = appliedByRow[row];
        ref double target = ref Rows[row, 0];
        RowCombination.Subtract(
            ref target,
            ref target,
            1,
            Left.From(first, row),
            Right.From(first, 0),
            queued - first,
            width
        );
        appliedByRow[row] = queued;
    }
}
