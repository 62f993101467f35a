using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// A minimal chordal cover, by the search MCS-M of Berry, Blair, Heggernes and Peyton (2004). Nodes are eliminated
/// in the reverse of the order in which the search visits them.
/// </summary>
internal sealed class MinimalTriangulation
{
    private readonly int[][] neighbours;
    private readonly bool[] visited,
        reached;
    private readonly int[] bucketTop,
        below;

    public MinimalTriangulation(int[][] neighbours)
    {
        int size = neighbours.Length;
        this.neighbours = neighbours;
        (visited, reached, bucketTop, below) = (new bool[size], new bool[size], new int[size], new int[size]);
        Later = Array.ConvertAll(neighbours, list => new List<int>(list.Length));
        for (int step = 0, previous = -1; step < size; step++)
        {
            Crew.ThrowIfCancelled();
            int node = MostConnected();
            if (Later[node].Count <= previous)
            {
                Generators.Push(node);
            }

            previous = Later[node].Count;
            Visit(node);
        }
    }

    /// <summary>Each node's neighbours in the cover that are eliminated after it.</summary>
    public List<int>[] Later { get; }

    /// <summary>In the order of elimination, the nodes whose later neighbours are a minimal separator.</summary>
    public Stack<int> Generators { get; } = new();

    private int MostConnected()
    {
        int best = -1;
        for (int node = 0; node < visited.Length; node++)
        {
            best = !visited[node] && (best < 0 || Later[node].Count > Later[best].Count) ? node : best;
        }

        return best;
    }

    // Joins the node to each other that a path reaches through nodes with fewer later neighbours than its end has.
    private void Visit(int node)
    {
        visited[node] = true;
        visited.CopyTo(reached, 0);
        Array.Fill(bucketTop, -1);
        Spread(node, -1);
        for (int level = 0; level < bucketTop.Length; level++)
        {
            while (bucketTop[level] is >= 0 and int through)
            {
                bucketTop[level] = below[through];
                Spread(through, level);
            }
        }

        void Spread(int from, int level)
        {
            foreach (int other in neighbours[from])
            {
                if (!reached[other])
                {
                    int bucket = Math.Max(level, Later[other].Count);
                    (reached[other], below[other], bucketTop[bucket]) = (true, bucketTop[bucket], other);
                    if (bucket > level)
                    {
                        Later[other].Add(node);
                    }
                }
            }
        }
    }
}
