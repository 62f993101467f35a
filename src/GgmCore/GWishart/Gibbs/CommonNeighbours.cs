using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>How many neighbours each node shares with the visited one: the sum of its neighbours' adjacency rows.</summary>
internal sealed class CommonNeighbours(int size)
{
    private static int PerVector => Vector512<short>.Count;

    private readonly int vectors = (size + PerVector - 1) / PerVector;
    private readonly Vector512<short>[] adjacency = new Vector512<short>[size * ((size + PerVector - 1) / PerVector)];
    private readonly short[] counts = new short[size + PerVector];

    public int this[int node] => counts[node];

    public void Clear() => Array.Clear(counts);

    /// <summary>Counts a new neighbour of the visited node, or stops counting one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(int neighbour, bool present)
    {
        ReadOnlySpan<Vector512<short>> row = Row(neighbour);
        Span<Vector512<short>> sums = MemoryMarshal.Cast<short, Vector512<short>>(counts.AsSpan());
        for (int k = 0; k < row.Length; k++)
        {
            sums[k] = present ? sums[k] + row[k] : sums[k] - row[k];
        }
    }

    public void SetEdge(int i, int j, bool present) =>
        MemoryMarshal.Cast<Vector512<short>, short>(Row(i))[j] =
            MemoryMarshal.Cast<Vector512<short>, short>(Row(j))[i] = (short)(present ? 1 : 0);

    public void SetEdges(Graph graph)
    {
        foreach ((int i, int j) in Pairs.All(size))
        {
            SetEdge(i, j, graph.Has(i, j));
        }
    }

    /// <summary>A table's entries at the counts of eight nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> LookUp(double[] table, int start)
    {
        ReadOnlySpan<short> at = counts.AsSpan(start, Kernels.Lanes);
        var of = new Strided(table);
        return Vector512.Create(of[at[0]], of[at[1]], of[at[2]], of[at[3]], of[at[4]], of[at[5]], of[at[6]], of[at[7]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector512<short>> Row(int node) => adjacency.AsSpan(node * vectors, vectors);
}
