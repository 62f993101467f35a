using GgmCore.Decisions;
using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Models.Compare.Reporting;

namespace GgmCore.Tasks;

/// <summary>The task `network` for a comparison: each group and then their differences, on one layout and one scale.</summary>
internal static class ComparisonPictures
{
    /// <summary>Brewer's purple and green suit colour-blind readers, and are not mistaken for the signs of edges.</summary>
    private static readonly LinkStyle OfDifferences = new("Difference", "No differences selected", "#7B3294", "#008837")
    {
        PalestInk = 1,
    };

    public static void Report(Request request, StoredComparison fit)
    {
        // The groups have the same edges, with partial correlations of their own.
        Panel first = NetworkTasks.ReadEdges(request, fit.Groups[0]);
        bool isPair = fit.Groups.Length == 2;
        Panel[] panels =
        [
            .. fit.Groups.Select(group => first with { Edges = group }),
            new(
                fit.Differences,
                Selection.Read(request, fit.Differences, "difference"),
                isPair ? OfDifferences : OfDifferences with { Title = "Range" }
            ),
        ];
        string last = isPair ? $"Differences: {fit.Places[1].Title} minus {fit.Places[0].Title}" : "Differences";
        request.Results.Add("titles", Value.Texts([.. fit.Places.Select(place => place.Title), last]));
        Write(request.Results, NetworkTasks.Draw(request, fit.Places[0].Group, fit.Pooled, panels));
    }

    /// <summary>A longer legend must not shrink one panel, so all get the limits of the tallest.</summary>
    private static void Write(Results results, NetworkPicture[] panels)
    {
        Results[] parts = [.. panels.Select(_ => new Results())];
        foreach ((NetworkPicture panel, Results part) in panels.Zip(parts))
        {
            panel.Report(part);
        }

        Value limits = parts.Select(part => part.All["limits"]).MinBy(each => ((double[])each.Items)[2])!;
        foreach ((int k, Results part) in parts.Index())
        {
            part.Add("limits", limits);
            results.AddUnder($"panel_{k + 1}.", part);
        }
    }
}
