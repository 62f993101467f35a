using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;
using GgmCore.Models.Rows;
using GgmCore.Numerics;
using GgmCore.Tables;
using MathNet.Numerics.Distributions;

namespace GgmCore.Models.Types.Copula;

/// <summary>For a copula fit. Each margin is the distribution of its column in the completed table.</summary>
internal sealed class CopulaPredictor(StoredFit fit, FittedData data) : IPredictor
{
    private const int WarmupSweeps = 20;

    private readonly GraphDraws graph = GraphDraws.Load(fit.Stored);
    private readonly Margin[] margins = MarginsOf(fit, data.Data!);

    public Draws Draws => graph.Draws;

    private NormalPosterior Posterior =>
        new(graph, null, new double[margins.Length], null, 0)
        {
            Coefficients = CoefficientDraws.Load(fit.Stored),
            Loadings = data.Loadings,
        };

    public Pointwise LogLikelihood() => throw NoDensity();

    public double[] LogDensity(Request request) => throw NoDensity();

    public Simulator Simulate(Request request) =>
        NormalPredictor.SimulatorOf(request, Posterior, data.Data!.Nodes.Rows, data.Data.Design, (column, score) =>
            margins[column].ValueAt(score)
        );

    public Forecast Predict(Request request, double level)
    {
        (double[] cells, DesignMatrix? design) = data.ReadNew(request.Inputs, mayLackVariables: true) ?? data.Rows;
        NormalPosterior posterior = Posterior;
        int[] targets = data.Hide(request.Inputs, cells) ?? [.. Enumerable.Range(0, margins.Length)];
        int rows = cells.Length / margins.Length;
        PredictiveSummary[] summaries = Forecasting.Run(
            request,
            Draws,
            [.. Enumerable.Range(0, rows)],
            targets.Length,
            Fill,
            (target, mixture) => OnMargin(margins[targets[target]], mixture, level)
        );
        return new Forecast(
            [rows, targets.Length],
            [null, Array.ConvertAll(targets, column => graph.Names[column])],
            summaries
        );

        void Fill(int first, int count, int[] draws, NormalMixture[] mixtures)
        {
            // The empty cells of a row share one chain. An observed cell needs one of its own, in which it is left out.
            NewRowScores[] chains =
            [
                .. Enumerable
                    .Range(first, count)
                    .SelectMany(row =>
                    {
                        double[] values = [.. margins.Select((_, column) => cells[row + (rows * column)])];
                        var shared = new NewRowScores(margins, values, leftOut: -1, row);
                        return targets.Select(column =>
                            double.IsNaN(values[column]) ? shared : new NewRowScores(margins, values, column, row)
                        );
                    }),
            ];
            NewRowScores[] distinct = [.. chains.Distinct()];
            var law = new NormalLaw(posterior);
            for (int step = -WarmupSweeps; step < draws.Length; step++)
            {
                Crew.ThrowIfCancelled();
                law.Load(draws[Math.Max(step, 0)]);
                Array.ForEach(distinct, chain => chain.Sweep(law, design));
                for (int at = 0; step >= 0 && at < chains.Length; at++)
                {
                    (mixtures[at].Means[step], mixtures[at].Sds[step]) = chains[at]
                        .Conditional(law, targets[at % targets.Length]);
                }
            }
        }
    }

    private static Margin[] MarginsOf(StoredFit fit, Dataset data)
    {
        CancellationToken cancellation = fit.Original.Cancellation;
        var rows = new RankedRows(new RankedTable(data.Nodes), MeanDesign.Constant(center: true));
        Func<double, double>[]? quantiles = CoefficientDraws.Load(fit.Stored) is CoefficientDraws coefficients
            ? CopulaMeans.Quantiles(coefficients, data.Design!, rows.Table.Columns.Length)
            : null;
        return
        [
            .. CompletedCounts
                .Of(rows, fit)
                .Select(
                    (counts, column) =>
                        new Margin(
                            rows.Table.Columns[column].Values,
                            counts,
                            quantiles?[column] ?? (share => Normal.InvCDF(0, 1, share))
                        )
                ),
        ];
    }

    private static GgmException NoDensity() =>
        GgmException.Invalid(
            "A copula fit has no density for a single row: its likelihood is that of the ranks of all rows together."
        );

    /// <summary>Quantiles pass through the margin. The moments take each component at one point.</summary>
    private static PredictiveSummary OnMargin(Margin margin, NormalMixture scores, double level)
    {
        PredictiveSummary latent = scores.Summarise(level);
        double[] values =
        [
            .. scores.Means.Select((mean, k) => margin.ValueAt(mean + (scores.Sds[k] * EvenPoints.Normal(k)))),
        ];
        double average = values.Average(),
            variance = values.Average(value => (value - average) * (value - average));
        return new PredictiveSummary(
            average,
            Math.Sqrt(variance),
            margin.ValueAt(latent.Lower),
            margin.ValueAt(latent.Upper)
        );
    }
}
