using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Time;

/// <summary>
/// The centred moves of phi, with the effects held. These pin the variance of their innovations far more tightly than their
/// own, so if the scale is free a second move changes K_C to keep the first.
/// </summary>
internal sealed class CorrelationStep(
    LatentField field,
    TimeCorrelation correlation,
    ColumnPrecision outcomes,
    bool hasFreeScale
) : ILine
{
    private const double Width = 2;

    private readonly double[] product = new double[field.Layout.Slots],
        weighted = new double[field.Layout.Slots];

    /// <summary>Under K_R (x) K_C: the squares of all periods, those of the first and the last, and the products of adjacent ones.</summary>
    private (double All, double Ends, double Adjacent) sums;
    private bool movesScale;

    /// <summary>The caller must then load phi into the field.</summary>
    public void Update(RandomStream random)
    {
        Measure();
        movesScale = false;
        correlation.Move(LineSlice.Step(this, Width, stepsOut: false, random));
        if (hasFreeScale)
        {
            movesScale = true;
            double before = InnovationVariance(correlation.Phi);
            correlation.Move(LineSlice.Step(this, Width, stepsOut: false, random));
            outcomes.Divide(before / InnovationVariance(correlation.Phi));
        }
    }

    // K_C is divided by x, and z multiplied by it.
    double ILine.LogRatio(double distance)
    {
        (double phi, double next) = (correlation.Phi, correlation.After(distance));
        double ratio = InnovationVariance(next) / InnovationVariance(phi),
            x = movesScale ? 1 / ratio : 1,
            replicates = (double)field.Layout.Map.Size * field.Outcomes.Length;
        return -distance
            + ((ScalePrior.Shape - (replicates * field.Layout.Periods / 2)) * Math.Log(x))
            - (ScalePrior.Rate * outcomes.Z * (x - 1))
            - (replicates * (field.Layout.Periods - 1) * Math.Log(ratio) / 2)
            - (((Squares(next) / x) - Squares(phi)) / 2);
    }

    private double InnovationVariance(double phi) => new Autoregression(field.Layout.Periods, phi).InnovationVariance;

    private double Squares(double phi) =>
        (sums.All + (phi * ((phi * (sums.All - sums.Ends)) - (2 * sums.Adjacent)))) / InnovationVariance(phi);

    private void Measure()
    {
        (RegionLayout layout, sums) = (field.Layout, default);
        for (int outcome = 0; outcome < field.Outcomes.Length; outcome++)
        {
            field.Spatial.MultiplyInSpace(field.Effects.Row(outcome), product, 0, layout.Width);
            field.WeighEffects(outcome, weighted);
            sums.All += Dot(product, weighted);
            sums.Ends +=
                Dot(layout.In(product, 0), weighted)
                + Dot(product.AsSpan(^layout.Width), weighted.AsSpan(^layout.Width));
            sums.Adjacent += Dot(product.AsSpan(layout.Width), weighted);
        }
    }
}
