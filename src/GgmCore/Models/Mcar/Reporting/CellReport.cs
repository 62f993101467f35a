using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>Writes what is known of each site, and of each value of the data.</summary>
internal sealed class CellReport(McarQuantities recorded, Posterior posterior, MapDraws draws, Results results)
{
    private readonly McarData data = recorded.Data;
    private readonly VectorSummary rates = posterior.Of(recorded.Rates);

    public void Write()
    {
        Sites sites = data.Sites;
        double[] typical = [.. rates.Mean.Select((mean, at) => IsSkewed(at) ? rates.Median[at] : mean)];
        if (sites.All.Where((_, at) => IsSkewed(at)).Select(sites.Label).ToArray() is [_, ..] skewed)
        {
            results.Tell("median_rate", SkewedRates.Message(Wording.List(skewed)));
        }

        WriteRows(typical);
        sites.Report(results, "rate", typical);
        sites.Report(results, "rate_lower", rates.Lower);
        sites.Report(results, "rate_upper", rates.Upper);
        if (sites.All.Length > sites.Listed)
        {
            Value Rest(double[] bySite) => Value.Numbers(bySite[sites.Listed..]);
            results.AddTable(
                "unobserved",
                [
                    .. sites.Keys(sites.All[sites.Listed..]),
                    ("rate", Rest(typical)),
                    ("lower", Rest(rates.Lower)),
                    ("upper", Rest(rates.Upper)),
                ]
            );
        }
    }

    private bool IsSkewed(int site) =>
        data.Outcomes[data.Sites.All[site].Outcome].IsDiscrete
        && SkewedRates.HidesMean(rates.Mean[site], rates.Upper[site], rates.Median[site]);

    private void WriteRows(double[] typical)
    {
        var rows = new Lazy<RowDraws>(() => new RowDraws(draws));
        int[] firstEntries = [.. data.Outcomes.Select(outcome => recorded.FirstEntry(outcome.Index))];
        (double Fitted, double Residual, double Sd)[] values = Array.ConvertAll(data.Observations, value =>
        {
            (int site, Entries entries) = (data.Sites.IndexOf(value.Site), value.Outcome.Entries);
            Variation variation = recorded.VariationOf(
                value.Site,
                (quantity, k) => posterior.Of(quantity).Mean[k],
                outcome => posterior.Of(recorded.Graph).PrecisionDiagonal[outcome]
            );
            double rate = !entries.HasRepeats ? typical[site]
                : IsSkewed(site) ? value.Outcome.RateAt(rows.Value.Latents(Target.Of(value)).Median())
                : posterior.Of(recorded.EntryRates!).Mean[
                    firstEntries[value.Outcome.Index] + entries.AsGiven[value.Entry]
                ],
                fitted = rate * value.Cell.Size * (1 - variation.ExcessZeros);
            return (fitted, value.Cell.Value - fitted, Math.Sqrt(value.Outcome.Variance(value.Cell, rate, variation)));
        });
        void Add(string name, IEnumerable<double> cells) =>
            results.Add(name, Value.Numbers([.. cells], data.Shape.Extents), data.Shape.Labels);

        Add("fitted", values.Select(value => value.Fitted));
        Add("residuals", values.Select(value => value.Residual));
        Add("pearson_residuals", values.Select(value => value.Residual / value.Sd));
    }
}
