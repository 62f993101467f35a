using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Lattice;

/// <summary>A graph's dissection and all its eliminations. It never changes, so chains share it.</summary>
public sealed class LatticePlan
{
    public LatticePlan(SparseGraph graph)
    {
        Tree = new DissectionTree(graph);
        Up = new Front[Tree.Parts.Count];
        Down = new Front[Tree.Parts.Count];
        Leaves = new Leaf?[Tree.Parts.Count];
        (int Part, int Leaf)[] ranks = RankNodes(Tree);
        int[] Ordered(IEnumerable<int> nodes) => [.. nodes.OrderBy(node => (ranks[node], node))];
        int[][] boundaries = [.. Tree.Parts.Select(part => Ordered(part.Boundary))];
        foreach (Part part in Tree.Parts)
        {
            Crew.ThrowIfCancelled();
            int[] own = boundaries[part.Number];
            if (part.Children is (Part a, Part b))
            {
                int[] first = boundaries[a.Number],
                    second = boundaries[b.Number],
                    union = Ordered(first.Union(second));
                Up[part.Number] = new Front(graph, union, own, first, second);
                Down[a.Number] = new Front(graph, union, first, own, second);
                Down[b.Number] = new Front(graph, union, second, own, first);
            }
            else
            {
                Leaf leaf = Leaves[part.Number] = new Leaf(graph, Ordered(part.Nodes), own);
                Up[part.Number] = new Front(graph, leaf.Nodes, own, [], []);
            }
        }
    }

    public SparseGraph Graph => Tree.Graph;

    /// <summary>A bound on the memory of one sampler: its messages and workspaces.</summary>
    public double SamplerBytes =>
        8
        * (
            Tree.Parts.Sum(part => 2 * Math.Pow(part.Boundary.Length + 8, 2))
            + (12 * Math.Pow(Up.Max(front => front.Width) + 16, 2))
        );

    internal DissectionTree Tree { get; }

    /// <summary>By part: the elimination of its interior.</summary>
    internal Front[] Up { get; }

    /// <summary>By part, except the root: the elimination of every node that it does not touch.</summary>
    internal Front[] Down { get; }

    internal Leaf?[] Leaves { get; }

    /// <summary>
    /// The smallest part that holds all of a node's edges, and its first leaf. In that order the nodes along one cut
    /// stay together, so that messages are added a vector at a time.
    /// </summary>
    private static (int Part, int Leaf)[] RankNodes(DissectionTree tree)
    {
        var ranks = new (int Part, int Leaf)[tree.Graph.Size];
        foreach (Part part in tree.Parts.Reverse())
        {
            foreach (int node in part.Nodes)
            {
                bool isInterior = Array.BinarySearch(part.Boundary, node) < 0;
                ranks[node] = (isInterior ? part.Number : ranks[node].Part, part.Number);
            }
        }

        return ranks;
    }
}
