using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// A set of edges. Its boundary is its nodes that also have edges outside it. Nodes are listed in rising order.
/// </summary>
public sealed record Part(int Number, int Depth, int[] Nodes, int[] Boundary, (Part First, Part Second)? Children);

/// <summary>A graph's edges, halved again and again so that the halves share few nodes.</summary>
public sealed class DissectionTree
{
    private const int LeafSize = 40;

    private readonly List<Part> parts = [];

    public DissectionTree(SparseGraph graph)
    {
        Graph = graph;
        Islands = [.. Enumerable.Range(0, graph.Size).Where(node => graph.Degree(node) == 0)];
        Root = Dissect(graph.Edges.ToArray(), 0);
    }

    public SparseGraph Graph { get; }

    /// <summary>The nodes without edges, which are in no part.</summary>
    public int[] Islands { get; }

    public Part Root { get; }

    /// <summary>By number. Children come before their parent.</summary>
    public IReadOnlyList<Part> Parts => parts;

    private Part Dissect((int First, int Second)[] edges, int depth)
    {
        Crew.ThrowIfCancelled();
        int[] nodes = [.. edges.SelectMany(edge => new[] { edge.First, edge.Second }).Distinct().Order()];
        var local = new SparseGraph(
            nodes.Length,
            edges.Select(edge => (Array.BinarySearch(nodes, edge.First), Array.BinarySearch(nodes, edge.Second)))
        );
        int[] boundary = [.. nodes.Where((node, at) => local.Degree(at) < Graph.Degree(node))];
        (Part, Part)? children = null;

        // Halves that share most of their nodes would cost more than the whole.
        if (nodes.Length > LeafSize && Bisection.Find(local) is var cut && 2 * cut.SharedNodes < nodes.Length)
        {
            children = (
                Dissect([.. edges.Where((_, edge) => cut.InFirstHalf[edge])], depth + 1),
                Dissect([.. edges.Where((_, edge) => !cut.InFirstHalf[edge])], depth + 1)
            );
        }

        parts.Add(new Part(parts.Count, depth, nodes, boundary, children));
        return parts[^1];
    }
}
