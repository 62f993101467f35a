using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Regression;

/// <summary>
/// All that the repeated rows of a Gaussian outcome say beyond their nodes' means: the sums of squares and products
/// of their deviations from those, on the sampler's scale.
/// </summary>
internal sealed class WithinScatter
{
    /// <summary>A residual below this share of the squares is lost in their rounding.</summary>
    private const double ExactShare = 1e-12;

    private readonly Matrix gram;
    private readonly double[] products;
    private readonly double squares;

    public WithinScatter(OutcomeData outcome, StandardDesign standard, double unit, RegionLayout layout)
    {
        WithinDesign design = standard.Within!;
        int places = design.Rows.Places;
        double[] observed = new double[places],
            deviations = new double[places],
            bySlot = new double[layout.Slots];
        for (int node = 0; node < layout.Nodes; node++)
        {
            int[] entries = outcome.ObservedIn(node);
            double first = entries.Length == 0 ? 0 : outcome.Cells[entries[0]].Value,
                offset = entries.Sum(entry => outcome.Cells[entry].Value - first) / entries.Length;
            Df += Math.Max(0, entries.Length - 1);
            foreach (int entry in entries)
            {
                observed[design.Rows.PlaceOf[entry]] = 1;
                deviations[design.Rows.PlaceOf[entry]] = (outcome.Cells[entry].Value - first - offset) / unit;
            }
        }

        gram = new Matrix(standard.Terms);
        products = new double[standard.Terms];
        design.Gram(observed, whole: false, gram, new double[places], bySlot);
        design.MultiplyTransposed(deviations, whole: false, products, bySlot);
        squares = Dot(deviations, deviations);
        if (Df > Enumerable.Range(0, standard.Terms).Count(design.Varies) && LeavesNoError())
        {
            throw GgmException.Invalid(
                $"The rows of '{outcome.Name}' in each region are equal, or differ exactly as their covariates do, so "
                    + "there is no error to model. If a region's value was copied to several rows, keep one of them."
            );
        }
    }

    /// <summary>The observed rows, less their nodes.</summary>
    public int Df { get; }

    public double SquaresAt(ReadOnlySpan<double> coefficients)
    {
        double sum = squares;
        for (int term = 0; term < products.Length; term++)
        {
            sum += coefficients[term] * (Dot(gram.Row(term), coefficients) - (2 * products[term]));
        }

        return Math.Max(sum, 0);
    }

    /// <summary>As <see cref="OutcomeRegression.AddPrior"/>, for the likelihood at this sd of the errors.</summary>
    public double Add(
        double sd,
        ReadOnlySpan<double> present,
        ReadOnlySpan<double> step,
        Span<double> gradient,
        Matrix curvature,
        int corner
    )
    {
        double precision = 1 / (sd * sd),
            change = 0;
        for (int term = 0; term < products.Length; term++)
        {
            double slope = products[term] - Dot(gram.Row(term), present),
                fall = Dot(gram.Row(term), step);
            gradient[term] += precision * (slope - fall);
            change += precision * step[term] * (slope - (fall / 2));
            AddScaled(curvature.Row(corner + term).Slice(corner, products.Length), precision, gram.Row(term));
        }

        return change;
    }

    private bool LeavesNoError()
    {
        // The ridge stands in for terms that do not vary, or do so together.
        Matrix factor = Matrix.Of(gram.Rows, gram.Rows, (a, b) =>
            gram[a, b] + (a == b ? ExactShare / 10 * (gram[a, a] + 1) : 0)
        );
        double[] explained = [.. products];
        if (!Cholesky.TryFactor(factor, gram.Rows))
        {
            return false;
        }

        Cholesky.SolveLower(factor, explained);
        return squares - Dot(explained, explained) <= ExactShare * squares;
    }
}
