using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>One outcome's part of a <see cref="LatentField"/>, on the sampler's scale. Its arrays are by slot.</summary>
internal abstract class OutcomeField(LatentField whole, OutcomeRegression regression)
{
    /// <summary>A noise sd starts between this share of its prior mean and all of it.</summary>
    private const double LeastNoiseShare = 0.05;

    public OutcomeRegression Regression => regression;

    public int Index { get; } = regression.Outcome.Index;

    /// <summary>The log rates, the log odds, or the Gaussian outcome itself. Repeated rows are averaged.</summary>
    public abstract double[] Latent { get; }

    /// <summary>Their exponentials, which stay zero where no step needs them.</summary>
    public abstract double[] Exp { get; }

    /// <summary>What the data alone say of each latent value. Infinite where it is observed.</summary>
    public abstract double[] DataPrecisions { get; }

    public OutcomeNoise? Noise { get; } = regression.Noise is null ? null : new(whole.Layout.Slots);

    public OutcomeTrend? Trend { get; } = regression.Trend is null ? null : new(whole.Layout.Periods, regression.Trend);

    /// <summary>Null, like <see cref="Terms"/>, if the data leave no latent value free to move.</summary>
    public virtual ICountProposal? Proposal => null;

    public virtual IShiftTerms? Terms => null;

    protected LatentField Whole => whole;

    protected OutcomeData Data => regression.Outcome;

    protected int[] Slots { get; } = whole.Layout.SlotOfNode;

    /// <summary>Its part in a move of its effects or its regression. Null if the data leave no room for one.</summary>
    public IShiftTerms? NewShiftTerms() => Noise is null ? Terms : new NoisyTerms(this);

    public virtual void TransferParameters(Archive archive) => Trend?.Transfer(archive);

    /// <summary>Near the raw rates, with more scatter than any posterior leaves.</summary>
    public virtual void Start(RandomStream random) =>
        Noise?.Sd = regression.Noise!.Mean * Math.Pow(LeastNoiseShare, random.Uniform());

    /// <summary>Moves one latent value, with its regression and noise held.</summary>
    public virtual void SetLatent(int slot, double value)
    {
        whole.Effects[Index, slot] += value - Latent[slot];
        Latent[slot] = value;
    }

    /// <summary>Call it when the coefficient of a term that varies within nodes has changed.</summary>
    public virtual void RefreshOffsets(ReadOnlySpan<double> coefficients) { }

    /// <summary>In the user's units, like all below. It is for an outcome without repeated rows.</summary>
    public abstract double Rate(int node, bool isObserved);

    /// <summary>By entry, for an outcome with repeated rows.</summary>
    public abstract void ReadRates(ReadOnlySpan<double> coefficients, Span<double> rates);

    /// <summary>What the noise adds to the link of a rate.</summary>
    public abstract double NoiseInRate(int node);

    /// <summary>The present value of an empty cell.</summary>
    public abstract double Impute(int node, RandomStream random);

    /// <summary>A latent value and its noise, given all but the data.</summary>
    protected (double Latent, double Noise) DrawFromPrior(int slot, RandomStream random)
    {
        (double mean, double precision) = whole.Conditional(Index, slot);
        double latent = mean + (random.Normal() / Math.Sqrt(precision)),
            fresh = Noise?.DrawFromPrior(slot, random) ?? 0;
        return (latent + fresh - (Noise?.Values[slot] ?? 0), fresh);
    }

    protected void Accept(int slot, (double Latent, double Noise) values)
    {
        SetLatent(slot, values.Latent);
        if (Noise is not null)
        {
            whole.Effects[Index, slot] -= values.Noise - Noise.Values[slot];
            Noise.Values[slot] = values.Noise;
        }
    }
}
