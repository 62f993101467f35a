using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>Writes a disease map's own results.</summary>
internal sealed class McarReport(McarQuantities recorded, LatticePlan plan, Posterior posterior, Results results)
{
    /// <summary>A noise sd whose lower limit is below this share of its upper one cannot be told from zero.</summary>
    private const double VagueNoiseRatio = 0.1;

    private readonly McarData data = recorded.Data;
    private readonly McarPrior prior = recorded.Prior;

    /// <summary>Returns the lines that describe the fit.</summary>
    public IReadOnlyList<string> Write()
    {
        IEnumerable<string> coefficients = WriteCoefficients();
        var draws = new MapDraws(recorded, posterior.DrawsOf);
        new CellReport(recorded, posterior, draws, results).Write();
        Array.ForEach(prior.PriorOnly ? [] : new CountFit(draws).Find(), results.Add);
        ImputedReport.Write(recorded, posterior, draws, results);
        PredictiveSummary[] overall = new EffectReport(draws, posterior.Effort).Write(results);
        WriteSpatialPrecision();
        (double rho, string spatial) = prior.Spatial.Describe(posterior.Of(recorded.Rho));
        string[] families = Array.ConvertAll(data.Outcomes, outcome => outcome.FamilyName);
        results.Add("rho", Value.Number(rho));
        results.Add("spatial", Value.Text(prior.Spatial.Name));
        results.Add("prior", Value.Text(prior.Scale.Name));
        results.Add("family", Value.Texts(families), data.OutcomeNames.Names);
        StoredMap.Store(data, results);

        return
        [
            $"Disease map: {Wording.Count(data.Outcomes.Length, "outcome")} ({string.Join(", ", families.Distinct())}) in "
                + $"{Wording.Count(data.Map.Size, "region")}{(data.Time is null ? "" : $" over {data.Periods:N0} periods")}{DescribeRepeats()}{DescribeEmptyCells()}",
            $"Spatial precision: {spatial}",
            .. CheckRho(draws),
            .. WriteTime(),
            "",
            .. coefficients,
            "",
            .. DescribeOutcomes(overall),
            .. DescribeHeldNoise(),
            .. CheckNoise(),
            .. data.Outcomes.Length > 1 ? posterior.Of(recorded.Graph).Overview.Prepend("") : [],
        ];
    }

    private string[] WriteTime()
    {
        if (data.Time is not Periods time)
        {
            return [];
        }

        (VectorSummary trend, VectorSummary phi) = (
            posterior.Of(recorded.Time!.Trend),
            posterior.Of(recorded.Time.Correlation)
        );
        foreach (
            (string name, double[] values) in new[]
            {
                ("trend", trend.Mean),
                ("trend_lower", trend.Lower),
                ("trend_upper", trend.Upper),
            }
        )
        {
            results.Add(
                name,
                Value.Numbers(values, time.Count, data.Outcomes.Length),
                time.Labels,
                data.OutcomeNames.Names
            );
        }

        results.Add("periods", time.Column(Enumerable.Range(0, time.Count)));
        return
        [
            $"Time: {time.Labels[0]} to {time.Labels[^1]}, AR(1) coefficient {phi.Mean[0]:F3} (95% credible interval {phi.Lower[0]:F3} to {phi.Upper[0]:F3})",
        ];
    }

    private IEnumerable<string> CheckRho(MapDraws draws)
    {
        if (
            prior.PriorOnly
            || prior.Spatial is not GWishartChoice { Estimate: null, Rho: double rho }
            || new RhoCheck(plan, draws).Describe(rho, posterior.Effort.Cancellation) is not string doubt
        )
        {
            return [];
        }

        results.Tell("rho", doubt);
        return ["  The data contradict that rho. Use rho = \"learn\"."];
    }

    private IEnumerable<string> DescribeHeldNoise()
    {
        string[] lines =
        [
            .. from k in recorded.Noisy
            let estimate = prior.Noise[k]!.Estimate
            where estimate is not null
            select $"'{data.Outcomes[k].Name}' is smoother than a CAR, so its noise sd was estimated first (95% interval "
                + $"{estimate.Lower} to {estimate.Upper}) and then held near {estimate.Sd}.",
        ];
        Array.ForEach(lines, line => results.Tell("noise_held", line));
        return lines.Take(CoefficientTable.RowsShown).Select(line => $"  {line}");
    }

