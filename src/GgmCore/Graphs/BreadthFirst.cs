namespace GgmCore.Graphs;

internal static class BreadthFirst
{
    /// <summary>The nodes that the root reaches through those not yet taken, nearest first. They become taken.</summary>
    public static int[] Take(int root, Func<int, ReadOnlySpan<int>> neighbours, bool[] taken, int most = int.MaxValue)
    {
        List<int> found = [root];
        taken[root] = true;
        for (int at = 0; at < found.Count; at++)
        {
            foreach (int other in neighbours(found[at]))
            {
                if (!taken[other] && found.Count < most)
                {
                    taken[other] = true;
                    found.Add(other);
                }
            }
        }

        return [.. found];
    }
}
