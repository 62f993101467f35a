using GgmCore.Decisions;
using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;

namespace GgmCore.Tasks;

/// <summary>The tasks `layout` and `network`, which leave a host nothing to do but draw.</summary>
internal static class NetworkTasks
{
    public static void Layout(Request request)
    {
        EdgeTable edges = StoredComparison.Load(request.Inputs)?.Pooled
            ?? EdgeTable.Load(request.Inputs, GraphDraws.OnlyGroup(request.Inputs));
        Point[] points = NetworkLayout.Of(edges);
        double[] cells = [.. points.Select(at => at.X), .. points.Select(at => at.Y)];
        request.Results.Add("layout", Value.Numbers(cells, points.Length, 2), edges.Names, ["x", "y"]);
    }

    public static void Network(Request request)
    {
        Inputs inputs = request.Inputs;
        if (StoredComparison.Load(inputs) is StoredComparison comparison)
        {
            ComparisonPictures.Report(request, comparison);
            return;
        }

        string group = GraphDraws.OnlyGroup(inputs);
        EdgeTable table = EdgeTable.Load(inputs, group);
        Draw(request, group, table, [ReadEdges(request, table)])[0].Report(request.Results);
    }

    /// <summary>The selected edges. Where only the prior speaks for them, they are drawn on request alone.</summary>
    public static Panel ReadEdges(Request request, EdgeTable table)
    {
        LinkStyle style = table.IsDirected ? LinkStyle.OfEdges with { Title = "Effect" } : LinkStyle.OfEdges;
        return table.HasOnlyPriorEdges && !request.Inputs.Has("threshold") && !request.Inputs.Has("fdr")
            ? new(table, [], style with { IfNone = "The data give no clear evidence for any edge" })
            : new(table, Selection.Read(request, table), style);
    }

    /// <summary>On one scale, and on the layout of the given edges. The group is the graph result whose blocks colour the nodes.</summary>
    public static NetworkPicture[] Draw(Request request, string group, EdgeTable placed, Panel[] panels)
    {
        (Inputs inputs, string[] names) = (request.Inputs, placed.Names);
        Point[] nodes = ReadLayout(request, placed);
        (int, int)[] shown = [.. panels.SelectMany(panel => panel.Pairs.Select(panel.Edges.Ends)).Distinct()];
        string[]? ByVariable(string name) => new Variables(names, AreNamed: true).TextsOf(inputs, name, name);
        var lettering = new Lettering(nodes, ByVariable("labels") ?? names, shown);
        string[]? kinds = ByVariable("groups") ?? BlockSummary.Load(inputs, group, names.Length);

        // The scale does not depend on the selection, so that two selections from a fit can be compared.
        double maximum = inputs.Number("maximum", above: 0.01)
            ?? panels.SelectMany(panel => panel.Edges.Weights).Select(Math.Abs).Append(0.1).Max();
        return Array.ConvertAll(panels, panel => new NetworkPicture(nodes, panel, lettering, kinds, maximum));
    }

    private static Point[] ReadLayout(Request request, EdgeTable table)
    {
        (Inputs inputs, int size) = (request.Inputs, table.Names.Length);
        if (inputs.Find("layout") is null or { Kind: ValueKind.Text, Shape.Length: < 2 })
        {
            return inputs.Choice("layout", "auto", "circle") == "auto"
                ? NetworkLayout.Of(table)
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
