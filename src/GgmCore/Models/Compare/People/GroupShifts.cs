using GgmCore.Numerics;

namespace GgmCore.Models.Compare.People;

/// <summary>
/// Gibbs steps for one figure of the people, which is normal around a flat mean plus its group's shift. The shifts are all
/// zero, or independent and normal. Each group has its own variance, as have the people's own differences, with priors 1/variance.
/// </summary>
internal sealed class GroupShifts(PeopleDesign design, double shiftVariance)
{
    private readonly int groups = design.Groups;
    private readonly Matrix factor = new(design.Groups);
    private readonly double[] weights = new double[design.Groups],
        whitened = new double[design.Groups];
    private double totalWeight;

    /// <summary>As last drawn.</summary>
    public double[] Shifts { get; } = new double[design.Groups];

    /// <summary>The least that the figures say of one group's shift, as last weighed.</summary>
    public double LeastInformation { get; private set; }

    /// <summary>What the shifts' prior costs their log Bayes factor, as last weighed.</summary>
    public double Penalty { get; private set; }

    /// <summary>A start for the precisions, which are in the order of <see cref="GroupFigures.Squares"/>.</summary>
    public static double[] Precisions(PeopleDesign design, GroupFigures figures) =>
        [.. figures.Squares.Select((squares, k) => Math.Max(design.Counts[k] - 1, 1) / squares)];

    /// <summary>The log Bayes factor for shifts, given the precisions. <see cref="Redraw"/> may follow.</summary>
    public double Weigh(GroupFigures figures, ReadOnlySpan<double> precisions)
    {
        for (int g = 0; g < groups; g++)
        {
            weights[g] = design.Counts[g] * precisions[g];
        }
        (totalWeight, LeastInformation) = (SpanKernels.Sum(weights), double.PositiveInfinity);
        double share = totalWeight > 0 ? 1 / totalWeight : 0,
            mean = share * Kernels.Dot(weights, figures.Means);
        for (int g = 0; g < groups; g++)
        {
            for (int h = g; h < groups; h++)
            {
                factor[g, h] =
                    (precisions[groups] * design.Information[g, h])
                    + (weights[g] * ((g == h ? 1 : 0) - (share * weights[h])));
            }
            LeastInformation = Math.Min(LeastInformation, factor[g, g]);
            whitened[g] = (precisions[groups] * figures.Scores[g]) + (weights[g] * (figures.Means[g] - mean));
        }
        factor.AddToDiagonal(1 / shiftVariance);
        Cholesky.Factor(factor, groups);
        Cholesky.SolveLower(factor, whitened);
        Penalty = (Cholesky.LogDeterminant(factor, groups) + (groups * Math.Log(shiftVariance))) / 2;
        return (Kernels.Dot(whitened, whitened) / 2) - Penalty;
    }

    /// <summary>The shifts, and then the precisions.</summary>
    public void Redraw(GroupFigures figures, bool areShifted, Span<double> precisions, RandomStream random)
    {
        for (int g = 0; g < groups; g++)
        {
            Shifts[g] = areShifted ? whitened[g] + random.Normal() : 0;
        }
        Cholesky.SolveUpper(factor, Shifts);
        double mean =
                ((Kernels.Dot(weights, figures.Means) - Kernels.Dot(weights, Shifts)) / totalWeight)
                + (random.Normal() / Math.Sqrt(totalWeight)),
            left = figures.Squares[groups];
        for (int g = 0; g < groups; g++)
        {
            left += Shifts[g] * (Kernels.Dot(Shifts, design.Information.Row(g)) - (2 * figures.Scores[g]));
            if (design.Counts[g] is > 0 and int count)
            {
                precisions[g] =
                    random.ChiSquared(count)
                    / (figures.Squares[g] + (count * Math.Pow(figures.Means[g] - mean - Shifts[g], 2)));
            }
        }
        if (design.Counts[groups] > 0)
        {
            precisions[groups] = random.ChiSquared(design.Counts[groups]) / left;
        }
    }
}
