using GgmCore.Exchange;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>One chain's coefficients, on the sampler's scale, and what follows from them in the field.</summary>
internal sealed class CoefficientStep
{
    private readonly LatentField field;
    private readonly OutcomeRegression[] regressions;
    private readonly StandardDesign[] designs;

    /// <summary>By outcome: its first coefficient, and its design's first row among the distinct covariates.</summary>
    private readonly int[] starts,
        designStarts;
    private readonly double[] values,
        change,
        normals,
        noStep,
        pulls;
    private readonly Matrix weighted,
        gram,
        precision;

    public CoefficientStep(LatentField field)
    {
        this.field = field;
        regressions = [.. field.Outcomes.Select(each => each.Regression)];
        designs = [.. regressions.Select(each => each.Design).Distinct()];
        starts =
        [
            .. Enumerable.Range(0, regressions.Length + 1).Select(k => regressions[..k].Sum(each => each.Design.Terms)),
        ];
        designStarts =
        [
            .. regressions.Select(each => designs.TakeWhile(other => other != each.Design).Sum(other => other.Terms)),
        ];
        values = [.. regressions.SelectMany(each => each.PriorMean)];
        change = new double[values.Length];
        normals = new double[values.Length];
        noStep = new double[values.Length];
        precision = new Matrix(values.Length);
        int covariates = designs.Sum(design => design.Terms);
        weighted = new Matrix(covariates, field.Layout.Slots);
        gram = new Matrix(covariates);
        pulls = new double[field.Layout.Slots];
        for (int outcome = 0; outcome < regressions.Length; outcome++)
        {
            RefreshEffects(outcome);
            RefreshOffsets(outcome);
        }
    }

    public ReadOnlySpan<double> Values => values;

    /// <summary>A column of K_R Z.</summary>
    public Span<double> Weighted(int outcome, int term) => weighted.Row(designStarts[outcome] + term);

    public Span<double> Of(int outcome) => values.AsSpan(starts[outcome]..starts[outcome + 1]);

    /// <summary>Forms K_R Z and Z'K_R Z. Call it whenever K_R has changed.</summary>
    public void RefreshDesigns()
    {
        int row = 0;
        foreach (StandardDesign design in designs)
        {
            for (int term = 0; term < design.Terms; term++, row++)
            {
                field.Spatial.Multiply(design.Values.Row(term), weighted.Row(row));
                for (int earlier = 0; earlier <= row; earlier++)
                {
                    gram.SetSymmetric(earlier, row, Dot(weighted.Row(earlier), design.Values.Row(term)));
                }
            }
        }
    }

    /// <summary>
    /// The centred move: all coefficients at once, given the latent values. Outcomes j and k contribute the block
    /// K_C[j, k] Z_j' K_R Z_k to their precision. Needs the field's product, and keeps it up to date.
    /// </summary>
    public void Draw(RandomStream random)
    {
        for (int j = 0; j < regressions.Length; j++)
        {
            for (int k = j; k < regressions.Length; k++)
            {
                for (int a = 0; a < regressions[j].Design.Terms; a++)
                {
                    for (int b = 0; b < regressions[k].Design.Terms; b++)
                    {
                        precision[starts[j] + a, starts[k] + b] =
                            field.OutcomePrecision[j, k] * gram[designStarts[j] + a, designStarts[k] + b];
                    }
                }
            }

            ReadPulls(j, change.AsSpan(starts[j]));
            AddOwnTerms(j, noStep, change.AsSpan(starts[j]), precision, starts[j]);
        }

        random.FillNormal(normals);
        for (int j = 0; j < regressions.Length; j++)
        {
            foreach (int term in regressions[j].HeldTerms)
            {
                Hold(starts[j] + term);
            }
        }

        SolveForChange();
        for (int j = 0; j < regressions.Length; j++)
        {
            Move(j, change.AsSpan(starts[j]), holdsLatent: true);
        }
    }

    /// <summary>
    /// The gradient and precision of one outcome's coefficients under their prior and, if asked, that of the
    /// effects, with the latent values held. That needs the field's product.
    /// </summary>
    public void NormalPart(int outcome, bool withEffects, Span<double> gradient, Matrix curvature)
    {
        gradient.Clear();
        curvature.Clear();
        for (int a = 0; withEffects && a < gradient.Length; a++)
        {
            AddScaled(
                curvature.Row(a),
                field.OutcomePrecision[outcome, outcome],
                gram.Row(designStarts[outcome] + a)[designStarts[outcome]..]
            );
        }

        if (withEffects)
        {
            ReadPulls(outcome, gradient);
        }

        AddOwnTerms(outcome, noStep, gradient, curvature, corner: 0);
    }

