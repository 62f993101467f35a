using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Counts;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Counts.Prediction;

/// <summary>For a fit of counts. All its answers are counts, or their probabilities.</summary>
internal sealed class CountPredictor(StoredFit fit, FittedData data) : IPredictor
{
    /// <summary>Each draw costs each row a Cholesky factor, and for a prediction an inverse.</summary>
    private const int DrawsForScores = 500,
        DrawsForPredictions = 100;

    /// <summary>The log means at which a prediction draws counts for its interval.</summary>
    private static readonly double[] Scores = [.. Enumerable.Range(0, 2000).Select(EvenPoints.Normal)];

    private readonly GraphDraws graph = GraphDraws.Load(fit.Stored);

    public Draws Draws => graph.Draws;

    private int Size => graph.Names.Length;

    private CountSample Fitted => new(data.Rows, data.Data!.Depth, Size);

    private NormalPosterior Posterior =>
        fit.IsPriorOnly
            ? throw GgmException.Invalid(
                "A fit of the prior alone has no rates, so it cannot predict or simulate counts."
            )
            : new(graph, null, new double[Size], fit.Vector("mean"), 0)
            {
                Coefficients = CoefficientDraws.Load(fit.Stored),
                Loadings = data.Loadings,
            };

    public Pointwise LogLikelihood()
    {
        CountSample sample = Fitted;
        int[] kept = [.. Enumerable.Range(0, sample.Rows).Where(row => sample.Observed(row).Any())];
        CountSites? sites = null;

        // Probabilities given the totals are not those of the counts, and neither are densities.
        double kind = sample.Depth is null ? double.NegativeInfinity : double.PositiveInfinity;
        return new Pointwise(
            [.. kept.Select(row => $"{row + 1}")],
            kept.SelectMany(row => sample.Observed(row).Order()).Prepend(kind),
            (draw, values) =>
            {
                (sites ??= new CountSites(Posterior, sample, 0, sample.Rows)).Load(draw);
                for (int k = 0; k < kept.Length; k++)
                {
                    values[k] = sites.LogProbability(kept[k]);
                }
            }
        )
        {
            MostDraws = DrawsForScores,
        };
    }

    public double[] LogDensity(Request request)
    {
        CountSample sample = ReadNew(request.Inputs, mayLackVariables: false) ?? throw Inputs.Missing("newdata");
        request.Inputs.RefuseUnknown();
        var sites = new CountSites(Posterior, sample, 0, sample.Rows);
        return PointwiseSums
            .Of(request, Draws.Spaced(DrawsForScores), sample.Rows, (draw, values) =>
            {
                sites.Load(draw);
                for (int row = 0; row < values.Length; row++)
                {
                    values[row] = sites.LogProbability(row);
                }
            })
            .LogMeans;
    }

    public Forecast Predict(Request request, double level)
    {
        CountSample sample = ReadNew(request.Inputs, mayLackVariables: true) ?? Fitted;
        NormalPosterior posterior = Posterior;
        int[] targets = data.Hide(request.Inputs, sample.Given) ?? [.. Enumerable.Range(0, Size)],
            rows = [.. Enumerable.Range(0, sample.Rows)];
        if (sample.Depth is null && Array.FindAll(rows, row => !sample.Observed(row).Any()) is [_, ..] blank)
        {
            throw GgmException.Invalid(
                $"With free depths, a sample's other counts tell its depth, but there are none in {Wording.Rows(blank)}."
            );
        }

        PredictiveSummary[] summaries = Forecasting.Run(
            request,
            Draws.Spaced(DrawsForPredictions),
            rows,
            targets.Length,
            Fill,
            (_, mixture) => AsCounts(mixture, level)
        );
        return new Forecast(
            [rows.Length, targets.Length],
            [null, Array.ConvertAll(targets, j => graph.Names[j])],
            summaries
        );

        void Fill(int first, int count, int[] draws, NormalMixture[] mixtures)
        {
            var sites = new CountSites(posterior, sample, first, count);
            int[] open = [.. Enumerable.Range(0, count).Where(k => !sites.IsVoid(k))];
            foreach ((int component, int draw) in draws.Index())
            {
                sites.Load(draw);
                Array.ForEach(open, k => sites.Condition(k, targets, mixtures.AsSpan(k * targets.Length), component));
            }

            // Where all other counts are zero, so is a free depth.
            for (int k = 0; sample.Depth is null && k < count; k++)
            {
                double total = sample.Observed(first + k).Sum();
                foreach (
                    (int at, _) in targets.Index().Where(each => total == 0 || sample[first + k, each.Item] == total)
                )
                {
                    Array.Fill(mixtures[(k * targets.Length) + at].Means, double.NegativeInfinity);
                    Array.Clear(mixtures[(k * targets.Length) + at].Sds);
                }
            }
        }
    }

