using System.Collections.Concurrent;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Stored;

/// <summary>
/// A fit's draws, read one at a time and taken apart into the regression and what each site adds to it. All is in the
/// user's units.
/// </summary>
internal sealed class MapDraws
{
    private readonly McarQuantities recorded;
    private readonly Draws coefficientDraws;
    private readonly Draws? spatialDraws,
        noiseDraws,
        trendDraws;
    private readonly Func<Quantity, Draws> load;
    private readonly ConcurrentDictionary<VectorQuantity, double[][]> traces = [];
    private readonly Lazy<double[][]> outcomeDiagonals;
    private readonly double[] rates,
        noise,
        trend;
    private readonly int[] starts;

    public MapDraws(McarQuantities recorded, Func<Quantity, Draws> load)
    {
        (this.recorded, this.load) = (recorded, load);
        (Rates, coefficientDraws) = (load(recorded.Rates), load(recorded.Coefficients));
        spatialDraws = recorded.SpatialTerm is null ? null : load(recorded.SpatialTerm);
        noiseDraws = recorded.NoiseTerm is null ? null : load(recorded.NoiseTerm);
        trendDraws = recorded.Time is null ? null : load(recorded.Time.TrendTerm);
        trend = new double[Data.Periods * Data.Outcomes.Length];
        outcomeDiagonals = new(() => new GraphDraws(Data.OutcomeNames.Names, load(recorded.Graph)).Diagonals());
        Coefficients = new double[recorded.Coefficients.Length];
        (rates, noise) = (new double[Rates.Width], new double[Rates.Width]);
        (Effects, Levels) = (new double[Rates.Width], new double[Rates.Width]);
        starts = [.. Data.Outcomes.Select((_, k) => Data.Outcomes[..k].Sum(each => each.Design.Terms.Length))];
    }

    public McarData Data => recorded.Data;

    public McarPrior Prior => recorded.Prior;

    public McarQuantities Recorded => recorded;

    public Draws Rates { get; }

    /// <summary>Of all outcomes, as of <see cref="Read"/>, like the arrays below.</summary>
    public double[] Coefficients { get; }

    /// <summary>X, by site.</summary>
    public double[] Effects { get; }

    /// <summary>
    /// By site: what it adds to the regression in the link of a row's rate. That is X, the trend and a count's noise. For a
    /// latent value that is observed, it is the mean of X given the other sites.
    /// </summary>
    public double[] Levels { get; }

    public int FirstCoefficient(int outcome) => starts[outcome];

    public void Read(int draw)
    {
        Rates.Read(draw, rates);
        if (Coefficients.Length > 0)
        {
            coefficientDraws.Read(draw, Coefficients);
        }

        spatialDraws?.Read(draw, Effects);
        noiseDraws?.Read(draw, noise);
        trendDraws?.Read(draw, trend);
        for (int at = 0; at < rates.Length; at++)
        {
            (int node, int k) = Data.Sites.All[at];
            OutcomeData outcome = Data.Outcomes[k];
            double regression = Regression(k, outcome.Design.Values.Row(node)),
                shared = trend[(k * Data.Periods) + Data.PeriodOf(node)];
            Levels[at] = outcome.Entries.HasRepeats
                ? Effects[at] + noise[at] + shared
                : outcome.LatentAt(rates[at]) - regression;
            if (spatialDraws is null)
            {
                Effects[at] =
                    (Prior.IsObserved(outcome, node) ? outcome.Cells[node].Value - regression : Levels[at]) - shared;
            }
        }
    }

    public double Regression(int outcome, ReadOnlySpan<double> covariates) =>
        Kernels.Dot(covariates, Coefficients.AsSpan(starts[outcome]));

    /// <summary>The link of a row's rate.</summary>
    public double Latent(Observation value) =>
        Levels[Data.Sites.IndexOf(value.Site)]
        + Regression(value.Outcome.Index, value.Outcome.Design.Values.Row(value.Entry));

    /// <summary>By variable, and then by draw. Any thread may ask.</summary>
    public double[][] TracesOf(VectorQuantity quantity) =>
        traces.GetOrAdd(quantity, static (own, load) => load(own).Traces(), load);

    public Variation VariationOf(Site site, int draw) =>
        recorded.VariationOf(
            site,
            (quantity, k) => TracesOf(quantity)[k][draw],
            outcome => outcomeDiagonals.Value[outcome][draw]
        );
}