    /// <summary>As <see cref="OutcomeRegression.AddPrior"/>, with what Gaussian rows say within their regions.</summary>
    public double AddOwnTerms(
        int outcome,
        ReadOnlySpan<double> step,
        Span<double> gradient,
        Matrix curvature,
        int corner
    ) =>
        regressions[outcome].AddPrior(Of(outcome), step, gradient, curvature, corner)
        + (
            regressions[outcome]
                .Scatter?.Add(field.Outcomes[outcome].Noise!.Sd, Of(outcome), step, gradient, curvature, corner)
            ?? 0
        );

    /// <summary>Takes a step with the latent values held, or else the effects. The product stays up to date.</summary>
    public void Move(int outcome, ReadOnlySpan<double> step, bool holdsLatent)
    {
        AddScaled(Of(outcome), 1, step);
        if (!holdsLatent)
        {
            RefreshLatent(outcome);
            return;
        }

        ref double product = ref field.Product[outcome, 0];
        Strided rows = weighted.From(designStarts[outcome], 0);
        RowCombination.Subtract(
            ref product,
            ref product,
            1,
            new Strided(step),
            rows,
            Of(outcome).Length,
            field.Layout.Slots
        );
        RefreshEffects(outcome);
    }

    /// <summary>Draws from the prior, with the effects held.</summary>
    public void DrawFromPrior(RandomStream random)
    {
        precision.Clear();
        Array.Clear(change);
        for (int j = 0; j < regressions.Length; j++)
        {
            regressions[j].AddPrior(Of(j), noStep, change.AsSpan(starts[j]), precision, starts[j]);
        }

        random.FillNormal(normals);
        SolveForChange();
        for (int j = 0; j < regressions.Length; j++)
        {
            Move(j, change.AsSpan(starts[j]), holdsLatent: false);
            RefreshOffsets(j);
        }
    }

    /// <summary>Sets the latent values to the regression plus the effects, the trend and the noise.</summary>
    public void RefreshLatent(int outcome)
    {
        double[] latent = field.Outcomes[outcome].Latent;
        field.Effects.Row(outcome).CopyTo(latent);
        for (int a = 0; a < Of(outcome).Length; a++)
        {
            AddScaled(latent, Of(outcome)[a], regressions[outcome].Design.Values.Row(a));
        }

        if (field.Outcomes[outcome].Noise is OutcomeNoise noise)
        {
            AddScaled(latent, 1, noise.Values);
        }

        if (field.Outcomes[outcome].Trend is OutcomeTrend trend)
        {
            field.Layout.AddByPeriod(latent, 1, trend.Values);
        }

        for (int slot = 0; slot < latent.Length; slot++)
        {
            field.Outcomes[outcome].SetLatent(slot, latent[slot]);
        }
    }

    public void RefreshOffsets(int outcome) => field.Outcomes[outcome].RefreshOffsets(Of(outcome));

    public void Transfer(Archive archive) => archive.Field("coefficients", values);

    private void RefreshEffects(int outcome)
    {
        RowCombination.Subtract(
            ref field.Effects[outcome, 0],
            ref field.Outcomes[outcome].Latent[0],
            1,
            new Strided(Of(outcome)),
            regressions[outcome].Design.Values.From(0, 0),
            Of(outcome).Length,
            field.Layout.Slots
        );
        if (field.Outcomes[outcome].Noise is OutcomeNoise noise)
        {
            AddScaled(field.Effects.Row(outcome), -1, noise.Values);
        }

        if (field.Outcomes[outcome].Trend is OutcomeTrend trend)
        {
            field.Layout.AddByPeriod(field.Effects.Row(outcome), -1, trend.Values);
        }
    }

    /// <summary>The gradient of the effects' log density: Z' K_R X times a column of K_C.</summary>
    private void ReadPulls(int outcome, Span<double> gradient)
    {
        field.ReadPulls(outcome, pulls, 0, pulls.Length);
        for (int a = 0; a < regressions[outcome].Design.Terms; a++)
        {
            gradient[a] = Dot(pulls, regressions[outcome].Design.Values.Row(a));
        }
    }

    /// <summary>Cuts a coefficient loose and stills it, so that the others are drawn given it.</summary>
    private void Hold(int index)
    {
        for (int other = 0; other < values.Length; other++)
        {
            precision.SetSymmetric(index, other, other == index ? 1 : 0);
        }

        change[index] = normals[index] = 0;
    }

    /// <summary>Turns the gradient into a draw of the change.</summary>
    private void SolveForChange()
    {
        Cholesky.Factor(precision, values.Length);
        Cholesky.SolveLower(precision, change);
        AddScaled(change, 1, normals);
        Cholesky.SolveUpper(precision, change);
    }
}
