using GgmCore.Graphs;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Decisions;

/// <summary>Counts how often the kept draws visit each graph.</summary>
public static class VisitedGraphs
{
    /// <summary>Every visited graph as the first draw that has it: most visited first, and then earliest first.</summary>
    public static (int Draw, int Visits)[] Count(Draws draws)
    {
        var visits = new Dictionary<int, int>(new SameZeros(draws));
        for (int draw = 0; draw < draws.Count; draw++)
        {
            Crew.ThrowIfCancelled();
            visits[draw] = visits.GetValueOrDefault(draw) + 1;
        }

        return
        [
            .. visits
                .Select(each => (each.Key, each.Value))
                .OrderByDescending(each => each.Value)
                .ThenBy(each => each.Key),
        ];
    }

    public static Graph GraphOf(GraphDraws graph, int draw)
    {
        double[] entries = new double[graph.Draws.Width];
        graph.Draws.Read(draw, entries);
        return Graph.Of(graph.Names.Length, (i, j) => entries[GraphDraws.EntryIndex(i, j)] != 0);
    }

    private sealed class SameZeros(Draws draws) : IEqualityComparer<int>
    {
        public bool Equals(int first, int second) => draws.Mask(first).SequenceEqual(draws.Mask(second));

        public int GetHashCode(int draw)
        {
            var hash = default(HashCode);
            hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(draws.Mask(draw)));
            return hash.ToHashCode();
        }
    }
}
