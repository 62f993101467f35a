using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Time;

/// <summary>A Gaussian outcome without noise can follow its trend only where nothing is observed.</summary>
internal sealed class EmptyPeriodTerms(OutcomeField outcome) : IShiftTerms
{
    public double Add(ShiftSums sums, double loading, bool moved)
    {
        for (int slot = 0; moved && slot < sums.Changes.Length; slot++)
        {
            sums.Changes[slot] =
                outcome.DataPrecisions[slot] > 0 && sums.Shift[slot] != 0 ? double.NegativeInfinity : 0;
        }

        return moved ? SpanKernels.Sum(sums.Changes) : 0;
    }

    public void Accept(ShiftSums sums, double loading) => Kernels.AddScaled(outcome.Latent, loading, sums.Shift);
}
