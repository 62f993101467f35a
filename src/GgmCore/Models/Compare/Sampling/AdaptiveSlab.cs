using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>The shared partial correlation, which is -mu, is normal around one of the adaptive prior's sizes.</summary>
internal sealed class AdaptiveSlab(EdgeSizes sizes, Graph shared, Matrix common) : ISlab
{
    public bool IsRedrawnOften => true;

    public SizeMixture Mixture { get; } = new(sizes, Pairs.Count(shared.Size));

    /// <summary>The shares start equal, so pruning leaves them alone.</summary>
    public void Redraw(bool pruning, RandomStream random)
    {
        if (!pruning)
        {
            Mixture.RedrawShares(random);
        }
    }

    public double LogEvidence(int i, int j, double information, double pull)
    {
        Evidence evidence = Mixture.Weigh(information, -pull);
        return evidence.Exponent + Math.Log(evidence.Factor);
    }

    public double Draw(int i, int j, double information, double pull, RandomStream random) =>
        -Mixture.DrawValue(Mixture.Pick(Mixture.Weigh(information, -pull), random), information, -pull, random);

    public void RedrawPick(int i, int j, RandomStream random) =>
        Mixture[i, j] = shared.Has(i, j) ? Mixture.Classify(-common[i, j], random) : SizeMixture.None;

    public (double Mean, double Precision) PickOf(int i, int j) =>
        (-Mixture.Mean(Mixture[i, j]), Mixture.Precision(Mixture[i, j]));

    public void Read(Span<double> values) => Mixture.Shares.CopyTo(values);

    public void Transfer(Archive archive) => Mixture.Transfer(archive, shared.Has);
}
