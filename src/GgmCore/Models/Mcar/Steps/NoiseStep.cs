using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// The three moves of one outcome's noise sd. The centred one holds the noise e, and hardly
/// moves an sd that the data say little about. The other two hold e/sd, and let the effects or the counts' latent
/// values make up the difference.
/// </summary>
internal sealed class NoiseStep(LatentField field, int outcome, CoefficientStep coefficients) : ILine
{
    /// <summary>In log sd. It spans the prior's bulk, and shrinking from it costs no pass over the map.</summary>
    private const double Width = 4;

    private readonly OutcomeNoise noise = field.Outcomes[outcome].Noise!;
    private readonly NoisePrior prior = field.Outcomes[outcome].Regression.Noise!;
    private readonly WithinScatter? within = field.Outcomes[outcome].Regression.Scatter;
    private readonly SdShift shift = new(
        field.Outcomes[outcome].Terms,
        field.Layout.Slots,
        field.Outcomes[outcome].Regression.Noise!
    );
    private readonly double[] product = new double[field.Layout.Slots];

    /// <summary>Multiplying the sd by x has the density x^-count exp(-squares/(2 x^2) + (x - 1) slope - (x - 1)^2 curvature/2).</summary>
    private (double Count, double Squares, double Slope, double Curvature) line;

    /// <summary>The latent values are held. Needs the field's product, and keeps it up to date.</summary>
    public void Update(RandomStream random)
    {
        ScaleAgainstEffects(random);
        DrawGivenNoise(random);
    }

    private void ScaleAgainstEffects(RandomStream random)
    {
        field.Spatial.Multiply(noise.Values, product);
        double slope = 0;
        for (int other = 0; other < field.Outcomes.Length; other++)
        {
            slope += field.OutcomePrecision[outcome, other] * Dot(product, field.Effects.Row(other));
        }

        double factor = Rescale(
            0,
            0,
            slope,
            field.OutcomePrecision[outcome, outcome] * Dot(product, noise.Values),
            random
        );
        AddScaled(field.Effects.Row(outcome), 1 - factor, noise.Values);
        AddScaled(field.Product.Row(outcome), 1 - factor, product);
        Scale(noise.Values, factor);
    }

    private void DrawGivenNoise(RandomStream random)
    {
        double squares = 0;
        for (int slot = 0; slot < product.Length; slot++)
        {
            squares += noise.Weights[slot] * noise.Values[slot] * noise.Values[slot];
        }

        Rescale(field.Layout.Nodes, squares, 0, 0, random);
    }

    /// <summary>For counts, with the effects held.</summary>
    public void ScaleWithLatentValues(RandomStream random)
    {
        noise.Values.CopyTo(shift.Values);
        Scale(noise.Values, shift.Move(ref noise.Sd, random));
    }

    public void DrawFromPrior(RandomStream random)
    {
        noise.Sd = random.Gamma(prior.Shape, prior.Shape / prior.Mean);
        foreach (int slot in field.Layout.SlotOfNode)
        {
            noise.Values[slot] = noise.DrawFromPrior(slot, random);
        }
    }

    // In log x, whose Jacobian raises the power by one.
    double ILine.LogRatio(double distance)
    {
        double x = Math.Exp(distance);
        return ((1 - line.Count) * distance)
            - (line.Squares * ((1 / (x * x)) - 1) / 2)
            + ((x - 1) * (line.Slope - ((x - 1) * line.Curvature / 2)));
    }

    /// <summary>Adds the prior and a Gaussian outcome's errors within regions, and moves the sd. Returns its factor.</summary>
    private double Rescale(double count, double squares, double slope, double curvature, RandomStream random)
    {
        line = (
            count + (within?.Df ?? 0) - (prior.Shape - 1),
            (squares + (within?.SquaresAt(coefficients.Of(outcome)) ?? 0)) / (noise.Sd * noise.Sd),
            slope - (prior.Shape * noise.Sd / prior.Mean),
            curvature
        );
        double factor = Math.Exp(LineSlice.Step(this, Width, stepsOut: false, random));
        noise.Sd *= factor;
        return factor;
    }
}
