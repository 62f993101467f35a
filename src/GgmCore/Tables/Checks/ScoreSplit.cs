using GgmCore.Exchange;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds groups that were made by cutting a score of the same columns, which itself changes their networks.</summary>
internal static class ScoreSplit
{
    /// <summary>With fewer rows in a group, or fewer for each column, chance may separate it from another.</summary>
    private const int FewestRows = 15,
        RowsPerColumn = 5;

    private const int MostSteps = 30;
    private const double LeastShareAtCut = 0.05;

    public static Finding? Find(string[] labels, Table[] groups)
    {
        double[][][] rows = Array.ConvertAll(groups, CompleteRows);
        int found = Enumerable.Range(1, groups.Length - 1).FirstOrDefault(g => AreCut(rows[g - 1], rows[g]));
        return found == 0
            ? null
            : new Finding(
                "score_split",
                [],
                $"The columns determine the group: a cut-off on a sum of them parts '{labels[found - 1]}' from "
                    + $"'{labels[found]}' without overlap. If the groups were made so, as from a total score, the cut itself "
                    + "makes false edges and differences (Berkson's bias). Define the groups by something outside the network."
            );
    }

    /// <summary>Each begins with a 1, for the intercept.</summary>
    private static double[][] CompleteRows(Table table) =>
        [
            .. RowSample
                .RowsOf(table.Rows, table.Columns.Length)
                .Select(row => table.Columns.Select(column => column.Cells[row]).Prepend(1).ToArray())
                .Where(cells => Array.TrueForAll(cells, double.IsFinite)),
        ];

    private static bool AreCut(double[][] first, double[][] second)
    {
        int fewest = Math.Min(first.Length, second.Length);
        if (fewest < FewestRows)
        {
            return false;
        }

        double[] total = Array.ConvertAll(first[0], _ => 1.0);
        return IsCut(first, second, total)
            || IsCut(second, first, total)
            || (
                fewest >= RowsPerColumn * (total.Length - 1)
                && Separate(first, second) is double[] weights
                && IsCut(first, second, weights)
                && IsCrowded([.. first, .. second], weights)
            );
    }

    /// <summary>Natural groups thin out towards each other. A cut leaves one piled up against it.</summary>
    private static bool IsCut(double[][] lower, double[][] upper, double[] weights)
    {
        double[] below = Array.ConvertAll(lower, row => -Kernels.Dot(row, weights)),
            above = Array.ConvertAll(upper, row => Kernels.Dot(row, weights));
        return -below.Min() < above.Min() && (CutEnd.IsAtBottom(below) || CutEnd.IsAtBottom(above));
    }

    /// <summary>Fitted weights can pile up natural groups too, but few of their rows are within a quarter sd of the cut.</summary>
    private static bool IsCrowded(double[][] rows, double[] weights)
    {
        double[] scores = Array.ConvertAll(rows, row => Kernels.Dot(row, weights));
        double reach = scores.StandardDeviation() / 4;
        return scores.Count(score => Math.Abs(score) < reach) >= LeastShareAtCut * rows.Length;
    }

    /// <summary>Newton's steps for a logistic regression. They never settle where some weights separate the groups.</summary>
    private static double[]? Separate(double[][] lower, double[][] upper)
    {
        double[][] signed = [.. lower.Select(row => Array.ConvertAll(row, cell => -cell)), .. upper];
        int size = signed[0].Length;
        double[] weights = new double[size];
        for (int step = 0; step < MostSteps; step++)
        {
            double[] misses = Array.ConvertAll(signed, row => 1 / (1 + Math.Exp(Kernels.Dot(row, weights)))),
                roots = Array.ConvertAll(misses, miss => Math.Sqrt(miss * (1 - miss))),
                gradient = new double[size];
            if (misses.Max() < 0.5)
            {
                return weights;
            }

            foreach ((double[] row, double miss) in signed.Zip(misses))
            {
                Kernels.AddScaled(gradient, miss, row);
            }

            Matrix curvature = CrossProducts.Of(signed.Length, size, (row, k) => roots[row] * signed[row][k]);
            if (!Cholesky.TryFactor(curvature, size))
            {
                break;
            }

            Cholesky.SolveLower(curvature, gradient);
            if (Kernels.Dot(gradient, gradient) < 1e-3)
            {
                break;
            }

            Cholesky.SolveUpper(curvature, gradient);
            Kernels.AddScaled(weights, 1, gradient);
        }

        return null;
    }
}
