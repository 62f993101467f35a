using System.Runtime.Intrinsics;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds the few columns that predict another, from correlations with these degrees of freedom.</summary>
internal sealed class ForwardSelection(Matrix correlations, double df)
{
    /// <summary>A column with less of its variance left adds only rounding.</summary>
    private const double Spent = 1e-9;

    private readonly double[] diagonal = [.. Enumerable.Range(0, correlations.Rows).Select(k => correlations[k, k])];

    /// <summary>The rows of a pivoted Cholesky factor. Each path overwrites those of the last.</summary>
    private readonly List<double[]> factor = [];

    /// <summary>What the factor leaves of each variance, and of each covariance with the target.</summary>
    private readonly double[] variances = new double[Kernels.Pad(correlations.Rows)],
        covariances = new double[Kernels.Pad(correlations.Rows)];

    public int Size => correlations.Rows;

    /// <summary>The square of the t statistic that the best of so many unrelated columns often reaches.</summary>
    public double ByChance => Math.Max(4, (2 * Math.Log(Size)) - 2);

    /// <summary>Adds the best column while it beats chance, and at most so many.</summary>
    public List<Step> Path(int target, int most, IReadOnlySet<int> excluded)
    {
        diagonal.CopyTo(variances, 0);
        foreach (int column in excluded)
        {
            variances[column] = 0;
        }

        correlations.Row(target).CopyTo(covariances);
        List<Step> path = [];
        while (path.Count < Math.Min(most, df / 2) && variances[target] > Spent)
        {
            (int best, double gain) = Best(target);
            double left = Math.Max(variances[target] - gain, Spent / 2),
                strength = gain / left * (df - path.Count - 1);
            if (strength < ByChance)
            {
                break;
            }

            Eliminate(best, target, path.Count);
            path.Add(new Step(best, strength, left));
        }

        return path;
    }

    /// <summary>The column that explains most of what is left of the target, and how much.</summary>
    private (int Column, double Gain) Best(int target)
    {
        (int best, double gain) = (-1, 0);
        for (int at = 0; at < Size; at += Kernels.Lanes)
        {
            if (!Vector512.GreaterThanAny(covariances.At(at) * covariances.At(at), variances.At(at) * gain))
            {
                continue;
            }

            for (int k = at; k < at + Kernels.Lanes; k++)
            {
                if (k != target && variances[k] > Spent && covariances[k] * covariances[k] > gain * variances[k])
                {
                    (best, gain) = (k, covariances[k] * covariances[k] / variances[k]);
                }
            }
        }

        return (best, gain);
    }

    private void Eliminate(int column, int target, int step)
    {
        if (step == factor.Count)
        {
            factor.Add(new double[variances.Length]);
        }

        double[] padded = factor[step];
        Span<double> row = padded.AsSpan(0, Size);
        correlations.Row(column).CopyTo(row);
        for (int earlier = 0; earlier < step; earlier++)
        {
            Kernels.AddScaled(row, -factor[earlier][column], factor[earlier]);
        }

        Kernels.Scale(row, 1 / Math.Sqrt(variances[column]));
        Kernels.AddScaled(covariances.AsSpan(0, Size), -row[target], row);
        for (int at = 0; at < Size; at += Kernels.Lanes)
        {
            (variances.At(at) - (padded.At(at) * padded.At(at))).StoreUnsafe(ref variances[at]);
        }
    }

    /// <summary>A column, its squared t statistic on entry, and the share of the target's variance that is then left.</summary>
    public readonly record struct Step(int Column, double Strength, double Unexplained);
}
