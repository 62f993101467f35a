using GgmCore.Inference.Prediction;
using GgmCore.Maps.Matching;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Data;

/// <summary>An outcome that is its own latent value, plus any errors of measurement.</summary>
internal sealed record GaussianOutcome(int Index, string Name, Cell[] Cells, OutcomeDesign Design, Entries Entries)
    : OutcomeData(Index, Name, Cells, Design, Entries)
{
    public const string Label = "gaussian";

    public override string FamilyName => Label;

    public override string Law => "Gaussian";

    public override bool IsDiscrete => false;

    public static Cell CellOf(double value) =>
        new(double.IsNaN(value) ? CellKind.Missing : CellKind.Observed, value, 1);

    /// <summary>Only a fit without the likelihood can have a constant or empty column.</summary>
    public override (double Level, double Spread) Scale() =>
        Cells.Where(cell => cell.Informs).Select(cell => cell.Value).MeanStandardDeviation()
            is (double mean, > 0 and double sd)
            ? (mean, sd)
            : (0, 1);

    public override double RateAt(double latent) => latent;

    public override double LatentAt(double rate) => rate;

    public override bool Reveals(int node) => Cells[node].Informs;

    public override bool CanImpute(int entry) => !Cells[entry].Informs;

    public override double[] InformationShares() => Entries.Shares(entry => Cells[entry].Informs ? 1 : 0);

    public override (string Name, Tally[] Far)[] CheckValues(Table own)
    {
        // This refuses a column that is constant, nearly empty or in extreme units.
        _ = ColumnScale.Of(own, 0, center: true);
        return [(Name, FarValues.In(own.Cells(0)))];
    }

    public override RegionVariable InRegions(double[] values, double[] sizes) => new(values, [values], Signal: 1);

    public override double Variance(Cell cell, double rate, Variation variation) => variation.Sd * variation.Sd;

    public override double LogLikelihood(Cell cell, double latent, Variation variation) =>
        Normal.PDFLn(latent, variation.Sd, cell.Value);

    public override double Draw(Cell cell, double latent, Variation variation, RandomStream random) =>
        latent + (variation.Sd * random.Normal());

    public override PredictiveSummary Predict(
        double size,
        double[] rates,
        Func<Variation[]> variations,
        double level,
        int seed
    ) =>
        Array.ConvertAll(variations(), each => each.Sd) is [> 0, ..] spreads
            ? new NormalMixture(rates, spreads).Summarise(level)
            : PredictiveSummary.OfSample(rates, level);

    public override Cell Pooled(int node)
    {
        Cell total = base.Pooled(node);
        return CellOf(total.Value / total.Size);
    }
}
