using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// A largest part of a graph that no complete set of nodes cuts in two. Its nodes are first its own, and then its
/// separator: the complete set that it shares with the components listed after it.
/// </summary>
public sealed record PrimeComponent(int[] Nodes, int OwnCount, bool IsComplete)
{
    public int[] Separator => Nodes[OwnCount..];

    /// <summary>The decomposition of Berry, Pogorelcnik and Simonet (2010). Each node is one component's own.</summary>
    public static List<PrimeComponent> AllOf(Graph graph)
    {
        int[] all = [.. Enumerable.Range(0, graph.Size)];
        if (graph.EdgeCount == Numerics.Pairs.Count(graph.Size))
        {
            return [new(all, all.Length, IsComplete: true)];
        }

        int[][] neighbours = Array.ConvertAll(all, graph.Neighbours);
        var cover = new MinimalTriangulation(neighbours);
        bool[] taken = new bool[graph.Size];
        List<PrimeComponent> components = [];
        foreach (int generator in cover.Generators)
        {
            Crew.ThrowIfCancelled();
            List<int> separator = cover.Later[generator];
            if (AreAllJoined(graph, separator))
            {
                separator.ForEach(node => taken[node] = true);
                Add(BreadthFirst.Take(generator, node => neighbours[node], taken), separator);
                separator.ForEach(node => taken[node] = false);
            }
        }

        Add([.. all.Where(node => !taken[node])], []);
        return components;

        void Add(int[] own, List<int> separator)
        {
            int[] nodes = [.. own, .. separator];
            components.Add(new(nodes, own.Length, AreAllJoined(graph, nodes)));
        }
    }

    /// <summary>The component as a graph of its own, numbered by place in <see cref="Nodes"/>.</summary>
    public Graph Within(Graph whole) => Graph.Of(Nodes.Length, (i, j) => whole.Has(Nodes[i], Nodes[j]));

    private static bool AreAllJoined(Graph graph, IReadOnlyList<int> nodes)
    {
        for (int j = 1; j < nodes.Count; j++)
        {
            for (int i = 0; i < j; i++)
            {
                if (!graph.Has(nodes[i], nodes[j]))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
