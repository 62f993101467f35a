using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tables.Checks;

/// <summary>When a regression shows that a column was computed from others. Limits are shares of its variance.</summary>
internal static class Determination
{
    public const double LoosestLimit = 0.03;

    /// <summary>Two careful measurements of one thing may correlate 0.999. Few measurements are a sum of others so nearly.</summary>
    private const double OfOneColumn = 1e-3,
        OfSeveral = 5e-3;

    /// <summary>Normal scores of so few rows differ from the latent values by about this share, times the rows.</summary>
    private const double ScoreNoise = 6;

    /// <summary>With fewer rows away from a column's commonest value, a sum may order it by chance.</summary>
    private const int FewestOrdered = 25;

    public static double Limit(LinearFit fit) => IsJoint(fit) ? OfSeveral : OfOneColumn;

    public static bool ByResiduals(LinearFit fit, RowSample sample)
    {
        int size = sample.Columns.Length;
        if (!fit.LeavesLessThan(LoosestLimit, size))
        {
            return false;
        }

        RowSample rows = sample.CompleteIn(fit.Set);
        double noise = sample.HoldsScores && IsJoint(fit) ? ScoreNoise / fit.Df : 0,
            limit = IsRounding(fit, rows) ? LoosestLimit : Math.Min(LoosestLimit, Limit(fit) + noise);
        return fit.LeavesLessThan(limit, size) && HoldsInTypicalRows(fit, rows, limit);
    }

    /// <summary>
    /// Whether the column never falls as the sum of the others rises, with reversed items subtracted. That holds of a
    /// scale's score however it was rounded, banded or transformed.
    /// </summary>
    public static bool BySum(LinearFit fit, RowSample sample)
    {
        if (fit.Weights.Length < 2)
        {
            return false;
        }

        double[] sums = new double[sample.Count],
            target = sample.Columns[fit.Set[^1]];
        foreach ((int k, double weight) in fit.Weights.Index())
        {
            Kernels.AddScaled(sums, weight < 0 ? -1 : 1, sample.Columns[fit.Set[k]]);
        }

        // Neighbouring rows refute nearly every set, without a sort.
        bool Disagree(int a, int b) => (sums[a] - sums[b]) * (target[a] - target[b]) < 0;
        if (Enumerable.Range(1, sample.Count - 1).Any(row => Disagree(row, row - 1)))
        {
            return false;
        }

        int[] order =
        [
            .. Enumerable
                .Range(0, sample.Count)
                .Where(row => double.IsFinite(sums[row] + target[row]))
                .OrderBy(row => sums[row])
                .ThenByDescending(row => target[row]),
        ];
        return order.Length > FewestOrdered
            && order.Zip(order.Skip(1)).All(pair => target[pair.First] <= target[pair.Second])
            && order.Length - order.CountBy(row => target[row]).Max(level => level.Value) >= FewestOrdered;
    }

    private static bool IsJoint(LinearFit fit) => fit.BestSingle > 10 * fit.Unexplained;

    /// <summary>Rounding to a grid adds a twelfth of its step's square. Twice that allows for chance and for uneven cases.</summary>
    private static bool IsRounding(LinearFit fit, RowSample rows)
    {
        static double Variance(double[] column)
        {
            double[] levels = [.. column.Distinct().Order()];
            double step = levels.Zip(levels.Skip(1), (low, high) => high - low).DefaultIfEmpty().Min();
            return column.Length * step * step / 12;
        }

        double[][] columns = rows.Standardized;
        return fit.Unexplained
            < 2 * (Variance(columns[^1]) + fit.Weights.Select((w, k) => w * w * Variance(columns[k])).Sum());
    }

    /// <summary>A few rows that are extreme in two skewed columns can hold nearly all of their variance, and mostly-zero columns have few rows to fit.</summary>
    private static bool HoldsInTypicalRows(LinearFit fit, RowSample rows, double limit)
    {
        double[] target = rows.Standardized[^1],
            residuals = fit.Residuals(rows.Standardized);
        (double middle, double offset) = (target.Median(), residuals.Median());
        int[] away = [.. Enumerable.Range(0, rows.Count).Where(row => target[row] != middle)];
        double Typical(double[] values, double origin) =>
            away.Select(row => Math.Pow(values[row] - origin, 2)).Median();
        return away.Length >= CollinearSets.FewestSharedRows + (2 * fit.Weights.Length)
            && Typical(residuals, offset) < 4 * limit * Typical(target, middle);
    }
}
