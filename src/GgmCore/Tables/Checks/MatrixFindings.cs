using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>The finding about a `cov` or `scatter`. It has one at most, because each is a reading of the same small eigenvalue.</summary>
internal static class MatrixFindings
{
    public const string Singular = "singular",
        Rounded = "rounded";

    /// <summary>Of the largest eigenvalue. Matrix::nearPD leaves 1e-8.</summary>
    private const double SmallestEigenvalue = 1e-7;

    /// <summary>Above what a semi-definite input may lack.</summary>
    private const double Ridge = 2e-8;

    public static Finding? Find(SufficientStatistics data, string input, List<int[]> exact)
    {
        Matrix correlations = SquareInput.Correlations(data.Scatter);
        string advice =
            $"If `{input}` was repaired, or computed from pairs of columns with missing values, {PublishedMatrix.PassTheRows}";
        if (data.Shrinkage > 0)
        {
            return Naming(Rounded, Inflations(correlations), data.Variables, names =>
                $"`{input}` is not positive semi-definite, but only by its rounding, so its correlations were shrunk by "
                + $"{100 * data.Shrinkage:G2}%. Rounding may decide some edges, above all among {names}. "
                + "Give more digits, or pass the rows as `data`."
            );
        }

        if (
            exact.Count == 0
            && data.Df >= correlations.Rows
            && Inflations(correlations) is var inflations
            && IsSingular(correlations, inflations, data.Df)
        )
        {
            return Naming(Singular, inflations, data.Variables, names =>
                $"`{input}` is singular although `n` exceeds its size: some of {names} determine the others. "
                + $"That gives false edges. {advice} If one variable is computed from others, leave it out."
            );
        }

        List<int[]> near = NearCollinearity.InCorrelations(correlations, data.Df, exact);
        return CollinearFinding.Of(exact, near, data.Variables) is Finding found
            ? found with
            {
                Text = $"{found.Text} {(exact.Count > 0 ? $"They make `{input}` singular. " : "")}{advice}",
            }
            : null;
    }

    /// <summary>Each variable's variance over its variance given the others.</summary>
    private static double[] Inflations(Matrix correlations)
    {
        int size = correlations.Rows;
        Matrix inverse = Cholesky.Inverse(Matrix.Of(size, size, (i, j) => i == j ? 1 + Ridge : correlations[i, j]));
        return [.. Enumerable.Range(0, size).Select(k => inverse[k, k])];
    }

    /// <summary>With barely more rows than variables, the smallest eigenvalue of a sample is this far below the population's.</summary>
    private static bool IsSingular(Matrix correlations, double[] inflations, double df)
    {
        int size = correlations.Rows;
        double largest = Enumerable.Range(0, size).Max(k => correlations.Row(k).ToArray().Sum(Math.Abs)),
            smallest = (1 / inflations.Sum()) - Ridge,
            byChance = Math.Pow(1 - Math.Sqrt((size - 1) / df), 2) * Math.Pow(1e-3, 2 / (df - size + 1));
        return smallest < Math.Min(SmallestEigenvalue * largest, byChance / 100);
    }

    /// <summary>Names the variables that the others determine most nearly.</summary>
    private static Finding Naming(string kind, double[] inflations, Variables variables, Func<string, string> text)
    {
        double least = inflations.Max() / 100;
        string[] names =
        [
            .. inflations
                .Index()
                .Where(each => each.Item >= least)
                .OrderByDescending(each => each.Item)
                .Select(each => variables.Names[each.Index]),
        ];
        return new Finding(kind, names, text(Wording.List(names)))
        {
            MixingAdvice =
                $"The likely cause is that the matrix is singular, or nearly so: {PublishedMatrix.PassTheRows}",
        };
    }
}
