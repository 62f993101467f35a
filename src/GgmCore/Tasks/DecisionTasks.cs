using GgmCore.Decisions;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;
using GgmCore.Numerics;

namespace GgmCore.Tasks;

/// <summary>The tasks `select` and `graphs`.</summary>
internal static class DecisionTasks
{
    private const int FewVisits = 10,
        DifferencesShown = 3;

    public static void Select(Request request)
    {
        (EdgeTable edges, string noun) = StoredComparison.Load(request.Inputs) is StoredComparison groups
            ? (groups.Differences, "difference")
            : (EdgeTable.Load(request.Inputs, GraphDraws.OnlyGroup(request.Inputs)).FirstLag, "edge");
        request.Results.Add("graph", edges.Adjacency(Selection.Read(request, edges, noun)), edges.Names, edges.Names);
    }

    public static void Graphs(Request request)
    {
        string group = GraphDraws.OnlyGroup(request.Inputs);
        GraphDraws draws = GraphDraws.Load(request.Inputs, group);
        (int Draw, int Visits)[] all = VisitedGraphs.Count(draws.Draws);
        (int Draw, int Visits)[] top = [.. all.Take(request.Inputs.Whole("top", 1) ?? 10)];
        MemoryLimit.Require(16.0 * top.Length * draws.Draws.Width, "This list of graphs", "Ask for a smaller `top`.");
        Graph[] graphs = [.. top.Select(each => VisitedGraphs.GraphOf(draws, each.Draw))];
        double[] prob = EdgeTable.Load(request.Inputs, group).Prob;
        Graph median = Graph.Of(draws.Names.Length, (i, j) => prob[Pairs.Index(i, j)] > 0.5);
        request.Results.AddTable(
            "graphs",
            ("prob", Value.Numbers([.. top.Select(each => (double)each.Visits / draws.Draws.Count)])),
            ("visits", Value.Wholes([.. top.Select(each => each.Visits)])),
            ("n_edges", Value.Wholes([.. graphs.Select(graph => graph.EdgeCount)])),
            ("difference", Value.Texts(graphs.Select(graph => Difference(graph, median, draws.Names))))
        );
        int[] cells = [.. graphs.SelectMany(graph => (int[])graph.ToValue().Items)];
        request.Results.Add(
            "adjacency",
            Value.Wholes(cells, median.Size, median.Size, graphs.Length),
            draws.Names,
            draws.Names
        );
        if (all.Length > 1 && all[0].Visits < FewVisits)
        {
            request.Results.Tell(
                "few_visits",
                $"The {draws.Draws.Count:N0} draws visit {all.Length:N0} graphs, none more than {Wording.Count(all[0].Visits, "time")}, "
                    + "so their order is chance. Report the edges' probabilities instead."
            );
        }
    }

    private static string Difference(Graph graph, Graph median, string[] names)
    {
        string[] changes =
        [
            .. Pairs
                .All(names.Length)
                .Where(at => graph.Has(at.First, at.Second) != median.Has(at.First, at.Second))
                .Select(at => $"{(graph.Has(at.First, at.Second) ? '+' : '-')}[{names[at.First]},{names[at.Second]}]"),
        ];
        return changes.Length == 0 ? "none" : Wording.Few(changes, DifferencesShown, " ");
    }
}
