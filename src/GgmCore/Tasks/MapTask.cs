using GgmCore.Decisions.Drawing;
using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Prediction;
using GgmCore.Models.Mcar.Reporting;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Tasks;

/// <summary>Colours all the panels of a disease map's plot, alike for every host.</summary>
internal static class MapTask
{
    /// <summary>More periods' maps would be too small to read.</summary>
    private const int MostPanels = 12;

    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        string kind = inputs.Choice("kind", "rate", "effect", "probability", "change");
        MapDraws? draws = kind == "change" ? MapFits.DrawsOf(request) : null;
        McarData data = draws?.Data ?? MapFits.DataOf(request);
        RateChange? change = draws is null ? null : new(draws, request);
        string[] outcomes = data.OutcomeNames.Names,
            possible = change?.Outcomes.Select(outcome => outcome.Name).ToArray() ?? outcomes,
            asked = inputs.Texts("outcome") ?? possible;
        if (asked.Length == 0 || asked.Except(possible).Any())
        {
            throw GgmException.Invalid($"`outcome` must be among {Wording.List(possible, most: 20)}.");
        }

        int[] shown = Array.ConvertAll(asked, name => Array.IndexOf(outcomes, name));
        (string[] spans, double[][] values) = change is null
            ? ReadValues(inputs, data, shown.Length)
            : ([change.Span], Array.ConvertAll(data.Outcomes, change.Clear));
        var maps = new MapPanels(data.Outcomes, values, shown);
        Func<int, MapPanel> panelOf = kind switch
        {
            "rate" => outcome => maps.OfRate(outcome, keepsUnits: inputs.Has("breaks")),
            "effect" => maps.OfEffect,
            "change" => maps.OfChange,
            _ => maps.OfProbability,
        };
        request.Results.Add("outcomes", Value.Texts(asked.SelectMany(name => spans.Select(_ => name))));
        request.Results.Add(
            "titles",
            Value.Texts(
                asked.SelectMany(
                    _ => spans,
                    (name, span) =>
                        span == "" ? name
                        : outcomes.Length > 1 || change is not null ? $"{name}, {span}"
                        : span
                )
            )
        );
        var panels =
            from panel in shown.Select(panelOf)
            from own in panel.Values.Chunk(panel.Values.Length / spans.Length)
            select (own, panel.Shading.AsAsked(inputs));
        foreach ((int at, (double[] own, Shading shading)) in panels.Index())
        {
            request.Results.Add($"colours_{at + 1}", Value.Texts(shading.ColoursOf(own)));
            request.Results.Add($"key_colours_{at + 1}", Value.Texts(shading.KeyColours));
            request.Results.Add($"key_labels_{at + 1}", Value.Texts(shading.KeyLabels));
            request.Results.Add($"key_title_{at + 1}", Value.Text(shading.Title));
        }
    }

    /// <summary>The data of the disease map whose `stored` part is among the request's inputs.</summary>
    /// <summary>The labels of the periods to show, and each outcome's values in them.</summary>
    private static (string[], double[][]) ReadValues(Inputs inputs, McarData data, int outcomesShown)
    {
        NumberArray values = ShadingTask.ReadValues(inputs, rank: data.Time is null ? 2 : 3);
        (int regions, int outcomes) = (values.Shape[0], data.Outcomes.Length);
        if (values.Shape[^1] != outcomes || values.Items.Length != regions * data.Periods * outcomes)
        {
            throw GgmException.Invalid(
                $"`values` must have a column for each of {Wording.Count(outcomes, "outcome")}{(data.Time is null ? "" : ", and all the periods")}."
            );
        }

        if (data.Time is not Periods time)
        {
            inputs.Refuse("periods", "the fit is not over time");
            return ([""], [.. values.Items.Chunk(regions)]);
        }

        int count = Math.Clamp(MostPanels / outcomesShown, 2, time.Count),
            step = (time.Count + count - 3) / (count - 1);
        int[] periods = time.Chosen(inputs)
            ?? [.. Enumerable.Range(0, time.Count).Where(period => (time.Count - 1 - period) % step == 0)];
        return periods is []
            ? throw GgmException.Invalid("`periods` must be one or more periods.")
            : (
                Array.ConvertAll(periods, period => time.Labels[period]),
                [
                    .. values
                        .Items.Chunk(regions * time.Count)
                        .Select(own =>
                            periods.SelectMany(period => own.Skip(period * regions).Take(regions)).ToArray()
                        ),
                ]
            );
    }
}
