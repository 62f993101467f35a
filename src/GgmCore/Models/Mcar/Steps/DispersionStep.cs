using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>A slice step for the logarithm of a negative binomial outcome's dispersion, given its rates.</summary>
internal sealed class DispersionStep(CountField field) : ILine
{
    /// <summary>Below it the counts are Poisson for any purpose, and the likelihood is lost in rounding.</summary>
    private const double LeastDispersion = 1e-8;

    private const double Width = 3;

    private readonly RepeatedCounts rows = field.Counts.Repeats!;
    private readonly double[] exps = new double[field.Counts.Repeats!.Layout.Places];
    private double present;

    public void Update(RandomStream random)
    {
        rows.Layout.Spread(field.Exp, exps);
        present = LogDensity(rows.Dispersion);
        rows.Dispersion *= Math.Exp(LineSlice.Step(this, Width, stepsOut: false, random));
        rows.RefreshTotals();
    }

    public void DrawFromPrior(RandomStream random) =>
        rows.Dispersion = Math.Pow(
            Math.Sqrt(LeastDispersion) + (Variation.MeanRootDispersion * random.Exponential()),
            2
        );

    double ILine.LogRatio(double distance) =>
        rows.Dispersion * Math.Exp(distance) is >= LeastDispersion and double next
            ? LogDensity(next) - present
            : double.NegativeInfinity;

    private double LogDensity(double dispersion)
    {
        double root = Math.Sqrt(dispersion),
            sum = Math.Log(root) - (root / Variation.MeanRootDispersion);
        for (int place = 0; place < exps.Length; place++)
        {
            if (rows.Sizes[place] > 0)
            {
                sum += NegativeBinomialFamily.LogProbability(
                    rows.Counts[place],
                    rows.Sizes[place] * rows.Factors[place] * exps[place],
                    1 / dispersion
                );
            }
        }

        return sum;
    }
}
