using System.Text;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Maps;

namespace GgmCore.Tests.Maps;

/// <summary>One small map in every format: a triangle 1-2-3, a tail 3-4, and the island 5.</summary>
internal static class MapSamples
{
    public const string Pairs = "1-2 1-3 2-3 3-4";

    public static readonly Dictionary<string, string> Files = new()
    {
        ["plain.gal"] = "5\n1 2\n2 3\n2 2\n1 3\n3 3\n1 2 4\n4 1\n3\n5 0\n\n",
        ["keyed.gal"] = "0 5 towns CODE\n1 2\n2 3\n2 2\n1 3\n3 3\n1 2 4\n4 1\n3\n5 0\n",
        ["map.graph"] = "5\n1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n5 0\n",
        ["map.gwt"] = "0 5 towns CODE\n1 2 0.5\n1 3 2\n2 1 0.5\n2 3 1e-3\n3 1 2\n3 2 1e-3\n3 4 7\n4 3 7\n5 5 0\n",
        ["map.dat"] = "list(num = c(2, 2, 3, 1, 0),\nadj = c(\n2, 3,\n1, 3,\n1, 2, 4,\n3\n),\nsumNumNeigh = 8)\n",
        ["map.csv"] = "from,to\n1,2\n1,3\n2,3\n3,4\n5,\n",
    };

    public static (RegionMap Map, Results Results) Parse(string name, string text) =>
        Parse(name, Encoding.UTF8.GetBytes(text));

    public static (RegionMap Map, Results Results) Parse(string name, byte[] content)
    {
        Request request = Engine.RequestOf();
        return (NeighbourFile.Parse(MapText.FromBytes(name, content, request), request.Results), request.Results);
    }

    public static string PairsOf(RegionMap map) => PairsOf(map.Graph, map.Ids);

    /// <summary>The edges by id, in an order that does not depend on the map's.</summary>
    public static string PairsOf(SparseGraph graph, string[] ids) =>
        string.Join(
            ' ',
            graph
                .Edges.ToArray()
                .Select(edge =>
                    string.Join('-', new[] { ids[edge.First], ids[edge.Second] }.Order(StringComparer.Ordinal))
                )
                .Order(StringComparer.Ordinal)
        );

    public static string[] Kinds(Results results) => [.. results.Notices.Select(notice => notice.Kind)];
}
