using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Maps;

namespace GgmCore.Tasks;

/// <summary>Reads a map, and returns it as ids and pairs of ids.</summary>
internal static class NeighboursTask
{
    public static void Run(Request request)
    {
        RegionMap map = MapInput.Read(request);
        request.Inputs.RefuseUnknown();

        SparseGraph graph = map.Graph;
        (int First, int Second)[] edges = graph.Edges.ToArray();
        List<int[]> components = graph.Components();
        string[] islands = [.. components.Where(part => part.Length == 1).Select(part => map.Ids[part[0]])];
        Results results = request.Results;
        results.Add("ids", Value.Texts(map.Ids));
        results.AddTable(
            "edges",
            ("from", Value.Texts(edges.Select(edge => map.Ids[edge.First]))),
            ("to", Value.Texts(edges.Select(edge => map.Ids[edge.Second])))
        );
        results.Add("islands", Value.Texts(islands));
        results.Add("n_regions", Value.Whole(map.Size));
        results.Add("n_edges", Value.Whole(edges.Length));
        results.Add("n_components", Value.Whole(components.Count));
        results.Add("complete", Value.Flag(map.Kind != MapKind.EdgeList));
        results.Add(
            "overview",
            Value.Texts([
                $"A map of {Wording.Count(map.Size, "region")} with {Wording.Count(edges.Length, "pair")} of neighbours, "
                    + $"in {Wording.Count(components.Count, "connected part")}.",
                $"Ids: {Wording.List(map.Ids)}.",
                .. islands.Length == 0 ? (string[])[] : [$"Islands: {Wording.List(islands)}."],
            ])
        );
    }
}
