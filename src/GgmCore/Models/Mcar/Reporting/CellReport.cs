using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>Writes what is known of each site, and of each value of the data.</summary>
internal sealed class CellReport(McarQuantities recorded, Posterior posterior, Results results)
{
    private readonly McarData data = recorded.Data;
    private readonly VectorSummary rates = posterior.Of(recorded.Rates);

    public void Write()
    {
        WriteRows();
        Sites sites = data.Sites;
        sites.Report(results, "rate", rates.Mean);
        sites.Report(results, "rate_lower", rates.Lower);
        sites.Report(results, "rate_upper", rates.Upper);
        if (sites.All.Length > sites.Listed)
        {
            Value Rest(double[] bySite) => Value.Numbers(bySite[sites.Listed..]);
            results.AddTable(
                "unobserved",
                [
                    .. sites.Keys(sites.All[sites.Listed..]),
                    ("rate", Rest(rates.Mean)),
                    ("lower", Rest(rates.Lower)),
                    ("upper", Rest(rates.Upper)),
                ]
            );
        }
    }

    private void WriteRows()
    {
        int[] firstEntries = [.. data.Outcomes.Select(outcome => recorded.FirstEntry(outcome.Index))];
        (double Fitted, double Residual, double Sd)[] values = Array.ConvertAll(data.Observations, value =>
        {
            double rate = value.Outcome.Entries.HasRepeats
                    ? posterior.Of(recorded.EntryRates!).Mean[firstEntries[value.Outcome.Index] + value.Entry]
                    : rates.Mean[data.Sites.IndexOf(value.Site)],
                fitted = rate * value.Cell.Size;
            return (
                fitted,
                value.Cell.Value - fitted,
                Math.Sqrt(value.Outcome.Variance(value.Cell, rate, ErrorSd(value.Site)))
            );
        });
        void Add(string name, IEnumerable<double> cells) =>
            results.Add(name, Value.Numbers([.. cells], data.Shape.Extents), data.Shape.Labels);

        Add("fitted", values.Select(value => value.Fitted));
        Add("residuals", values.Select(value => value.Residual));
        Add("pearson_residuals", values.Select(value => value.Residual / value.Sd));
    }

    /// <summary>Of a Gaussian value around its rate.</summary>
    private double ErrorSd(Site site) =>
        recorded.NoiseIndex(site.Outcome) is >= 0 and int k
            ? posterior.Of(recorded.NoiseSd!).Mean[k]
            : 1
                / Math.Sqrt(
                    posterior.Of(recorded.SpatialPrecision).Mean[site.Region]
                        * posterior.Of(recorded.Graph).PrecisionDiagonal[site.Outcome]
                );
}