    /// <summary>A CAR is rough itself, and may take up small errors.</summary>
    private IEnumerable<string> CheckNoise()
    {
        string[] vague =
        [
            .. from outcome in data.Gaussian
            let k = recorded.NoiseIndex(outcome.Index)
            where k >= 0 && !prior.PriorOnly
            let sds = posterior.Of(recorded.NoiseSd!)
            let estimate = prior.Noise[outcome.Index]!.Estimate
            where (estimate?.Lower ?? sds.Lower[k]) < VagueNoiseRatio * (estimate?.Upper ?? sds.Upper[k])
            select outcome.Name,
        ];
        if (vague.Length == 0)
        {
            return [];
        }

        string doubt = $"The noise of {Wording.List(vague)} cannot be separated from the spatial effects";
        results.Tell(
            "noise",
            $"{doubt}, so the credible intervals of `rate` may be too narrow. If you know the size of the measurement "
                + "error, give it as `noise_prior_mean`, with a small `noise_prior_sd`."
        );
        return [$"  {doubt}."];
    }

    private IEnumerable<string> DescribeOutcomes(PredictiveSummary[] overall)
    {
        (string Head, VectorQuantity? Quantity, int[] Outcomes)[] all =

            [
                ("noise sd", recorded.NoiseSd, recorded.Noisy),
                ("spatial share", recorded.SpatialShare, recorded.Noisy),
                ("dispersion", recorded.Dispersion, recorded.Dispersed),
                ("excess zeros", recorded.ExcessZeros, recorded.ZeroInflated),
            ],
            further = Array.FindAll(all, column => column.Quantity is not null);
        string Cell(VectorQuantity quantity, int k) =>
            k < 0 ? ""
            : quantity == recorded.SpatialShare ? $"{posterior.Of(quantity).Mean[k]:F2}"
            : CoefficientTable.Round(posterior.Of(quantity).Mean[k], posterior.Of(quantity).Sd[k]);
        string[] Row(PredictiveSummary level, int k) =>
            [
                data.Outcomes[k].Name,
                .. new[] { level.Mean, level.Lower, level.Upper }.Select(value =>
                    CoefficientTable.Round(value, level.Sd)
                ),
                .. further.Select(column => Cell(column.Quantity!, Array.IndexOf(column.Outcomes, k))),
            ];
        string[] heads = ["outcome", "level", "2.5%", "97.5%", .. further.Select(column => column.Head)];
        return Wording
            .Table([heads, .. overall.Take(CoefficientTable.RowsShown).Select(Row)], 1)
            .Prepend(
                $"Overall levels on the link scale{(overall.Length > CoefficientTable.RowsShown ? $", for the first {CoefficientTable.RowsShown} outcomes" : "")}:"
            );
    }

    private string DescribeRepeats() => data.HasRepeats ? $", {Wording.Count(data.Shape.Rows, "row")}" : "";

    private string DescribeEmptyCells()
    {
        string Tally(CellKind kind, string noun) =>
            data.Outcomes.Sum(outcome => outcome.Cells.Count(cell => cell.Kind == kind)) is > 0 and int count
                ? $", {Wording.Count(count, noun)}"
                : "";
        return prior.PriorOnly
            ? ", prior only"
            : Tally(CellKind.Missing, "missing cell") + Tally(CellKind.Censored, "censored count");
    }

    private IEnumerable<string> WriteCoefficients()
    {
        VectorSummary summary = posterior.Of(recorded.Coefficients);
        var table = new CoefficientTable(
            [.. data.Outcomes.SelectMany(outcome => outcome.Design.Terms)],
            [.. data.Outcomes.SelectMany(outcome => outcome.Design.Terms.Select(_ => outcome.Name))],
            summary.Mean,
            summary.Sd
        );
        table.Store(results, [.. summary.Lower.Zip(summary.Upper)], data.Terms, data.OutcomeNames.Names);
        return table.Describe(summary.Lower, summary.Upper);
    }

    /// <summary>
    /// The upper triangle as triplets, with the regions in the data's order and then those that have no row.
    /// </summary>
    private void WriteSpatialPrecision()
    {
        SparseGraph map = data.Map;
        int[] order = [.. data.ListedRegions, .. data.RegionsWithoutRow],
            positions = new int[map.Size];
        foreach ((int at, int region) in order.Index())
        {
            positions[region] = at + 1;
        }

        (int First, int Second)[] pairs =
        [
            .. positions.Select(at => (at, at)),
            .. map.Edges.ToArray().Select(edge => (positions[edge.First], positions[edge.Second])),
        ];
        results.Add("row.ids", Value.Texts(order.Select(region => data.RegionIds[region])));
        results.Add("row.from", Value.Wholes([.. pairs.Select(pair => Math.Min(pair.First, pair.Second))]));
        results.Add("row.to", Value.Wholes([.. pairs.Select(pair => Math.Max(pair.First, pair.Second))]));
        results.Add("row.precision", Value.Numbers(posterior.Of(recorded.SpatialPrecision).Mean));
    }
}
