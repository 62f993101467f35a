using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;

namespace GgmCore.Models.Mcar.Prediction;

/// <summary>
/// For a disease map. An observation is one outcome in one row, given its rate. The rate of a Gaussian value without
/// noise is its mean given all the other cells.
/// </summary>
internal sealed class McarPredictor(McarQuantities recorded, StoredFit fit) : IPredictor
{
    private readonly McarData data = recorded.Data;
    private readonly MapDraws draws = new(recorded, fit.DrawsOf);

    public MapDraws Map => draws;

    public Draws Draws => draws.Rates;

    public bool PredictsRates => true;

    public Pointwise LogLikelihood()
    {
        Observation[] kept = Array.FindAll(data.Observations, value => value.Cell.Informs);
        return new Pointwise(
            Array.ConvertAll(kept, value =>
                data.Sites.Label(value.Site) + (data.HasRepeats ? $",{value.Row + data.Shape.FirstIndex}" : "")
            ),
            [
                .. kept.SelectMany(value =>
                    new[] { value.Cell.Value, value.Cell.Lower, value.Outcome.IsDiscrete ? 1 : 0 }
                ),
            ],
            (draw, values) =>
                Evaluate(kept, draw, values, (value, latent, variation) =>
                    value.Outcome.LogLikelihood(value.Cell, latent, variation)
                )
        );
    }

    public double[] LogDensity(Request request) =>
        throw GgmException.Invalid(
            "A disease map has no new rows: its regions are fixed. Use `ggm_waic`, or leave cells empty and predict them."
        );

    /// <summary>A new data set is not censored.</summary>
    public Simulator Simulate(Request request)
    {
        request.Inputs.Refuse("n", "a disease map's regions are fixed");
        Observation[] all = data.Observations;
        return new Simulator(data.Shape.Extents, data.Shape.Labels, (draw, random, values) =>
            Evaluate(all, draw, values, (value, latent, variation) =>
                value.Outcome.Draw(value.Cell with { Kind = CellKind.Missing }, latent, variation, random)
            )
        );
    }

    public Forecast Predict(Request request, double level) =>
        new MapForecast(draws, request, level).Run(fit.Original.Inputs);

    /// <summary>A function of each observation, its latent value and its variation.</summary>
    private void Evaluate(
        Observation[] observations,
        int draw,
        Span<double> values,
        Func<Observation, double, Variation, double> of
    )
    {
        draws.Read(draw);
        for (int k = 0; k < observations.Length; k++)
        {
            values[k] = of(
                observations[k],
                draws.Latent(observations[k]),
                draws.VariationOf(observations[k].Site, draw)
            );
        }
    }
}
