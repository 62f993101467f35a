using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Prediction;

/// <summary>The task `predict` for a disease map.</summary>
internal sealed class MapForecast(MapDraws draws, Request request, double level)
{
    private readonly McarData data = draws.Data;
    private readonly bool ofRates = request.Inputs.Choice("type", "response", "rate") == "rate";
    private readonly Effort effort = new(RunSettings.ReadCores(request.Inputs), request.Cancellation);
    private int skewed;

    /// <summary>Takes the inputs of the task that made the fit.</summary>
    public Forecast Run(Inputs original)
    {
        request.Inputs.Refuse("newdata", "a disease map takes new rows as `newdata.region`, `newdata.x` and so on");
        request.Inputs.Refuse("variables", "a disease map predicts all its outcomes");
        DataShape shape = data.Shape;
        Forecast forecast;
        if (NewMapRows.AreIn(request.Inputs))
        {
            var rows = new NewMapRows(request, data, original);
            Target[] targets = rows.Read(request, needsSizes: !ofRates);
            forecast = new Forecast(rows.Shape.Extents, rows.Shape.Labels, OfRows(targets));
        }
        else if (shape.IsLong || data.HasRepeats || data.Time is not null)
        {
            forecast = new Forecast(
                shape.Extents,
                shape.Labels,
                OfRows(Array.ConvertAll(data.Observations, Target.Of))
            );
        }
        else
        {
            forecast = OfRegions();
        }

        if (forecast.Cells.Count(summary => double.IsNaN(summary.Mean)) is > 0 and int unknown)
        {
            request.Results.Tell(
                "prediction",
                $"{Wording.Count(unknown, "count")} cannot be predicted without an exposure or trials. Type 'rate' gives every rate."
            );
        }

        if (skewed > 0)
        {
            request.Results.Tell("median_rate", SkewedRates.Message(Wording.Count(skewed, "cell")));
        }

        return forecast;
    }

    /// <summary>Every region of the map, from all the draws of its rate.</summary>
    private Forecast OfRegions()
    {
        int[] regions = [.. data.ListedRegions, .. data.RegionsWithoutRow];
        Dictionary<int, int> lines = regions.Index().ToDictionary(each => each.Item, each => each.Index);
        var summaries = new PredictiveSummary[draws.Rates.Width];
        draws.Rates.ForEachVariable(effort, (cell, positions, values, _) =>
        {
            Site site = data.Sites.All[cell];
            double[] rates = new double[draws.Rates.Count];
            for (int k = 0; k < positions.Length; k++)
            {
                rates[positions[k]] = values[k];
            }

            Variation[] Variations() => [.. rates.Select((_, draw) => draws.VariationOf(site, draw))];
            Target target = Target.Of(new Observation(data.Outcomes[site.Outcome], site.Node));
            summaries[lines[site.Node] + (regions.Length * site.Outcome)] = Summarise(target, rates, Variations, cell);
        });
        string[] ids = Array.ConvertAll(regions, region => data.RegionIds[region]);
        return new Forecast([regions.Length, data.Outcomes.Length], [ids, data.OutcomeNames.Names], summaries);
    }

    private PredictiveSummary[] OfRows(Target[] targets)
    {
        request.Inputs.RefuseUnknown();
        (var rows, int done) = (new RowDraws(draws), 0);
        return Workers.Map(targets.Length, effort.Cores, PredictOne, request.Cancellation);

        PredictiveSummary PredictOne(int k)
        {
            request.Progress = (double)Interlocked.Increment(ref done) / targets.Length;
            return Summarise(targets[k], rows.Rates(targets[k]), () => rows.Variations(targets[k]), k);
        }
    }

    private PredictiveSummary Summarise(Target target, double[] rates, Func<Variation[]> variations, int seed)
    {
        OutcomeData outcome = data.Outcomes[target.Site.Outcome];
        PredictiveSummary summary = ofRates
            ? PredictiveSummary.OfSample(rates, level)
            : outcome.Predict(target.Size, rates, variations, level, seed);
        if (!outcome.IsDiscrete)
        {
            return summary;
        }

        (double mean, _, _, double upper) = PredictiveSummary.OfSample(rates, TraceAnalysis.UsualLevel);
        double median = ArrayStatistics.MedianInplace(rates);
        if (!SkewedRates.HidesMean(mean, upper, median))
        {
            return summary;
        }

        Interlocked.Increment(ref skewed);
        return summary with
        {
            Mean = median * (ofRates ? 1 : target.Size * variations().Average(each => 1 - each.ExcessZeros)),
        };
    }
}