    /// <summary>A row keeps its depth, or its total. Another number of rows takes those of rows chosen at random.</summary>
    public Simulator Simulate(Request request)
    {
        (CountSample sample, NormalLaw law) = (Fitted, new NormalLaw(Posterior));
        int count = NormalPredictor.RowsToSimulate(request.Inputs, sample.Rows, sample.Given.Design);
        double[] rates = new double[Size];
        return new Simulator([count, Size], [null, graph.Names], (draw, random, cells) =>
        {
            law.Load(draw);
            law.Factor();
            for (int row = 0; row < count; row++)
            {
                Crew.ThrowIfCancelled();
                int model = count == sample.Rows ? row : random.Next(sample.Rows);
                ReadOnlySpan<double> deviation = law.DrawDeviation(random);
                for (int j = 0; j < Size; j++)
                {
                    rates[j] = CountFamily.Poisson.RateAt(sample.MeanOf(law, model, j) + deviation[j]);
                }

                DrawCounts(sample, model, rates, new Strided(ref cells[row], count), random);
            }
        });
    }

    /// <summary>With a free depth, the cells that the row observed share its total.</summary>
    private static void DrawCounts(CountSample sample, int row, double[] rates, Strided counts, RandomStream random)
    {
        bool Shares(int j) => sample.Depth is null && sample[row, j] >= 0;
        double[] later = new double[rates.Length + 1];
        for (int j = rates.Length - 1; j >= 0; j--)
        {
            later[j] = later[j + 1] + (Shares(j) ? rates[j] : 0);
        }

        double left = sample.Observed(row).Sum(),
            depth = sample.Depth is null ? random.Gamma(left, 1) / later[0] : 1;
        for (int j = 0; j < rates.Length; j++)
        {
            counts[j] = Shares(j)
                ? CountDraws.Binomial(left, rates[j] / later[j], random)
                : CountDraws.Poisson(depth * rates[j], random);
            left -= Shares(j) ? counts[j] : 0;
        }
    }

    /// <summary>The moments are exact for the mixture, and the limits are order statistics of counts drawn from it.</summary>
    private static PredictiveSummary AsCounts(NormalMixture logMeans, double level)
    {
        (double[] means, double[] sds) = (logMeans.Means, logMeans.Sds);
        double Moment(int power) =>
            means.Zip(sds, (mean, sd) => CountFamily.Poisson.RateAt(power * (mean + (power * sd * sd / 2)))).Average();
        var random = new RandomStream(0);
        double[] counts = new double[Scores.Length];
        for (int k = 0; k < counts.Length; k++)
        {
            int at = (int)((long)k * means.Length / counts.Length);
            counts[k] = CountDraws.Poisson(CountFamily.Poisson.RateAt(means[at] + (sds[at] * Scores[k])), random);
        }

        Array.Sort(counts);
        (double mean, int tail) = (Moment(1), (int)(counts.Length * (1 - level) / 2));
        return new(mean, Math.Sqrt(mean + Math.Max(0, Moment(2) - (mean * mean))), counts[tail], counts[^(tail + 1)]);
    }

    /// <summary>New rows take their depths from `depth`, or else as the fit did: from a column, or one number.</summary>
    private CountSample? ReadNew(Inputs inputs, bool mayLackVariables)
    {
        bool isKnown = data.Data!.Depth is not null;
        if (!isKnown || !inputs.Has("newdata"))
        {
            inputs.Refuse(Depths.Name, isKnown ? "it goes with `newdata`" : "the fit's depths are free");
        }

        Table? depths = null;
        Table WithoutDepth(Table table)
        {
            Inputs original = fit.Original.Inputs,
                source = inputs.Has(Depths.Name) ? inputs : original;
            if (source == original && original.Find(Depths.Name) is { Length: > 1 })
            {
                throw GgmException.Invalid(
                    "The fit has a depth for each of its own rows. Give those of `newdata` as `depth`."
                );
            }

            (table, depths) = Depths.Split(source, table, data.Data.Covariates?.Variables.Names ?? []);
            return table;
        }

        GivenRows? rows = data.ReadNew(inputs, mayLackVariables, WithoutDepth, CountRules.RequireCounts);
        return rows is null ? null : new(rows, depths is null ? null : Depths.Align(depths, data.Variables), Size);
    }
}
