using GgmCore.Models.Means;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Data;

/// <summary>A line along which one column's coefficients move.</summary>
/// <param name="Start">The first slot that it can change, at the start of a vector.</param>
/// <param name="Values">How far the slots' means move from there on, padded. Empty if only the prior notices.</param>
/// <param name="Terms">How far the coefficients move, with the precision of each one's prior. Levels count first.</param>
internal sealed record MeanDirection(int Start, double[] Values, (int Term, double Amount, double Ridge)[] Terms)
{
    public double Squares { get; } = Kernels.Dot(Values, Values);

    public double PriorCurvature { get; } = Terms.Sum(each => each.Ridge * each.Amount * each.Amount);
}

/// <summary>Lines that span a design's coefficients, and whose means are orthogonal, so that each can move alone.</summary>
internal sealed class MeanDirections
{
    /// <summary>A covariate with less of its sum of squares left is a combination of the terms before it.</summary>
    private const double Negligible = 1e-16;

    private readonly int[] starts;
    private readonly double[] ridges;

    /// <summary>The rows must be sorted by level. The intercept is the one term that has no prior in the design.</summary>
    public MeanDirections(MeanDesign design, double interceptSd)
    {
        Design = design;
        int[] levels = design.LevelOfRow!;
        starts =
        [
            .. Enumerable.Range(0, levels.Length).Where(k => k == 0 || levels[k] != levels[k - 1]),
            levels.Length,
        ];
        ridges = [.. Enumerable.Repeat(design.LevelRidge, design.Levels), .. design.SlopeRidges];
        int intercept = Array.IndexOf(ridges, 0);
        ridges[intercept] = 1 / (interceptSd * interceptSd);
        Intercept = new(0, [], [(intercept, 1, ridges[intercept])]);
        List<MeanDirection> slopes = [];
        for (int k = 0; k < design.Slopes; k++)
        {
            Crew.ThrowIfCancelled();
            slopes.Add(OfSlope(k, slopes));
        }

        All = [.. Enumerable.Range(0, design.Levels).Select(OfLevel), .. slopes];
    }

    public MeanDesign Design { get; }

    public MeanDirection[] All { get; }

    /// <summary>The intercept alone. It moves every slot's mean by 1, which its values do not list.</summary>
    public MeanDirection Intercept { get; }

    public Range SlotsOf(int level) => starts[level]..starts[level + 1];

    private MeanDirection OfLevel(int level)
    {
        int start = starts[level] & -Kernels.Lanes;
        double[] values = new double[Kernels.Pad(starts[level + 1]) - start];
        values.AsSpan((starts[level] - start)..(starts[level + 1] - start)).Fill(1);
        return new(start, values, [(level, 1, ridges[level])]);
    }

    private MeanDirection OfSlope(int k, List<MeanDirection> earlier)
    {
        double[] values = new double[Kernels.Pad(starts[^1])],
            amounts = new double[ridges.Length];
        Design.Covariates.Row(k).CopyTo(values);
        amounts[Design.Levels + k] = 1;
        double squares = Kernels.Dot(values, values);
        for (int level = 0; level < Design.Levels; level++)
        {
            Span<double> own = values.AsSpan(SlotsOf(level));
            amounts[level] = -SpanKernels.Sum(own) / own.Length;
            SpanKernels.Map(own, 0, 1, amounts[level]);
        }

        foreach (MeanDirection other in earlier.Where(other => other.Squares > 0))
        {
            double share = Kernels.Dot(values, other.Values) / other.Squares;
            Kernels.AddScaled(values, -share, other.Values);
            Array.ForEach(other.Terms, each => amounts[each.Term] -= share * each.Amount);
        }

        return new(
            0,
            Kernels.Dot(values, values) > Negligible * squares ? values : [],
            [.. amounts.Select((amount, term) => (term, amount, ridges[term])).Where(each => each.amount != 0)]
        );
    }
}
