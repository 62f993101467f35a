using GgmCore.Decisions;
using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;

namespace GgmCore.Tasks;

/// <summary>The tasks `layout`, `network` and `heatmap`, which leave a host nothing to do but draw.</summary>
internal static class NetworkTasks
{
    /// <summary>For a sparse fit. A layout's time grows with the cube of the variables, and a heat map's size with their square.</summary>
    private const int MostDrawn = 3000;

    public static void Layout(Request request)
    {
        EdgeTable[] graphs = LoadGraphs(request.Inputs).Graphs;
        EdgeTable edges = graphs is [EdgeTable only] ? only.FirstLag : EdgeTable.Pool(graphs);
        if (request.Inputs.Switch("optional") == true && IsTooLarge(edges))
        {
            return;
        }

        Point[] points = NetworkLayout.Of(Drawable(edges, "a layout"));
        double[] cells = [.. points.Select(at => at.X), .. points.Select(at => at.Y)];
        request.Results.Add("layout", Value.Numbers(cells, points.Length, 2), edges.Names, ["x", "y"]);
    }

    /// <summary>The probabilities as a dense matrix, whatever the storage.</summary>
    public static void Heatmap(Request request)
    {
        Inputs inputs = request.Inputs;
        EdgeTable edges = Drawable(
            EdgeTable.Load(inputs, GraphDraws.OnlyGroup(inputs)).FirstLag,
            "a plot of all pairs"
        );
        int size = edges.Names.Length;
        double[] cells = new double[size * size];
        foreach (int pair in edges.Above(0))
        {
            (int from, int to) = edges.Ends(pair);
            cells[from + (size * to)] = cells[edges.IsDirected ? from + (size * to) : to + (size * from)] = edges.Prob[
                pair
            ];
        }

        request.Results.Add("cells", Value.Numbers(cells, size, size), edges.Names, edges.Names);
    }

    public static void Network(Request request)
    {
        Inputs inputs = request.Inputs;
        if (StoredComparison.Load(inputs) is StoredComparison comparison)
        {
            PanelPictures.OfComparison(request, comparison);
            return;
        }

        (Place[] places, EdgeTable[] graphs) = LoadGraphs(inputs);
        if (graphs.Length > 1)
        {
            PanelPictures.OfLevels(request, places, graphs);
            return;
        }
        EdgeTable table = graphs[0].FirstLag;
        Draw(request, places[0].Group, table, [ReadEdges(request, table)], sharesScale: true)[0]
            .Report(request.Results);
    }

    /// <summary>The selected edges. Where only the prior speaks for them, they are drawn on request alone.</summary>
    public static Panel ReadEdges(Request request, EdgeTable table)
    {
        LinkStyle style = table.IsDirected ? LinkStyle.OfEdges with { Title = "Effect" } : LinkStyle.OfEdges;
        return table.HasOnlyPriorEdges && !request.Inputs.Has("threshold") && !request.Inputs.Has("fdr")
            ? new(table, [], style with { IfNone = "The data give no clear evidence for any edge" })
            : new(table, Selection.Read(request, table), style);
    }

    /// <summary>On the layout of the given edges. The group is the graph result whose blocks colour the nodes.</summary>
    public static NetworkPicture[] Draw(
        Request request,
        string group,
        EdgeTable placed,
        Panel[] panels,
        bool sharesScale
    )
    {
        (Inputs inputs, string[] names) = (request.Inputs, placed.Names);
        Point[] nodes = ReadLayout(request, placed);
        (int, int)[] shown = [.. panels.SelectMany(panel => panel.Pairs.Select(panel.Edges.Ends)).Distinct()];
        string[]? ByVariable(string name) => new Variables(names, AreNamed: true).TextsOf(inputs, name, name);
        var lettering = new Lettering(nodes, ByVariable("labels") ?? names, shown);
        string[]? kinds = ByVariable("groups") ?? BlockSummary.Load(inputs, group, names.Length);

        // The scale does not depend on the selection, so that two selections from a fit can be compared.
        double Maximum(Panel own) =>
            inputs.Number("maximum", above: 0.01)
            ?? (sharesScale ? panels : [own])
                .SelectMany(panel => panel.Edges.Weights)
                .Select(Math.Abs)
                .Append(0.1)
                .Max();
        return Array.ConvertAll(panels, panel => new NetworkPicture(nodes, panel, lettering, kinds, Maximum(panel)));
    }

    /// <summary>One graph, or several that belong on one layout: a comparison's, or those of people's rows.</summary>
    private static (Place[] Places, EdgeTable[] Graphs) LoadGraphs(Inputs inputs)
    {
        Contents contents = Contents.Load(inputs);
        Place[] places = contents.Graphs.Any(place => place.Group is "contemporaneous." or "within.")
            ? contents.Graphs
            : StoredComparison.Load(inputs)?.Places ?? [new Place(contents.OnlyGroup)];
        EdgeTable[] graphs = [.. places.Select(place => EdgeTable.Load(inputs, place.Group))];
        return graphs.All(graph => graph.Names.SequenceEqual(graphs[0].Names))
            ? (places, graphs)
            : throw NamedValues.Damaged("The fit");
    }

    private static bool IsTooLarge(EdgeTable edges) => edges.Listed is not null && edges.Names.Length > MostDrawn;

    private static EdgeTable Drawable(EdgeTable edges, string purpose) =>
        IsTooLarge(edges)
            ? throw GgmException.Invalid(
                $"{Wording.Count(edges.Names.Length, "variable")} are too many for {purpose}, which takes up to {MostDrawn:N0}. "
                    + "Export the graph, with `igraph::as.igraph` in R or `to_networkx` in Python, and draw a part of it."
            )
            : edges;

    private static Point[] ReadLayout(Request request, EdgeTable table)
    {
        (Inputs inputs, int size) = (request.Inputs, table.Names.Length);
        if (inputs.Find("layout") is null or { Kind: ValueKind.Text, Shape.Length: < 2 })
        {
            return inputs.Choice("layout", "auto", "circle") == "auto"
                ? NetworkLayout.Of(Drawable(table, "a layout"))
                : NetworkLayout.Circle(size);
        }

        NumberArray given = inputs.Numbers("layout", rank: 2)!;
        return given.Shape[0] == size && given.Shape[1] == 2 && given.Items.All(double.IsFinite)
            ? Point.FitToSquare([
                .. new Variables(table.Names, AreNamed: true)
                    .PositionsIn(inputs.Labels("layout", 0), "layout")
                    .Select(row => new Point(given[row, 0], given[row, 1])),
            ])
            : throw GgmException.Invalid(
                $"`layout` must have a row for each of the {size} variables, with a finite x and y."
            );
    }
}
