using GgmCore.Inference.Prediction;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Stored;

/// <summary>One outcome in one row, old or new.</summary>
/// <param name="Site">Of the row. Its node may lie in a later period.</param>
/// <param name="Covariates">Rows x the outcome's terms.</param>
/// <param name="Row">Its place there.</param>
/// <param name="Size">Its exposure or trials, or NaN.</param>
internal readonly record struct Target(Site Site, Matrix Covariates, int Row, double Size)
{
    public static Target Of(Observation value) =>
        new(value.Site, value.Outcome.Design.Values, value.Entry, value.Cell.Size);
}

/// <summary>An even selection of a fit's draws, turned so that any row's can be read together, from any thread.</summary>
internal sealed class RowDraws
{
    private readonly MapDraws draws;
    private readonly int[] chosen;
    private readonly Lazy<LaterPeriods> later;

    /// <summary>The levels, and then the coefficients.</summary>
    private readonly double[][] traces;

    public RowDraws(MapDraws draws)
    {
        (this.draws, chosen) = (draws, draws.Rates.Spaced(Forecasting.MostDraws));
        later = new(() => new LaterPeriods(draws, chosen));
        void Read(int draw, Span<double> values)
        {
            draws.Read(draw);
            draws.Levels.CopyTo(values);
            draws.Coefficients.CopyTo(values[draws.Levels.Length..]);
        }

        traces = draws.Rates.Traces(draws.Levels.Length + draws.Coefficients.Length, Read, chosen);
    }

    /// <summary>The link of the row's rate, by draw.</summary>
    public double[] Latents(Target target)
    {
        double[] latents =
            target.Site.Node < draws.Data.Nodes
                ? [.. traces[draws.Data.Sites.IndexOf(target.Site)]]
                : later.Value.Levels(target.Site);
        int first = draws.Levels.Length + draws.FirstCoefficient(target.Site.Outcome);
        for (int term = 0; term < target.Covariates.Columns; term++)
        {
            if (target.Covariates[target.Row, term] is not 0 and double covariate)
            {
                Kernels.AddScaled(latents, covariate, traces[first + term]);
            }
        }

        return latents;
    }

    public double[] Rates(Target target) =>
        Array.ConvertAll(Latents(target), draws.Data.Outcomes[target.Site.Outcome].RateAt);

    public Variation[] Variations(Target target) =>
        Array.ConvertAll(chosen, draw => draws.VariationOf(target.Site, draw));
}
