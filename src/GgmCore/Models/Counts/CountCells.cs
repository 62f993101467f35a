using System.Runtime.CompilerServices;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Counts;

/// <summary>
/// One variable's counts, a vector of slots at a time. A slot's total y has the log likelihood y h - B(h) at its
/// latent value h. These give B' and B'' and the change of B, all from exp(h).
/// </summary>
internal interface ICountCells
{
    (Doubles Mean, Doubles Variance) Moments(int slot, Doubles exp);

    Doubles CumulantChange(int slot, Doubles oldExp, Doubles newExp);
}

/// <summary>B(h) = size b(h).</summary>
internal readonly struct SingleCells<TLink>(double[] sizes) : ICountCells
    where TLink : struct, ICountLink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Doubles Mean, Doubles Variance) Moments(int slot, Doubles exp)
    {
        Doubles size = sizes.At(slot);
        (Doubles mean, Doubles variance) = TLink.Moments(exp);
        return (size * mean, size * variance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Doubles CumulantChange(int slot, Doubles oldExp, Doubles newExp) =>
        sizes.At(slot) * TLink.CumulantChange(oldExp, newExp);
}

/// <summary>B(h) is the sum of size b(h + offset) over a slot's rows.</summary>
internal readonly struct LayeredCells<TLink>(RepeatedCounts rows) : ICountCells
    where TLink : struct, ICountLink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Doubles Mean, Doubles Variance) Moments(int slot, Doubles exp)
    {
        Doubles means = default,
            variances = default;
        for ((int place, int end) = rows.Layout.Layers(slot); place < end; place += Lanes)
        {
            (Doubles mean, Doubles variance) = TLink.Moments(exp * rows.LinkFactors.At(place));
            means = Fma(rows.LinkSizes.At(place), mean, means);
            variances = Fma(rows.LinkSizes.At(place), variance, variances);
        }

        return (means, variances);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Doubles CumulantChange(int slot, Doubles oldExp, Doubles newExp)
    {
        Doubles change = default;
        for ((int place, int end) = rows.Layout.Layers(slot); place < end; place += Lanes)
        {
            Doubles factor = rows.LinkFactors.At(place);
            change = Fma(rows.LinkSizes.At(place), TLink.CumulantChange(oldExp * factor, newExp * factor), change);
        }

        return change;
    }
}
