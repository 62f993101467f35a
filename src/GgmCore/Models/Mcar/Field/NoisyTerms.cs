using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Field;

/// <summary>
/// The part of an outcome with noise in a <see cref="JointShift"/>. Where the data pin a latent value, its noise gives
/// way instead. With w the data's precision, the latent value takes the share 1/(1 + w sd^2) of a shift, and the noise
/// minus the rest. The shares do not depend on what moves, so the move stays a translation.
/// </summary>
internal sealed class NoisyTerms(OutcomeField outcome) : IShiftTerms
{
    private readonly OutcomeNoise noise = outcome.Noise!;
    private readonly IShiftTerms? counts = outcome.Terms;
    private readonly double[] precisions = outcome.DataPrecisions;
    private readonly ShiftSums own = new(outcome.Latent.Length);
    private readonly double[] shares = new double[outcome.Latent.Length];

    public double Add(ShiftSums sums, double loading, bool moved)
    {
        Doubles variance = Vector512.Create(noise.Sd * noise.Sd),
            change = default;
        foreach (int slot in sums.Vectors)
        {
            if (moved)
            {
                (shares.At(slot) * sums.Shift.At(slot)).StoreUnsafe(ref own.Shift[slot]);
            }
            else
            {
                (Doubles.One / Fma(precisions.At(slot), variance, Doubles.One)).StoreUnsafe(ref shares[slot]);
            }
        }

        own.Vectors = sums.Vectors;
        own.Clear();
        double ofCounts = counts?.Add(own, loading, moved) ?? 0,
            inverseVariance = 1 / (noise.Sd * noise.Sd);
        foreach (int slot in sums.Vectors)
        {
            Doubles share = shares.At(slot),
                precision = noise.Weights.At(slot) * inverseVariance,
                value = noise.Values.At(slot);
            Doubles yielded = (Doubles.One - share) * loading;
            if (moved)
            {
                Doubles fall = yielded * sums.Shift.At(slot);
                change = Fma(precision * fall, value - (fall * 0.5), change);
                Fma(precision * fall, value - (fall * 0.5), own.Changes.At(slot)).StoreUnsafe(ref sums.Changes[slot]);
                value -= fall;
            }

            (sums.Scores.At(slot) + Fma(share, own.Scores.At(slot), yielded * precision * value)).StoreUnsafe(
                ref sums.Scores[slot]
            );
            (
                sums.Weights.At(slot) + Fma(share * share, own.Weights.At(slot), yielded * yielded * precision)
            ).StoreUnsafe(ref sums.Weights[slot]);
        }

        return ofCounts + Vector512.Sum(change);
    }

    public void Accept(ShiftSums sums, double loading)
    {
        Doubles factor = Vector512.Create(loading);
        foreach (int slot in sums.Vectors)
        {
            Doubles shift = sums.Shift.At(slot),
                taken = shares.At(slot) * shift;
            taken.StoreUnsafe(ref own.Shift[slot]);
            Fma(-factor, shift, Fma(factor, taken, noise.Values.At(slot))).StoreUnsafe(ref noise.Values[slot]);
            if (counts is null)
            {
                Fma(factor, taken, outcome.Latent.At(slot)).StoreUnsafe(ref outcome.Latent[slot]);
            }
        }

        counts?.Accept(own, loading);
    }
}
