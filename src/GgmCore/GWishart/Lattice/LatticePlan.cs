using GgmCore.Graphs;

namespace GgmCore.GWishart.Lattice;

/// <summary>A graph's dissection and all its eliminations. It never changes, so chains share it.</summary>
public sealed class LatticePlan
{
    public LatticePlan(SparseGraph graph, CancellationToken cancellation = default)
    {
        Tree = new DissectionTree(graph, cancellation);
        (Up, Down) = (new Front[Tree.Parts.Count], new Front[Tree.Parts.Count]);
        Leaves = new Leaf?[Tree.Parts.Count];
        foreach (Part part in Tree.Parts)
        {
            cancellation.ThrowIfCancellationRequested();
            if (part.Children is (Part first, Part second))
            {
                int[] union = [.. first.Boundary.Union(second.Boundary).Order()];
                Up[part.Number] = new Front(graph, union, part.Boundary, first.Boundary, second.Boundary);
                Down[first.Number] = new Front(graph, union, first.Boundary, part.Boundary, second.Boundary);
                Down[second.Number] = new Front(graph, union, second.Boundary, part.Boundary, first.Boundary);
            }
            else
            {
                Up[part.Number] = new Front(graph, part.Nodes, part.Boundary, [], []);
                Leaves[part.Number] = new Leaf(graph, part);
            }
        }
    }

    public SparseGraph Graph => Tree.Graph;

    /// <summary>A bound on the memory of one sampler: its messages and workspaces.</summary>
    public double SamplerBytes =>
        8 * (Tree.Parts.Sum(part => 2 * Math.Pow(part.Boundary.Length + 8, 2))
            + (12 * Math.Pow(Up.Max(front => front.Width) + 16, 2)));

    internal DissectionTree Tree { get; }

    /// <summary>By part: the elimination of its interior.</summary>
    internal Front[] Up { get; }

    /// <summary>By part, except the root: the elimination of every node that it does not touch.</summary>
    internal Front[] Down { get; }

    internal Leaf?[] Leaves { get; }
}
