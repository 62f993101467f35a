using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Regression;

/// <summary>One outcome on the sampler's scale: its design, and the priors of its coefficients and its noise.</summary>
internal sealed class OutcomeRegression
{
    public OutcomeRegression(OutcomeData outcome, StandardDesign design, McarPrior prior, RegionLayout layout)
    {
        (Outcome, Design, Scale) = (outcome, design, outcome.Scale());
        Unit = prior.Standardizes ? Scale.Spread : 1;
        Noise = prior.Noise.ElementAtOrDefault(outcome.Index) is NoisePrior noise
            ? noise with
            {
                Mean = noise.Mean / Unit,
            }
            : null;
        Trend = layout.Periods > 1 ? new NoisePrior(prior.TrendMeans[outcome.Index] / Unit, 1) : null;
        bool isNormal = outcome is GaussianOutcome;
        Scatter =
            isNormal && design.Within is not null && !prior.PriorOnly
                ? new WithinScatter(outcome, design, Unit, layout)
                : null;
        IEnumerable<int> terms = Enumerable.Range(0, design.Terms);
        FreeTerms = [.. terms.Where(term => isNormal || design.Within?.Varies(term) != true)];
        HeldTerms = [.. terms.Except(FreeTerms)];
        FreeValues =
            HeldTerms.Length == 0
                ? design.Values
                : Matrix.Of(FreeTerms.Length, design.Values.Columns, (k, slot) => design.Values[FreeTerms[k], slot]);
        (double[]? means, double[]? sds) = (prior.CoefficientMeans[outcome.Index], prior.CoefficientSds[outcome.Index]);
        PriorMean = [.. terms.Select(term => (means?[term] ?? (term == design.Intercept ? Scale.Level : 0)) / Unit)];
        design.Standardize(PriorMean);

        // Row k holds the prior's independent standard scores when coefficient k is 1 and the others are 0.
        Matrix scores = Matrix.Identity(design.Terms);
        foreach (int k in terms)
        {
            if (sds is null)
            {
                scores[k, k] = Unit / (McarPrior.DefaultCoefficientSd * Scale.Spread);
                continue;
            }

            design.Restore(scores.Row(k), Unit);
            foreach (int term in terms)
            {
                scores[k, term] /= sds[term];
            }
        }

        PriorPrecision = Matrix.Of(design.Terms, design.Terms, (a, b) => Kernels.Dot(scores.Row(a), scores.Row(b)));
    }

    public StandardDesign Design { get; }

    public OutcomeData Outcome { get; }

    /// <summary>In the user's units.</summary>
    public (double Level, double Spread) Scale { get; }

    /// <summary>What the sampler divides the outcome by.</summary>
    public double Unit { get; }

    /// <summary>Null without noise.</summary>
    public NoisePrior? Noise { get; }

    /// <summary>Of the sd of the trend's steps. Null unless the map is over time.</summary>
    public NoisePrior? Trend { get; }

    public double[] PriorMean { get; }

    public Matrix PriorPrecision { get; }

    /// <summary>The terms that differ between the rows of a node's counts. They have a step of their own.</summary>
    public int[] HeldTerms { get; }

    /// <summary>All the others.</summary>
    public int[] FreeTerms { get; }

    /// <summary>Free terms x slots.</summary>
    public Matrix FreeValues { get; }

    /// <summary>For a Gaussian outcome with repeated rows, unless the data are ignored.</summary>
    public WithinScatter? Scatter { get; }

    /// <summary>
    /// The log density after a step from the present values. Adds its gradient, and its curvature to the block that
    /// starts at the corner.
    /// </summary>
    public double AddPrior(
        ReadOnlySpan<double> present,
        ReadOnlySpan<double> step,
        Span<double> gradient,
        Matrix curvature,
        int corner
    )
    {
        double logDensity = 0;
        for (int a = 0; a < present.Length; a++)
        {
            double pull = 0;
            for (int b = 0; b < present.Length; b++)
            {
                pull += PriorPrecision[a, b] * (present[b] + step[b] - PriorMean[b]);
                curvature[corner + a, corner + b] += PriorPrecision[a, b];
            }

            gradient[a] -= pull;
            logDensity -= pull * (present[a] + step[a] - PriorMean[a]) / 2;
        }

        return logDensity;
    }
}
