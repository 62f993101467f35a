using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Counts;

/// <summary>
/// One chain's counts of a variable with one or more rows to a slot, by place. A row's latent value is its slot's plus an offset,
/// which is what its covariates add to the slot's average ones.
/// </summary>
internal sealed class RepeatedCounts(LatentCounts totals, RepeatLayout layout)
{
    /// <summary>Only a vague prior without data gets this far. It keeps a product with any rate from being NaN.</summary>
    private const double LargestOffset = 300;

    private readonly bool hasTrials = totals.Family.HasTrials,
        hasDispersion = totals.Family.HasDispersion;

    private double dispersion;

    /// <summary>Zero, but for the negative binomial. Call <see cref="RefreshTotals"/> after changing it.</summary>
    public ref double Dispersion => ref dispersion;

    public RepeatLayout Layout => layout;

    /// <summary>A censored row holds its imputed count.</summary>
    public double[] Counts { get; } = new double[layout.Places];

    /// <summary>Zero where there is no count.</summary>
    public double[] Sizes { get; } = new double[layout.Places];

    /// <summary>Call <see cref="RefreshFactors"/> after changing them.</summary>
    public double[] Offsets { get; } = new double[layout.Places];

    /// <summary>exp(offset).</summary>
    public double[] Factors { get; } = new double[layout.Places];

    /// <summary>The sizes and the factors as the link takes them: see <see cref="NegativeBinomialFamily"/>.</summary>
    public double[] LinkSizes => field ??= hasDispersion ? new double[layout.Places] : Sizes;

    public double[] LinkFactors => field ??= hasDispersion ? new double[layout.Places] : Factors;

    public void RefreshFactors()
    {
        Doubles limit = Vector512.Create(LargestOffset);
        for (int place = 0; place < layout.Places; place += Lanes)
        {
            Vector512.Exp(Vector512.ClampNative(Offsets.At(place), -limit, limit)).StoreUnsafe(ref Factors[place]);
        }

        RefreshTotals();
    }

    /// <summary>Gives each slot its total count and size.</summary>
    public void RefreshTotals()
    {
        for (int slot = 0; slot < totals.Slots; slot += Lanes)
        {
            Doubles count = default,
                size = default,
                squares = default;
            for ((int place, int end) = layout.Layers(slot); place < end; place += Lanes)
            {
                count += Counts.At(place);
                Doubles own = hasTrials ? Sizes.At(place) : Sizes.At(place) * Factors.At(place);
                (size, squares) = (size + own, Fma(own, own, squares));
                if (hasDispersion)
                {
                    Doubles trials = Counts.At(place) + Vector512.Create(1 / dispersion);
                    (trials & Vector512.GreaterThan(own, Doubles.Zero)).StoreUnsafe(ref LinkSizes[place]);
                    (own * dispersion).StoreUnsafe(ref LinkFactors[place]);
                }
            }

            for (int lane = 0; lane < Lanes; lane++)
            {
                totals.SetCount(slot + lane, count[lane], size[lane]);
                if (hasDispersion && size[lane] > 0)
                {
                    ref double precision = ref totals.GuessPrecisions[slot + lane];
                    precision /= 1 + (precision * dispersion * squares[lane] / (size[lane] * size[lane]));
                }
            }
        }
    }
}
