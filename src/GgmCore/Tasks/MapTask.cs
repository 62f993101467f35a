using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Inference.Saving;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Reporting;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Tasks;

/// <summary>Colours all the panels of a disease map's plot, alike for every host.</summary>
internal static class MapTask
{
    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        McarData data = DataOf(request);
        string[] outcomes = data.OutcomeNames.Names,
            asked = inputs.Texts("outcome") ?? outcomes;
        int[] shown = Array.ConvertAll(asked, name => Array.IndexOf(outcomes, name));
        if (shown.Length == 0 || shown.Contains(-1))
        {
            throw GgmException.Invalid($"`outcome` must be among {Wording.List(outcomes, most: 20)}.");
        }

        NumberArray values = ShadingTask.ReadValues(inputs, rank: 2);
        if (values.Shape[1] != outcomes.Length)
        {
            throw GgmException.Invalid(
                $"`values` must have a column for each of {Wording.Count(outcomes.Length, "outcome")}."
            );
        }

        var maps = new MapPanels(data.Outcomes, [.. values.Items.Chunk(values.Shape[0])], shown);
        Func<int, MapPanel> panelOf = inputs.Choice("kind", "rate", "effect", "probability") switch
        {
            "rate" => outcome => maps.OfRate(outcome, keepsUnits: inputs.Has("breaks")),
            "effect" => maps.OfEffect,
            _ => maps.OfProbability,
        };
        request.Results.Add("outcomes", Value.Texts(asked));
        foreach ((int at, MapPanel panel) in shown.Select(panelOf).Index())
        {
            Shading shading = panel.Shading.AsAsked(inputs);
            request.Results.Add($"colours_{at + 1}", Value.Texts(shading.ColoursOf(panel.Values)));
            request.Results.Add($"key_colours_{at + 1}", Value.Texts(shading.KeyColours));
            request.Results.Add($"key_labels_{at + 1}", Value.Texts(shading.KeyLabels));
            request.Results.Add($"key_title_{at + 1}", Value.Text(shading.Title));
        }
    }

    /// <summary>The data of the disease map whose `stored` part is among the request's inputs.</summary>
    public static McarData DataOf(Request request)
    {
        StoredMap.RequireFit(request.Inputs);
        return McarInput.Read(ModelCatalogue.Reopen(Recipe.Load(request.Inputs.All), request.Cancellation));
    }
}
