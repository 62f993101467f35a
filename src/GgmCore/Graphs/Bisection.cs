using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>A split of a graph's edges into two halves of about equal size.</summary>
internal sealed record Bisection(bool[] InFirstHalf, int SharedNodes, double Cost)
{
    private const double LeastShare = 0.3;
    private const int Landmarks = 4;

    /// <summary>The best cut across any of a few orders of the nodes.</summary>
    public static Bisection Find(SparseGraph graph)
    {
        List<int[]> components = graph.Components();
        int[] largest = components.MaxBy(component => component.Length)!;
        List<int[]> distances = [];
        int landmark = largest[^1];
        while (distances.Count < Landmarks)
        {
            Crew.ThrowIfCancelled();
            distances.Add(DistancesFrom(graph, landmark));
            landmark = largest.MaxBy(node => distances.Min(from => from[node]));
        }

        // Equal distance from one landmark cuts along an arc, and from two along a line.
        IEnumerable<Func<int, long>> keys =
            from near in distances.Index()
            from far in distances.Skip(near.Index)
            select (Func<int, long>)(node => (((long)near.Item[node] - far[node]) << 32) + near.Item[node]);
        int[] others = [.. components.Where(component => component != largest).SelectMany(component => component)];
        return keys.Select(key => Across(graph, [.. largest.OrderBy(key), .. others])).MinBy(cut => cut.Cost)!;
    }

    private static int[] DistancesFrom(SparseGraph graph, int source)
    {
        int[] distances = new int[graph.Size];
        distances[source] = 1;
        foreach (int node in BreadthFirst.Take(source, graph.Neighbours, new bool[graph.Size]))
        {
            foreach (int other in graph.Neighbours(node))
            {
                distances[other] = distances[other] == 0 ? distances[node] + 1 : distances[other];
            }
        }

        return distances;
    }

    /// <summary>
    /// Moves the edges to the first half as the order reaches them, and finds the best point to stop.
    /// </summary>
    private static Bisection Across(SparseGraph graph, int[] order)
    {
        Crew.ThrowIfCancelled();
        int[] moved = new int[graph.Size],
            turns = new int[graph.EdgeCount];
        (int Turn, int Shared, double Cost) best = (0, graph.Size, double.PositiveInfinity);
        int turn = 0,
            shared = 0;
        foreach (int node in order)
        {
            foreach (int edge in graph.IncidentEdges(node))
            {
                if (turns[edge] == 0)
                {
                    turns[edge] = ++turn;
                    shared += Move(graph.Edges[edge].First) + Move(graph.Edges[edge].Second);
                    double share = (double)turn / graph.EdgeCount,
                        cost = (shared + 1) / (share * (1 - share));
                    bool isBalanced = share is >= LeastShare and <= 1 - LeastShare;
                    best = isBalanced && cost < best.Cost ? (turn, shared, cost) : best;
                }
            }
        }

        return new Bisection(Array.ConvertAll(turns, each => each <= best.Turn), best.Shared, best.Cost);

        // A node is shared from when its first edge moves until its last does.
        int Move(int node) => (moved[node]++ == 0 ? 1 : 0) - (moved[node] == graph.Degree(node) ? 1 : 0);
    }
}
