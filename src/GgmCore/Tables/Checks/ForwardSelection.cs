using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds the few columns that predict another, from correlations with these degrees of freedom.</summary>
internal sealed class ForwardSelection(Matrix correlations, double df)
{
    /// <summary>A column with less of its variance left adds only rounding.</summary>
    private const double Spent = 1e-9;

    public int Size => correlations.Rows;

    /// <summary>The square of the t statistic that the best of so many unrelated columns often reaches.</summary>
    public double ByChance => Math.Max(4, (2 * Math.Log(Size)) - 2);

    /// <summary>Adds the best column while it beats chance, and at most so many.</summary>
    public List<Step> Path(int target, int most, IReadOnlySet<int> excluded)
    {
        // The rows of a pivoted Cholesky factor, and what they leave of each variance and of each covariance with the target.
        List<double[]> factor = [];
        double[] variances = [.. Enumerable.Range(0, Size).Select(k => excluded.Contains(k) ? 0 : correlations[k, k])],
            covariances = correlations.Row(target).ToArray();
        List<Step> path = [];
        while (path.Count < Math.Min(most, df / 2) && variances[target] > Spent)
        {
            (int best, double gain) = (-1, 0);
            for (int k = 0; k < Size; k++)
            {
                if (k != target && variances[k] > Spent && covariances[k] * covariances[k] > gain * variances[k])
                {
                    (best, gain) = (k, covariances[k] * covariances[k] / variances[k]);
                }
            }

            double left = Math.Max(variances[target] - gain, Spent / 2),
                strength = gain / left * (df - path.Count - 1);
            if (strength < ByChance)
            {
                break;
            }

            double[] row = correlations.Row(best).ToArray();
            factor.ForEach(earlier => Kernels.AddScaled(row, -earlier[best], earlier));
            Kernels.Scale(row, 1 / Math.Sqrt(variances[best]));
            Kernels.AddScaled(covariances, -row[target], row);
            for (int k = 0; k < Size; k++)
            {
                variances[k] -= row[k] * row[k];
            }

            factor.Add(row);
            path.Add(new Step(best, strength, left));
        }

        return path;
    }

    /// <summary>A column, its squared t statistic on entry, and the share of the target's variance that is then left.</summary>
    public readonly record struct Step(int Column, double Strength, double Unexplained);
}
