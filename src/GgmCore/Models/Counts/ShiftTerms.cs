using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Counts;

/// <summary>What a <see cref="JointShift"/> and its outcomes pass to each other, by slot.</summary>
internal sealed class ShiftSums(int slots)
{
    /// <summary>The first slot of each vector that takes part.</summary>
    public int[] Vectors { get; set; } = [.. Enumerable.Range(0, slots / Lanes).Select(vector => vector * Lanes)];

    /// <summary>The move that is proposed, before an outcome's loading.</summary>
    public double[] Shift { get; } = new double[slots];

    /// <summary>The log likelihood's first derivative in the shift.</summary>
    public double[] Scores { get; } = new double[slots];

    /// <summary>Minus its second derivative.</summary>
    public double[] Weights { get; } = new double[slots];

    /// <summary>The change of the log likelihood in the outcome that was last moved.</summary>
    public double[] Changes { get; } = new double[slots];

    public void Clear()
    {
        foreach (int slot in Vectors)
        {
            Doubles.Zero.StoreUnsafe(ref Scores[slot]);
            Doubles.Zero.StoreUnsafe(ref Weights[slot]);
        }
    }
}

/// <summary>One outcome's part in a <see cref="JointShift"/>.</summary>
internal interface IShiftTerms
{
    /// <summary>Adds the scores and weights before or after the shift, and returns the change of the log likelihood.</summary>
    double Add(ShiftSums sums, double loading, bool moved);

    /// <summary>Makes the shift that was last added, but where it has since been set to zero.</summary>
    void Accept(ShiftSums sums, double loading);
}

internal sealed class CountTerms<TCells>(LatentCounts counts, TCells cells) : IShiftTerms
    where TCells : struct, ICountCells
{
    private readonly double[] newExp = new double[counts.Slots];

    public double Add(ShiftSums sums, double loading, bool moved)
    {
        Doubles factor = Vector512.Create(loading),
            change = default;
        foreach (int slot in sums.Vectors)
        {
            Doubles exp = counts.Exp.At(slot),
                count = counts.Counts.At(slot);
            if (moved)
            {
                Doubles shift = factor * sums.Shift.At(slot),
                    oldExp = exp;
                exp = Vector512.Exp(counts.Latent.At(slot) + shift);
                exp.StoreUnsafe(ref newExp[slot]);
                Doubles own = (count * shift) - cells.CumulantChange(slot, oldExp, exp);
                own.StoreUnsafe(ref sums.Changes[slot]);
                change += own;
            }

            (Doubles mean, Doubles variance) = cells.Moments(slot, exp);
            Fma(factor, count - mean, sums.Scores.At(slot)).StoreUnsafe(ref sums.Scores[slot]);
            Fma(factor * factor, variance, sums.Weights.At(slot)).StoreUnsafe(ref sums.Weights[slot]);
        }

        return Vector512.Sum(change);
    }

    public void Accept(ShiftSums sums, double loading)
    {
        foreach (int slot in sums.Vectors)
        {
            Doubles shift = sums.Shift.At(slot);
            Fma(Vector512.Create(loading), shift, counts.Latent.At(slot)).StoreUnsafe(ref counts.Latent[slot]);
            Vector512
                .ConditionalSelect(Vector512.Equals(shift, Doubles.Zero), counts.Exp.At(slot), newExp.At(slot))
                .StoreUnsafe(ref counts.Exp[slot]);
        }
    }
}
