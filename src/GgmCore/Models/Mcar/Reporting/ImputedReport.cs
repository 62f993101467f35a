using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>Writes the table `imputed`.</summary>
internal static class ImputedReport
{
    public static void Write(McarQuantities recorded, Posterior posterior, MapDraws draws, Results results)
    {
        McarData data = recorded.Data;
        VectorSummary imputed = posterior.Of(recorded.Imputed);
        bool wasRecorded = !data.HasRepeats || recorded.Prior.PriorOnly;
        Observation[] empty = wasRecorded
            ? Array.ConvertAll(recorded.ImputedSites, at => new Observation(data.Outcomes[at.Outcome], at.Node))
            : Array.FindAll(data.Observations, value => value.Outcome.CanImpute(value.Entry));
        var rows = new Lazy<RowDraws>(() => new RowDraws(draws));
        (double Median, double Lower, double Upper)[] found = wasRecorded
            ? [.. imputed.Median.Zip(imputed.Lower, imputed.Upper)]
            : Workers.Map(
                empty.Length,
                posterior.Effort.Cores,
                k => Impute(empty[k], rows.Value),
                posterior.Effort.Cancellation
            );

        // A quantile between two draws is rounded, so that an imputed count is a count.
        Value Column(Func<int, double> quantile, Func<double, double> round) =>
            Value.Numbers([.. empty.Select((value, k) => value.Outcome.IsDiscrete ? round(quantile(k)) : quantile(k))]);
        Value numbers = Value.Wholes([.. empty.Select(value => value.Row + data.Shape.FirstIndex)]);
        results.AddTable(
            "imputed",
            [
                .. data.Sites.Keys(Array.ConvertAll(empty, value => value.Site)),
                .. data.HasRepeats ? [("row", numbers)] : Array.Empty<(string, Value)>(),
                ("median", Column(k => found[k].Median, Math.Round)),
                ("lower", Column(k => found[k].Lower, Math.Floor)),
                ("upper", Column(k => found[k].Upper, Math.Ceiling)),
            ]
        );
    }

    /// <summary>One value from each draw of a row's rate.</summary>
    private static (double, double, double) Impute(Observation empty, RowDraws rows)
    {
        const double Tail = (1 - TraceAnalysis.UsualLevel) / 2;
        (Target target, RandomStream random) = (
            Target.Of(empty),
            new(((long)empty.Outcome.Index << 32) + empty.Outcome.Entries.AsGiven[empty.Entry])
        );
        double[] values =
        [
            .. rows.Latents(target)
                .Zip(rows.Variations(target), (latent, variation) =>
                    empty.Outcome.Draw(empty.Cell, latent, variation, random)
                ),
        ];
        Array.Sort(values);
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(values, share, QuantileDefinition.R7);
        return (Quantile(0.5), Quantile(Tail), Quantile(1 - Tail));
    }
}
