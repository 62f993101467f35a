using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Field;

/// <summary>
/// One chain's unstructured term e of an outcome, by slot. It is part of the latent value. For a Gaussian outcome
/// that value is the mean of a node's observed rows, and e the mean of their errors.
/// </summary>
internal sealed class OutcomeNoise(int slots)
{
    private readonly double[] deviations = new double[slots];
    private double sd;

    public ref double Sd => ref sd;

    public double[] Values { get; } = new double[slots];

    /// <summary>How many errors each value is the mean of, so that its variance is sd^2/weight. Padding has 1.</summary>
    public double[] Weights { get; } = [.. Enumerable.Repeat(1.0, slots)];

    public double DrawFromPrior(int slot, RandomStream random) => Sd * random.Normal() / Math.Sqrt(Weights[slot]);

    // Given the rest, the effect has the precision q, and e the variance v. Their sum so has the precision
    // q/(1 + q v), and lies pull/q + e from its mean. Given that sum, e has the mean v times the new pull.
    /// <summary>Turns the priors of the effects into those of the latent values, with e summed out.</summary>
    public void SumOut(NormalPriors priors)
    {
        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            Doubles q = priors.Precisions.At(slot),
                v = Variances(slot);
            Doubles shrinkage = Doubles.One / Fma(q, v, Doubles.One);
            Doubles pull = Fma(q, Values.At(slot), priors.Pulls.At(slot)) * shrinkage;
            pull.StoreUnsafe(ref priors.Pulls[slot]);
            (q * shrinkage).StoreUnsafe(ref priors.Precisions[slot]);
            Vector512.Sqrt(v * shrinkage).StoreUnsafe(ref deviations[slot]);
        }
    }

    /// <summary>
    /// After the latent values have changed: redraws e given them, or reflects it in its mean, and leaves the changes
    /// that fall to the effects.
    /// </summary>
    public void Split(NormalPriors priors, bool reflect, RandomStream random)
    {
        for (int slot = priors.Start; !reflect && slot < priors.End; slot++)
        {
            deviations[slot] *= random.Normal();
        }

        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            Doubles v = Variances(slot),
                pull = priors.Pulls.At(slot),
                present = Values.At(slot),
                change = priors.Changes.At(slot);
            Doubles deviation = reflect ? (v * pull) - present : deviations.At(slot);
            Doubles next = Fma(v, Fma(priors.Precisions.At(slot), change, pull), deviation) & priors.Mask.At(slot);
            next.StoreUnsafe(ref Values[slot]);
            (change - (next - present)).StoreUnsafe(ref priors.Changes[slot]);
        }
    }

    private Doubles Variances(int slot) => Vector512.Create(Sd * Sd) / Weights.At(slot);
}
