using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Time;

/// <summary>
/// The centred moves of one outcome's trend, in which the effects make up the difference. The trend is normal given the
/// latent values, so its sd and then the coefficients are drawn with it summed out. A covariate that follows time needs that.
/// </summary>
internal sealed class TrendStep : ILine
{
    /// <summary>In log sd.</summary>
    private const double Width = 3;

    private readonly LatentField field;
    private readonly int outcome;
    private readonly CoefficientStep coefficients;
    private readonly OutcomeTrend trend;
    private readonly int[] free;
    private readonly Tridiagonal factor;

    /// <summary>By period. With L L' the trend's precision, the last two are L^-1 times the linear term, and times ones.</summary>
    private readonly double[] diagonal,
        linear,
        whitened,
        constraint;

    /// <summary>Free terms x periods: the precision between the coefficients and the trend.</summary>
    private readonly Matrix cross;
    private readonly Matrix curvature,
        reduced;
    private readonly double[] pulls,
        gradient,
        freeStep;

    /// <summary>The effects give a shift of whole periods this precision, times K_T.</summary>
    private double stiffness,
        present;

    public TrendStep(LatentField field, int outcome, CoefficientStep coefficients)
    {
        (this.field, this.outcome, this.coefficients) = (field, outcome, coefficients);
        (trend, free) = (field.Outcomes[outcome].Trend!, field.Outcomes[outcome].Regression.FreeTerms);
        (int periods, int terms) = (field.Layout.Periods, coefficients.Of(outcome).Length);
        (diagonal, linear, whitened, constraint) = (
            new double[periods],
            new double[periods],
            new double[periods],
            new double[periods]
        );
        (factor, cross, curvature, reduced) = (new(periods), new(free.Length, periods), new(terms), new(free.Length));
        (pulls, gradient, freeStep) = (new double[field.Layout.Slots], new double[terms], new double[free.Length]);
    }

    /// <summary>Needs the field's product, and keeps it up to date.</summary>
    public void Update(RandomStream random)
    {
        (RegionLayout layout, Autoregression time) = (field.Layout, field.Spatial.Time);
        stiffness = field.OutcomePrecision[outcome, outcome] * SpanKernels.Sum(field.Spatial.RegionSums);
        field.ReadPulls(outcome, pulls, 0, pulls.Length);
        for (int t = 0; t < linear.Length; t++)
        {
            linear[t] = SpanKernels.Sum(layout.In(pulls, t)) + (stiffness * time.Times(trend.Values, t));
        }

        present = LogDensity(trend.Sd);
        trend.Sd *= Math.Exp(LineSlice.Step(this, Width, stepsOut: false, random));
        LogDensity(trend.Sd);
        if (free.Length > 0)
        {
            DrawCoefficients(random);
        }

        for (int t = 0; t < linear.Length; t++)
        {
            whitened[t] += random.Normal();
        }

        Constrain(whitened);
        factor.SolveUpper(whitened);
        AddScaled(whitened, -1, trend.Values);
        AddScaled(trend.Values, 1, whitened);
        layout.AddByPeriod(field.Effects.Row(outcome), -1, whitened);
        for (int t = 0; t < linear.Length; t++)
        {
            AddScaled(layout.In(field.Product.Row(outcome), t), -time.Times(whitened, t), field.Spatial.RegionSums);
        }
    }

    double ILine.LogRatio(double distance) => LogDensity(trend.Sd * Math.Exp(distance)) - present;

    /// <summary>Of the log sd, with the trend summed out. It leaves the factor and the whitened vectors.</summary>
    private double LogDensity(double sd)
    {
        (Autoregression time, double walk) = (field.Spatial.Time, 1 / (sd * sd));
        for (int t = 0; t < diagonal.Length; t++)
        {
            (diagonal[t], constraint[t]) = ((stiffness * time.Diagonal(t)) + (walk * time.NeighboursOf(t)), 1);
        }

        double logDeterminant = factor.Factor(diagonal, (stiffness * time.Adjacent) - walk);
        factor.SolveLower(constraint);
        linear.CopyTo(whitened, 0);
        factor.SolveLower(whitened);
        Constrain(whitened);
        return ((2 - diagonal.Length) * Math.Log(sd))
            - (sd / trend.Prior.Mean)
            + ((Dot(whitened, whitened) - logDeterminant - Math.Log(Dot(constraint, constraint))) / 2);
    }

    /// <summary>Keeps the part of a whitened vector that leaves the trend's sum at zero.</summary>
    private void Constrain(Span<double> vector) =>
        AddScaled(vector, -Dot(vector, constraint) / Dot(constraint, constraint), constraint);

    private void DrawCoefficients(RandomStream random)
    {
        coefficients.NormalPart(outcome, withEffects: true, gradient, curvature);
        for (int a = 0; a < free.Length; a++)
        {
            Span<double> row = cross.Row(a);
            for (int t = 0; t < row.Length; t++)
            {
                row[t] =
                    field.OutcomePrecision[outcome, outcome]
                    * SpanKernels.Sum(field.Layout.In(coefficients.Weighted(outcome, free[a]), t));
            }

            freeStep[a] = gradient[free[a]] + Dot(row, trend.Values);
            factor.SolveLower(row);
            Constrain(row);
            freeStep[a] -= Dot(row, whitened);
            for (int b = 0; b <= a; b++)
            {
                reduced[b, a] = curvature[free[b], free[a]] - Dot(row, cross.Row(b));
            }
        }

        Cholesky.Factor(reduced, free.Length);
        Cholesky.SolveLower(reduced, freeStep);
        for (int a = 0; a < free.Length; a++)
        {
            freeStep[a] += random.Normal();
        }

        Cholesky.SolveUpper(reduced, freeStep);
        Array.Clear(gradient);
        for (int a = 0; a < free.Length; a++)
        {
            gradient[free[a]] = freeStep[a];
            AddScaled(whitened, -freeStep[a], cross.Row(a));
        }

        coefficients.Move(outcome, gradient, holdsLatent: true);
    }
}
