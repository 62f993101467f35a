using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// Moves the coefficients of a count outcome with repeated rows by slice steps along lines: first with the nodes'
/// latent values held, which suits large counts, and then with their effects held, which suits small ones. A normal
/// proposal for them all would stick where an age group has hardly any events.
/// </summary>
internal sealed class WithinStep
{
    /// <summary>In standard deviations. A slice is then found in about two tries.</summary>
    private const double Width = 8;

    /// <summary>Stepping out costs two more passes, and matters only far from the mode or in a long tail.</summary>
    private const int StepOutEvery = 8;

    /// <summary>Tuning costs about as much as two passes for each term.</summary>
    private const int TuneEvery = 16;

    /// <summary>Each half of the step takes a line for this many terms, which renews a coefficient every few sweeps.</summary>
    private const int TermsPerLine = 6;

    private readonly int outcome;
    private readonly CoefficientStep coefficients;
    private readonly StandardDesign design;
    private readonly LatentCounts counts;
    private readonly CountLine line;
    private readonly double[] bySlot;

    /// <summary>The likelihood's curvature with the latent values held, and with the effects held. It only picks lines.</summary>
    private readonly Matrix withinCurvature,
        wholeCurvature;
    private readonly Matrix precision,
        factor;
    private readonly double[] gradient,
        direction,
        pushed,
        total;

    public WithinStep(CountField field, CoefficientStep coefficients)
    {
        outcome = field.Index;
        design = field.Regression.Design;
        counts = field.Counts;
        this.coefficients = coefficients;
        (line, bySlot) = (counts.Family.LineOf(counts.Repeats!), new double[counts.Slots]);
        (withinCurvature, wholeCurvature) = (new Matrix(design.Terms), new Matrix(design.Terms));
        (precision, factor) = (new Matrix(design.Terms), new Matrix(design.Terms));
        gradient = new double[design.Terms];
        direction = new double[design.Terms];
        pushed = new double[design.Terms];
        total = new double[design.Terms];
        Tune();
    }

    /// <summary>Needs the field's product, and keeps it up to date.</summary>
    public void Update(bool warmingUp, RandomStream random, CancellationToken cancellation)
    {
        if (warmingUp && random.Next(TuneEvery) == 0)
        {
            Tune();
        }

        line.Load(counts.Exp);
        Scan(holdsLatent: true, warmingUp, random, cancellation);
        Scan(holdsLatent: false, warmingUp, random, cancellation);
        coefficients.RefreshOffsets(outcome);
    }

    /// <summary>Call it once the rest of the state is restored.</summary>
    public void Transfer(Archive archive)
    {
        if (
            !(
                withinCurvature.TransferOptional(archive, "within_curvature")
                && wholeCurvature.TransferOptional(archive, "whole_curvature")
            )
        )
        {
            Tune();
        }
    }

    private void Tune()
    {
        line.Load(counts.Exp);
        design.Within!.Gram(line.Curvatures(), whole: false, withinCurvature, line.Speeds, bySlot);
        design.Within.Gram(line.Curvatures(), whole: true, wholeCurvature, line.Speeds, bySlot);
    }

    // All but the counts is normal in the coefficients, with this gradient and precision.
    private void Scan(bool holdsLatent, bool warmingUp, RandomStream random, CancellationToken cancellation)
    {
        coefficients.NormalPart(outcome, withEffects: holdsLatent, gradient, precision);
        FactorWith(holdsLatent ? withinCurvature : wholeCurvature);
        Array.Clear(total);
        for (int drawn = 0; drawn < 2 + (design.Terms / TermsPerLine); drawn++)
        {
            cancellation.ThrowIfCancellationRequested();
            ChooseDirection(ofRow: drawn % 2 == 1, whole: !holdsLatent, random);
            for (int term = 0; term < design.Terms; term++)
            {
                pushed[term] = Dot(precision.Row(term), direction);
            }

            design.Within!.Multiply(direction, whole: !holdsLatent, line.Speeds, bySlot);
            bool stepsOut = warmingUp || random.Next(StepOutEvery) == 0;
            double distance = line.Step(Dot(gradient, direction), Dot(pushed, direction), Width, stepsOut, random);
            AddScaled(total, distance, direction);
            AddScaled(gradient, -distance, pushed);
        }

        coefficients.Move(outcome, total, holdsLatent);
    }

    /// <summary>A start far from the data can leave a curvature that is useless. The normal part alone then serves.</summary>
    private void FactorWith(Matrix curvature)
    {
        factor.CopyFrom(precision);
        for (int term = 0; term < design.Terms; term++)
        {
            AddScaled(factor.Row(term), 1, curvature.Row(term));
        }

        if (!Cholesky.TryFactor(factor, design.Terms))
        {
            Cholesky.Factor(precision, factor);
        }
    }

    // With U'U the approximate precision, the columns of U^-1 are independent directions of unit variance. The
    // direction (U'U)^-1 z of a row moves its own rate with the least change to the others, as a sparse group needs.
    private void ChooseDirection(bool ofRow, bool whole, RandomStream random)
    {
        Array.Clear(direction);
        if (ofRow)
        {
            design.ReadRandomRow(whole, direction, random);
            Cholesky.SolveLower(factor, direction);
        }

        if (Dot(direction, direction) is > 0 and double squares)
        {
            Scale(direction, 1 / Math.Sqrt(squares));
        }
        else
        {
            direction[random.Next(design.Terms)] = 1;
        }

        Cholesky.SolveUpper(factor, direction);
    }
}
