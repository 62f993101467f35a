using GgmCore.Exchange;

namespace GgmCore.Inference.Recording;

/// <summary>One chain's record of one quantity: sums over every sweep, and the draws that are kept.</summary>
public abstract class Recorder(Quantity quantity)
{
    private int sweeps;

    public Quantity Quantity => quantity;

    public DrawLog Draws { get; } = new(quantity.Width, isListed: quantity.IsSparse);

    public int Sweeps => sweeps;

    /// <summary>Null unless it records a probability for each pair.</summary>
    public virtual PairSums? Probabilities => null;

    public void Observe(bool keep)
    {
        sweeps++;
        if (keep)
        {
            Draws.Begin();
        }

        Accumulate(keep && quantity.Width > 0 ? Draws : null);
    }

    public virtual void Transfer(Archive archive) => archive.Field("sweeps", ref sweeps);

    /// <summary>Forgets the chain, so that its workspace can be freed. Nothing more can be observed.</summary>
    public abstract void Detach();

    /// <summary>Adds the chain's state to the sums, and to the draw if one is kept.</summary>
    protected abstract void Accumulate(DrawLog? draw);
}

/// <summary>Writes the chain's current values.</summary>
public delegate void StateReader(Span<double> values);

/// <summary>Keeps Welford's running mean and sum of squares, which survive a large mean with a small spread.</summary>
public sealed class VectorRecorder(VectorQuantity quantity, StateReader read) : Recorder(quantity)
{
    private readonly double[] values = new double[quantity.Length];

    public double[] Means { get; } = new double[quantity.Length];

    public double[] Squares { get; } = new double[quantity.Length];

    /// <summary>Over every sweep of some chains of equal length.</summary>
    public static (double[] Mean, double[] Sd) Pool(VectorRecorder[] chains)
    {
        double sweeps = chains.Sum(chain => (double)chain.Sweeps);
        double[] means = [.. chains[0].Means.Select((_, k) => chains.Average(chain => chain.Means[k]))];
        double Squares(double mean, int k) =>
            chains.Sum(chain => chain.Squares[k] + (chain.Sweeps * Math.Pow(chain.Means[k] - mean, 2)));
        return (means, [.. means.Select((mean, k) => Math.Sqrt(Squares(mean, k) / (sweeps - 1)))]);
    }

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        archive.Field("means", Means);
        archive.Field("squares", Squares);
    }

    public override void Detach() => read = null!;

    protected override void Accumulate(DrawLog? draw)
    {
        read(values);
        double weight = 1.0 / Sweeps;
        for (int k = 0; k < values.Length; k++)
        {
            double step = values[k] - Means[k];
            Means[k] += step * weight;
            Squares[k] += step * (values[k] - Means[k]);
            draw?.Set(k, values[k]);
        }
    }
}
