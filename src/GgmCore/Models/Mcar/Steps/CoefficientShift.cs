using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>The non-centred move of one outcome's coefficients, with its effects held.</summary>
internal sealed class CoefficientShift : IShiftPrior
{
    private readonly CoefficientStep coefficients;
    private readonly OutcomeRegression[] regressions;
    private readonly JointShift shift;

    /// <summary>These three run over all of an outcome's terms, and the move over its free ones.</summary>
    private readonly double[] wholeStep,
        wholeGradient;
    private readonly Matrix wholeCurvature;
    private int moving;

    public CoefficientShift(LatentField field, CoefficientStep coefficients)
    {
        this.coefficients = coefficients;
        regressions = [.. field.Outcomes.Select(each => each.Regression)];
        int most = regressions.Max(each => each.Design.Terms);
        shift = field.NewShift(most);
        (wholeStep, wholeGradient) = (new double[most], new double[most]);
        wholeCurvature = new Matrix(most);
    }

    public void Update(int outcome, RandomStream random)
    {
        moving = outcome;
        Array.Clear(shift.Loadings);
        shift.Loadings[outcome] = 1;
        OutcomeRegression regression = regressions[outcome];
        int[] free = regression.FreeTerms;
        ReadOnlySpan<double> step =
            free.Length == 0 ? [] : shift.TryMove(regression.FreeValues, free.Length, this, random);
        for (int k = 0; k < step.Length; k++)
        {
            coefficients.Of(outcome)[free[k]] += step[k];
        }
    }

    double IShiftPrior.Evaluate(ReadOnlySpan<double> step, bool moved, Span<double> gradient, Matrix curvature)
    {
        int[] free = regressions[moving].FreeTerms;
        Array.Clear(wholeStep);
        Array.Clear(wholeGradient);
        wholeCurvature.Clear();
        for (int k = 0; k < free.Length; k++)
        {
            wholeStep[free[k]] = step[k];
        }

        double logDensity = coefficients.AddOwnTerms(moving, wholeStep, wholeGradient, wholeCurvature, corner: 0);
        for (int k = 0; k < free.Length; k++)
        {
            gradient[k] += wholeGradient[free[k]];
            for (int other = k; other < free.Length; other++)
            {
                curvature[k, other] += wholeCurvature[free[k], free[other]];
            }
        }

        return logDensity;
    }
}
