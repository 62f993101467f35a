using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>A probability for each pair that is not that of an edge, such as of a difference. It keeps no draws.</summary>
public sealed class PairQuantity(string name, EdgePrior prior) : Quantity(Place.Top, name)
{
    /// <summary>The sums and their batches, live and saved; and a pair's row in a table.</summary>
    private const double ChainBytesPerPair = 150,
        ReportBytesPerPair = 100;

    public EdgePrior Prior => prior;

    public override int Width => 0;

    public override double BudgetPerDraw => 0;

    public override double ChainBytes => ChainBytesPerPair * Pairs.Count(prior.Size);

    public override double ReportBytes => ReportBytesPerPair * Pairs.Count(prior.Size);
}

/// <summary>The reader adds a sweep's unbiased estimates to the sums that it is given.</summary>
public sealed class PairRecorder(PairQuantity quantity, StateReader addEstimates) : Recorder(quantity)
{
    public PairSums Sums { get; } = new(Pairs.Count(quantity.Prior.Size));

    public override PairSums Probabilities => Sums;

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        Sums.Transfer(archive, Sweeps);
    }

    public override void Detach() => addEstimates = null!;

    protected override void Accumulate(DrawLog? draw)
    {
        addEstimates(Sums.Sums);
        Sums.EndSweep();
    }
}
