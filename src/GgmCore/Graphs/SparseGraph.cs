namespace GgmCore.Graphs;

/// <summary>A fixed undirected graph, such as a map, in memory proportional to its edges.</summary>
public sealed class SparseGraph
{
    private readonly int[] starts,
        neighbours,
        incidentEdges;
    private readonly (int First, int Second)[] edges;

    /// <summary>Pairs may come in either direction and more than once. A node paired with itself is ignored.</summary>
    public SparseGraph(int size, IEnumerable<(int First, int Second)> pairs)
    {
        edges =
        [
            .. pairs
                .Where(pair => pair.First != pair.Second)
                .Select(pair => (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)))
                .Distinct()
                .Order(),
        ];
        starts = new int[size + 1];
        foreach ((int first, int second) in edges)
        {
            starts[first + 1]++;
            starts[second + 1]++;
        }

        for (int node = 0; node < size; node++)
        {
            starts[node + 1] += starts[node];
        }

        (neighbours, incidentEdges) = (new int[2 * edges.Length], new int[2 * edges.Length]);
        int[] next = starts[..size];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            (int first, int second) = edges[edge];
            (neighbours[next[first]], incidentEdges[next[first]++]) = (second, edge);
            (neighbours[next[second]], incidentEdges[next[second]++]) = (first, edge);
        }
    }

    public int Size => starts.Length - 1;

    public int EdgeCount => edges.Length;

    /// <summary>Each edge once, lower node first, in rising order. An edge's number is its position here.</summary>
    public ReadOnlySpan<(int First, int Second)> Edges => edges;

    public int Degree(int node) => starts[node + 1] - starts[node];

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => neighbours.AsSpan(starts[node], Degree(node));

    /// <summary>The number of the edge to each of <see cref="Neighbours"/>.</summary>
    public ReadOnlySpan<int> IncidentEdges(int node) => incidentEdges.AsSpan(starts[node], Degree(node));

    /// <summary>The edge's number, or -1 if there is none.</summary>
    public int EdgeBetween(int i, int j) =>
        Neighbours(i).BinarySearch(j) is >= 0 and int at ? IncidentEdges(i)[at] : -1;

    public bool Has(int i, int j) => EdgeBetween(i, j) >= 0;

    /// <summary>
    /// The nodes of each connected component, in breadth-first order from its lowest node. Some nodes may be left off the
    /// graph, and a component that is too large is cut into connected parts.
    /// </summary>
    public List<int[]> Components(Func<int, bool>? isLeftOff = null, int most = int.MaxValue)
    {
        int[] nodes = [.. Enumerable.Range(0, Size)];
        bool[] taken = [.. nodes.Select(isLeftOff ?? (_ => false))];
        return [.. nodes.Where(root => !taken[root]).Select(root => BreadthFirst.Take(root, Neighbours, taken, most))];
    }
}
