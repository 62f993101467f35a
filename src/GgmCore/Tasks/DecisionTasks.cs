using GgmCore.Decisions;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;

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
        edges.ReportGraph(request.Results, "graph", Selection.Read(request, edges, noun));
    }

    public static void Graphs(Request request)
    {
        string group = GraphDraws.OnlyGroup(request.Inputs);
        GraphDraws draws = GraphDraws.Load(request.Inputs, group);
        (int Draw, int Visits)[] all = VisitedGraphs.Count(draws.Draws);
        (int Draw, int Visits)[] top = [.. all.Take(request.Inputs.Whole("top", 1) ?? 10)];
        MemoryLimit.Require(
            draws.Draws.AreListed
                ? top.Sum(each => 32.0 * draws.Draws.NonZeros(each.Draw))
                : 16.0 * top.Length * draws.Draws.Width,
            "This list of graphs",
            "Ask for a smaller `top`."
        );
        EdgeTable edges = EdgeTable.Load(request.Inputs, group);
        int[][] graphs =
        [
            .. top.Select(each => Array.ConvertAll(VisitedGraphs.EdgesOf(draws, each.Draw), edges.RowOfDrawn)),
        ];
        int[] median = edges.Likely;
        request.Results.AddTable(
            "graphs",
            ("prob", Value.Numbers([.. top.Select(each => (double)each.Visits / draws.Draws.Count)])),
            ("visits", Value.Wholes([.. top.Select(each => each.Visits)])),
            ("n_edges", Value.Wholes([.. graphs.Select(graph => graph.Length)])),
            ("difference", Value.Texts(graphs.Select(graph => Difference(graph, median, edges))))
        );
        ReportAdjacency(request.Results, graphs, edges);
        if (all.Length > 1 && all[0].Visits < FewVisits)
        {
            request.Results.Tell(
                "few_visits",
                $"The {draws.Draws.Count:N0} draws visit {all.Length:N0} graphs, none more than {Wording.Count(all[0].Visits, "time")}, "
                    + "so their order is chance. Report the edges' probabilities instead."
            );
        }
    }

    /// <summary>One array for all the graphs, or a sparse matrix for each.</summary>
    private static void ReportAdjacency(Results results, int[][] graphs, EdgeTable edges)
    {
        if (edges.Listed is null)
        {
            int[] cells = [.. graphs.SelectMany(graph => (int[])edges.Adjacency(graph).Items)];
            int size = edges.Names.Length;
            results.Add("adjacency", Value.Wholes(cells, size, size, graphs.Length), edges.Names, edges.Names);
            return;
        }

        foreach ((int k, int[] graph) in graphs.Index())
        {
            edges.ReportGraph(results, $"adjacency.{k + 1}", graph);
        }
    }

    private static string Difference(int[] graph, int[] median, EdgeTable edges)
    {
        string[] changes =
        [
            .. from row in graph.Except(median).Concat(median.Except(graph)).Order()
            let at = edges.Ends(row)
            select $"{(edges.Prob[row] > 0.5 ? '-' : '+')}[{edges.Names[at.First]},{edges.Names[at.Second]}]",
        ];
        return changes.Length == 0 ? "none" : Wording.Few(changes, DifferencesShown, " ");
    }
}
