using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>A temporal network, which becomes a directed graph result. Its free effects share one learned density.</summary>
public sealed class EffectQuantity(Place place, EffectCells cells, BetaDensity density)
    : Quantity(place, EffectDraws.Name)
{
    /// <summary>The sums and their batches, live and saved; and an effect's rows in the tables.</summary>
    private const double ChainBytesPerCell = 200,
        ReportBytesPerCell = 400;

    public EffectCells Cells => cells;

    public BetaDensity Density => density;

    public override int Width => cells.Count;

    public override double BudgetPerDraw => 8.0 * Width;

    public override double ChainBytes => ChainBytesPerCell * Width;

    public override double ReportBytes => ReportBytesPerCell * Width;
}

/// <summary>The second reader adds a sweep's unbiased estimates of the edges' probabilities to the sums that it is given.</summary>
public sealed class EffectRecorder(EffectQuantity quantity, StateReader read, StateReader addEstimates)
    : Recorder(quantity)
{
    private readonly double[] effects = new double[quantity.Width];

    public override PairSums Probabilities { get; } = new(quantity.Width);

    public double[] EffectSums { get; } = new double[quantity.Width];

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        Probabilities.Transfer(archive, Sweeps);
        archive.Field("effects", EffectSums);
    }

    public override void Detach() => (read, addEstimates) = (null!, null!);

    protected override void Accumulate(DrawLog? draw)
    {
        addEstimates(Probabilities.Sums);
        Probabilities.EndSweep();
        read(effects);
        Kernels.AddScaled(EffectSums, 1, effects);
        for (int cell = 0; draw is not null && cell < effects.Length; cell++)
        {
            draw.Set(cell, effects[cell]);
        }
    }
}
