using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Time;

/// <summary>
/// The non-centred move of phi. The first period's effects and the standardised innovations are held, and the later effects
/// and latent values go along. Every outcome must be able to follow.
/// </summary>
internal sealed class CorrelationShift(LatentField field, TimeCorrelation correlation) : ILine
{
    private const double Width = 1;

    private readonly IShiftTerms[] terms = Array.ConvertAll(field.Outcomes, outcome => outcome.NewShiftTerms()!);
    private readonly ShiftSums[] sums = Array.ConvertAll(field.Outcomes, _ => new ShiftSums(field.Layout.Slots));

    /// <summary>The caller must then load phi into the field.</summary>
    public void Update(RandomStream random)
    {
        for (int outcome = 0; outcome < terms.Length; outcome++)
        {
            sums[outcome].Clear();
            terms[outcome].Add(sums[outcome], 1, moved: false);
        }

        double distance = LineSlice.Step(this, Width, stepsOut: false, random);
        correlation.Move(distance);
        for (int outcome = 0; distance != 0 && outcome < terms.Length; outcome++)
        {
            terms[outcome].Accept(sums[outcome], 1);
            AddScaled(field.Effects.Row(outcome), 1, sums[outcome].Shift);
        }
    }

    double ILine.LogRatio(double distance)
    {
        Autoregression before = new(field.Layout.Periods, correlation.Phi),
            after = before with { Phi = correlation.After(distance) };
        double growth = Math.Sqrt(after.InnovationVariance / before.InnovationVariance),
            logRatio = -distance;
        int width = field.Layout.Width;
        for (int outcome = 0; outcome < terms.Length && !double.IsNaN(growth); outcome++)
        {
            double[] shift = sums[outcome].Shift;
            for (int slot = width; slot < shift.Length; slot += Lanes)
            {
                Doubles earlier = field.Effects.At(outcome, slot - width),
                    present = field.Effects.At(outcome, slot);
                (
                    ((earlier + shift.At(slot - width)) * after.Phi)
                    + ((present - (earlier * before.Phi)) * growth)
                    - present
                ).StoreUnsafe(ref shift[slot]);
            }

            logRatio += terms[outcome].Add(sums[outcome], 1, moved: true);
        }

        return double.IsNaN(growth) ? double.NaN : logRatio;
    }
}
