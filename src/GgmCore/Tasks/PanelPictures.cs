using GgmCore.Decisions;
using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;

namespace GgmCore.Tasks;

/// <summary>The task `network` for a fit with several graphs of the same variables, which share one layout.</summary>
internal static class PanelPictures
{
    /// <summary>Brewer's purple and green suit colour-blind readers, and are not mistaken for the signs of edges.</summary>
    private static readonly LinkStyle OfDifferences = new("Difference", "No differences selected", "#7B3294", "#008837")
    {
        PalestInk = 1,
    };

    /// <summary>Each group and then their differences, on one scale.</summary>
    public static void OfComparison(Request request, StoredComparison fit)
    {
        // Groups of one joint model have the same edges, which are selected once.
        Panel first = NetworkTasks.ReadEdges(request, fit.Groups[0]);
        bool isPair = fit.Groups.Length == 2;
        Panel[] panels =
        [
            .. fit.Groups.Select(group =>
                group.Prob.SequenceEqual(first.Edges.Prob)
                    ? first with
                    {
                        Edges = group,
                    }
                    : NetworkTasks.ReadEdges(request, group)
            ),
            new(
                fit.Differences,
                Selection.Read(request, fit.Differences, "difference"),
                isPair ? OfDifferences : OfDifferences with { Title = "Range" }
            ),
        ];
        string last = isPair ? $"Differences: {fit.Places[1].Title} minus {fit.Places[0].Title}" : "Differences";
        Write(
            request.Results,
            [.. fit.Places.Select(place => place.Title), last],
            NetworkTasks.Draw(request, fit.Places[0].Group, EdgeTable.Pool(fit.Groups), panels, sharesScale: true)
        );
    }

    /// <summary>The networks of people's rows measure different things, so each has its own scale.</summary>
    public static void OfLevels(Request request, Place[] places, EdgeTable[] graphs) =>
        Write(
            request.Results,
            [
                .. places.Zip(graphs, (place, graph) =>
                    place.Title + Prose.If(graph.FirstLag.Prob.Length < graph.Prob.Length, " (first lag)")
                ),
            ],
            NetworkTasks.Draw(
                request,
                places.Where((_, k) => !graphs[k].IsDirected).First().Group,
                EdgeTable.Pool(graphs),
                [.. graphs.Select(graph => NetworkTasks.ReadEdges(request, graph.FirstLag))],
                sharesScale: false
            )
        );

    /// <summary>A longer legend or a loop must not shrink one panel, so all get the same limits.</summary>
    private static void Write(Results results, string[] titles, NetworkPicture[] panels)
    {
        results.Add("titles", Value.Texts(titles));
        Results[] parts = [.. panels.Select(_ => new Results())];
        foreach ((NetworkPicture panel, Results part) in panels.Zip(parts))
        {
            panel.Report(part);
        }
        double[][] all = [.. parts.Select(part => (double[])part.All["limits"].Items)];
        Value limits = Value.Numbers([
            .. all[0].Select((_, k) => k % 2 == 0 ? all.Min(own => own[k]) : all.Max(own => own[k])),
        ]);
        foreach ((int k, Results part) in parts.Index())
        {
            part.Add("limits", limits);
            results.AddUnder($"panel_{k + 1}.", part);
        }
    }
}
