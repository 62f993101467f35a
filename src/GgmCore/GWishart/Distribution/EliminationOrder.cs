using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>
/// The pattern of one row of a Cholesky factor: first the node's later neighbours, whose entries are free, then the
/// later nodes that earlier rows have joined it to (its fill), and last the node itself.
/// </summary>
internal readonly record struct RowPattern(int[] Nodes, int FreeCount)
{
    public int FillCount => Nodes.Length - 1 - FreeCount;
}

internal static class EliminationOrder
{
    /// <summary>
    /// The rows of the first nodes of a graph. Taking the node with the fewest neighbours left spreads the free
    /// entries evenly over the rows, which raises the share of proposals that are accepted.
    /// </summary>
    public static RowPattern[] Of(Graph graph, int count)
    {
        Graph left = graph.Copy(),
            filled = graph.Copy();
        List<int> waiting = [.. Enumerable.Range(0, count)];
        var rows = new RowPattern[count];
        for (int step = 0; step < count; step++)
        {
            Crew.ThrowIfCancelled();
            int node = waiting.MinBy(each => ((long)left.Degree(each) << 32) + filled.Degree(each));
            waiting.Remove(node);
            int[] free = left.Neighbours(node),
                joined = filled.Neighbours(node);

            // In falling order, the rows of a complete graph are leading parts of the first.
            Array.Reverse(free);
            rows[step] = new([.. free, .. joined.Where(other => !left.Has(node, other)), node], free.Length);
            for (int j = 0; j < joined.Length; j++)
            {
                left.Set(node, joined[j], false);
                filled.Set(node, joined[j], false);
                for (int i = 0; i < j && filled.Degree(joined[j]) < graph.Size - step - 2; i++)
                {
                    filled.Set(joined[j], joined[i], true);
                }
            }
        }

        return rows;
    }
}
