using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>Finds columns that others determine exactly. A set lists the others, and then that column.</summary>
internal static class CollinearSets
{
    /// <summary>Two columns may agree by chance on fewer rows than this.</summary>
    public const int FewestSharedRows = 8;

    /// <summary>A share of the variance: above the rounding of single precision, and far below a correlation of 0.9999.</summary>
    private const double Unexplained = 1e-10;

    /// <summary>A combination fits by chance unless this many degrees of freedom are left over.</summary>
    private const int SpareDf = 3;

    private const double SmallestWeight = 1e-4;

    /// <summary>With more columns than rows, the later ones are bound to be combinations. Of those only copies count.</summary>
    public static List<int[]> InScatter(Matrix scatter, double df)
    {
        int size = scatter.Rows,
            mostRank = (int)Math.Clamp(df - SpareDf + 1, 0, size);
        double[] roots = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(scatter[i, i]))],
            weights = new double[size];
        double Correlation(int i, int j) => scatter[i, j] / roots[i] / roots[j];

        // The Cholesky factor of the independent columns grows by one column at a time.
        var factor = new Matrix(mostRank);
        List<int> basis = [];
        List<int[]> sets = [];
        for (int j = 0; j < size && mostRank > 0; j++)
        {
            Crew.ThrowIfCancelled();
            if (!(roots[j] > 0))
            {
                continue;
            }

            if (FirstCopy(scatter, roots, j) is int copy)
            {
                sets.Add([copy, j]);
            }
            else if (basis.Count < mostRank)
            {
                Span<double> column = weights.AsSpan(0, basis.Count);
                basis.ConvertAll(i => Correlation(j, i)).CopyTo(column);
                Cholesky.SolveLower(factor, column);
                double rest = 1 - Kernels.Dot(column, column);
                if (rest < Unexplained)
                {
                    Cholesky.SolveUpper(factor, column);
                    sets.Add([.. basis.Where((_, k) => Math.Abs(weights[k]) > SmallestWeight), j]);
                    continue;
                }

                weights[basis.Count] = Math.Sqrt(rest);
                for (int k = 0; k <= basis.Count; k++)
                {
                    factor[k, basis.Count] = weights[k];
                }

                basis.Add(j);
            }
        }

        return sets;
    }

    /// <summary>Each column that is a copy of an earlier one, by this test.</summary>
    public static List<int[]> InPairs(int size, Func<int, int, bool> areCopies)
    {
        List<int[]> sets = [];
        foreach ((int i, int j) in Pairs.All(size))
        {
            Crew.ThrowIfCancelled();
            if ((sets.Count == 0 || sets[^1][1] != j) && areCopies(i, j))
            {
                sets.Add([i, j]);
            }
        }

        return sets;
    }

    /// <summary>With missing cells, copies show in the rows that two columns share, and longer combinations in the complete rows.</summary>
    public static List<int[]> InTable(Table table, Scaling scaling)
    {
        RowProducts complete = RowProducts.OfCompleteRows(
            table,
            scaling.Origins,
            [.. scaling.Spreads.Select(spread => 1 / spread)]
        );
        if (complete.Count == table.Rows)
        {
            return InScatter(complete.IntoScatter(scaling.Center), table.Rows - (scaling.Center ? 1 : 0));
        }

        List<int[]> copies = InPairs(table.Variables.Count, (i, j) => LieOnALine(table, scaling, i, j));
        IEnumerable<int[]> combinations = InScatter(complete.IntoScatter(scaling.Center), complete.Count - 1)
            .Where(set =>
                set.Length > 2
                && complete.Count >= FewestSharedRows * set.Length
                && !copies.Exists(copy => copy[1] == set[^1])
            );
        return [.. copies.Concat(combinations).OrderBy(set => set[^1])];
    }

    public static string Describe(int[] set, Variables variables, bool almost = false) =>
        $"'{variables.Names[set[^1]]}' is {(almost ? "almost " : "")}determined by "
        + Wording.List(set[..^1].Select(column => variables.Names[column]));

    private static int? FirstCopy(Matrix scatter, double[] roots, int column)
    {
        ReadOnlySpan<double> row = scatter.Row(column)[..column];
        double half = roots[column] / 2;
        for (int i = 0; i < row.Length; i++)
        {
            // The first test spares nearly all pairs the divisions.
            if (Math.Abs(row[i]) >= half * roots[i] && 1 - Math.Pow(row[i] / roots[column] / roots[i], 2) < Unexplained)
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>By Welford's sums over the shared rows. Unrelated columns show it within a few rows.</summary>
    private static bool LieOnALine(Table table, Scaling scaling, int i, int j)
    {
        ReadOnlySpan<double> first = table.Cells(i),
            second = table.Cells(j);
        double count = 0,
            meanX = 0,
            meanY = 0,
            xx = 0,
            xy = 0,
            yy = 0;
        for (int row = 0; row < first.Length; row++)
        {
            double x = ((first[row] - scaling.Origins[i]) / scaling.Spreads[i]) - meanX;
            double y = ((second[row] - scaling.Origins[j]) / scaling.Spreads[j]) - meanY;
            if (!double.IsNaN(x + y))
            {
                double step = scaling.Center ? 1 / (count + 1) : 0;
                (count, meanX, meanY) = (count + 1, meanX + (step * x), meanY + (step * y));
                (xx, xy, yy) = (xx + ((1 - step) * x * x), xy + ((1 - step) * x * y), yy + ((1 - step) * y * y));
                if ((xx * yy) - (xy * xy) > Unexplained * xx * table.Rows)
                {
                    return false;
                }
            }
        }

        return count >= FewestSharedRows && xy * xy > (1 - Unexplained) * xx * yy;
    }
}
