using System.Numerics;
using System.Runtime.CompilerServices;
using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>An undirected graph whose edges change cheaply: one row of bits a node.</summary>
public sealed class Graph(int size)
{
    private readonly int words = (size + 63) / 64;
    private readonly ulong[] bits = new ulong[size * ((size + 63) / 64)];
    private readonly int[] degrees = new int[size];

    public int Size => size;

    public int EdgeCount { get; private set; }

    /// <summary>In the order of <see cref="Pairs"/>.</summary>
    public IEnumerable<(int First, int Second)> Edges =>
        Enumerable.Range(0, size).SelectMany(j => Neighbours(j).TakeWhile(i => i < j), (j, i) => (i, j));

    public static Graph Of(int size, Func<int, int, bool> hasEdge)
    {
        var graph = new Graph(size);
        foreach ((int i, int j) in Pairs.All(size))
        {
            graph.Set(i, j, hasEdge(i, j));
        }

        return graph;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int i, int j) => ((bits[(i * words) + (j >> 6)] >> j) & 1) != 0;

    public int Degree(int node) => degrees[node];

    /// <summary>Bit k of word w tells whether node 64 w + k is a neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Bits(int node) => bits.AsSpan(node * words, words);

    public void Set(int i, int j, bool present)
    {
        if (Has(i, j) != present)
        {
            int change = present ? 1 : -1;
            bits[(i * words) + (j >> 6)] ^= 1UL << j;
            bits[(j * words) + (i >> 6)] ^= 1UL << i;
            degrees[i] += change;
            degrees[j] += change;
            EdgeCount += change;
        }
    }

    /// <summary>Lists the neighbours, in rising order, at the start of the buffer.</summary>
    public Span<int> Neighbours(int node, Span<int> buffer) => Numerics.Bits.List(Bits(node), buffer);

    public int[] Neighbours(int node) => Neighbours(node, new int[degrees[node]]).ToArray();

    public Graph Copy() => Of(size, Has);

    public void Transfer(Archive archive)
    {
        archive.Field("graph", bits);
        for (int node = 0; node < size; node++)
        {
            degrees[node] = bits.Skip(node * words).Take(words).Sum(BitOperations.PopCount);
        }

        EdgeCount = degrees.Sum() / 2;
    }
}
