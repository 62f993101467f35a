using GgmCore.Exchange;
using GgmCore.Graphs;

namespace GgmCore.Maps;

public enum MapKind
{
    /// <summary>Every region is there, in an order, with an id.</summary>
    Labelled,

    /// <summary>Every region is there, in an order. The ids are only made-up numbers.</summary>
    Unlabelled,

    /// <summary>The ids come from a list of pairs, so they have no order and may lack the islands.</summary>
    EdgeList,
}

/// <summary>A map as it was given, before it meets any data.</summary>
public sealed record RegionMap(string[] Ids, MapKind Kind, SparseGraph Graph)
{
    public int Size => Ids.Length;

    /// <summary>Whether the ids only count the regions, from 0 or from 1, in any order.</summary>
    public bool IsNumbered => RegionIds.NumberingOf(Ids) is not null;

    /// <summary>Makes every link mutual, and says so unless the source is one that names each pair only once.</summary>
    public static RegionMap Of(
        string[] ids,
        MapKind kind,
        List<(int From, int To)> links,
        bool mayListPairsOnce,
        Results notices
    )
    {
        MapLimits.RequireRegions(ids.Length);
        MapLimits.RequireLinks(links.Count);
        var graph = new SparseGraph(ids.Length, links);
        const byte Upward = 1,
            Downward = 2;
        byte[] directions = new byte[graph.EdgeCount];
        foreach ((int from, int to) in links.Where(link => link.From != link.To))
        {
            directions[graph.EdgeBetween(from, to)] |= from < to ? Upward : Downward;
        }

        int oneWay = directions.Count(seen => seen != (Upward | Downward));
        if (oneWay > 0 && !(mayListPairsOnce && oneWay == graph.EdgeCount))
        {
            int example = Array.FindIndex(directions, seen => seen != (Upward | Downward));
            (int low, int high) = graph.Edges[example];
            (int from, int to) = directions[example] == Upward ? (low, high) : (high, low);
            notices.Tell(
                "one_way",
                $"Made {Wording.Count(oneWay, "one-way pair")} of neighbours mutual: for example, '{ids[from]}' lists "
                    + $"'{ids[to]}', which does not list it."
            );
        }

        return new RegionMap(ids, kind, graph);
    }

    /// <summary>The edges, with each end moved to a new position.</summary>
    public IEnumerable<(int First, int Second)> EdgesAt(int[] positions) =>
        Graph.Edges.ToArray().Select(edge => (positions[edge.First], positions[edge.Second]));
}
