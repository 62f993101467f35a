using System.Runtime.CompilerServices;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// Some rows of A = S - s s'/s_j, the covariance given node j. Long rows of S stay behind the queue of changes: an entry or a
/// sum of rows takes what it has missed when it is read, which costs as much as bringing one row up to date. Nothing else may
/// read or change S between <see cref="Begin"/> and the last call here.
/// </summary>
internal sealed class ConditionalRows(int size)
{
    /// <summary>The members, and then j.</summary>
    private readonly int[] nodes = new int[size + 1];

    /// <summary>By slot: s_i/s_j; and the weights of a sum, with that of row j last.</summary>
    private readonly double[] shares = new double[size],
        weights = new double[size + 1];

    /// <summary>The weights of the queued changes in that sum.</summary>
    private readonly Matrix queueWeights = new(1, DelayedCovariance.LongestQueue);

    /// <summary>The left factors of the changes that each member's row has missed, by change and by slot.</summary>
    private Matrix byChange = new(DelayedCovariance.LongestQueue, Math.Min(size, Workspace.FirstCapacity)),
        bySlot = new(Math.Min(size, Workspace.FirstCapacity), DelayedCovariance.LongestQueue);
    private DelayedCovariance covariance = null!;
    private int j,
        depth;
    private double inverseOwn;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => nodes.AsSpan(0, Count);

    /// <summary>Starts with no members.</summary>
    public void Begin(DelayedCovariance source, int node)
    {
        source.CatchUp(node);
        (covariance, j, Count, inverseOwn) = (source, node, 0, 1 / source.Rows[node, node]);
        depth = source.IsNarrow ? 0 : source.Queued;
    }

    /// <summary>The member takes the next slot.</summary>
    public void Add(int i)
    {
        int slot = Count++;
        (nodes[slot], shares[slot]) = (i, covariance.Rows[j, i] * inverseOwn);
        if (depth == 0)
        {
            covariance.CatchUp(i);
            return;
        }

        if (slot >= bySlot.Rows)
        {
            int capacity = Math.Min(size, 2 * slot);
            (byChange, bySlot) = (
                byChange.Enlarged(byChange.Rows, capacity),
                bySlot.Enlarged(capacity, bySlot.Columns)
            );
        }

        Strided left = covariance.Left.From(0, i),
            column = byChange.From(0, slot);
        Span<double> row = bySlot.Row(slot);
        for (int m = 0, taken = covariance.TakenBy(i); m < depth; m++)
        {
            column[m] = row[m] = m < taken ? 0 : left[m];
        }
    }

    /// <summary>The last member moves to the slot.</summary>
    public void RemoveAt(int slot)
    {
        int last = --Count;
        (nodes[slot], shares[slot]) = (nodes[last], shares[last]);
        for (int m = 0; m < depth; m++)
        {
            byChange[m, slot] = bySlot[slot, m] = bySlot[last, m];
        }
    }

    /// <summary>A_ii.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Variance(int i) =>
        Unsafe.Add(ref covariance.Diagonal, i) - (covariance.Rows[j, i] * inverseOwn * covariance.Rows[j, i]);

    /// <summary>Writes A[i, members] by slot, from a slot that starts a vector. The rest of the last vector is left unspecified.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(int i, Span<double> target, int first = 0)
    {
        Strided column = covariance.Rows.From(0, i);
        double shared = column[j];
        ReadOnlySpan<int> members = Members[first..];
        ReadOnlySpan<double> parts = shares.AsSpan(first, members.Length);
        Span<double> entries = target.Slice(first, members.Length);
        for (int k = 0; k < members.Length; k++)
        {
            entries[k] = column[members[k]] - (shared * parts[k]);
        }

        if (depth > 0 && members.Length > 0)
        {
            RowCombination.Subtract(
                ref target[first],
                ref target[first],
                1,
                covariance.Right.From(0, i),
                byChange.From(0, first),
                depth,
                Pad(Count) - first
            );
        }
    }

    /// <summary>Sets the weights, by slot, of the sum of rows that <see cref="Subtract"/> takes.</summary>
    public void Weigh(ReadOnlySpan<double> given)
    {
        given[..Count].CopyTo(weights);
        (nodes[Count], weights[Count]) = (j, -Dot(given[..Count], shares));
        if (depth > 0)
        {
            RowCombination.Sum(ref queueWeights[0, 0], new Strided(given), bySlot.From(0, 0), Count, Pad(depth));
        }
    }

    /// <summary>target = source - that sum, in a range of whole vectors of columns. Both references are to its start.</summary>
    public void Subtract(ref double target, ref double source, int start, int width)
    {
        RowCombination.Subtract(
            ref target,
            ref source,
            1,
            new Strided(weights),
            new ChosenRows(covariance.Rows.From(0, start), nodes),
            Count + 1,
            width
        );
        if (depth > 0)
        {
            RowCombination.Add(
                ref target,
                new Strided(queueWeights.Row(0)),
                covariance.Right.From(0, start),
                depth,
                width
            );
        }
    }

    /// <summary>Writes A k, for a vector k by slot.</summary>
    public void Multiply(ReadOnlySpan<double> k, Span<double> product)
    {
        Weigh(k);
        product.Clear();
        Subtract(ref product[0], ref product[0], 0, Pad(size));
        Scale(product, -1);
    }
}
