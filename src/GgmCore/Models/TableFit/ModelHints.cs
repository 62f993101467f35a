using GgmCore.Inference.Recording;

namespace GgmCore.Models.TableFit;

/// <summary>Lines of the print that name an option which the data ask for.</summary>
internal static class ModelHints
{
    /// <summary>Fewer edges say too little of their usual size.</summary>
    private const double FewestEdges = 10;

    /// <summary>The share of the expected size below which edges count as far weaker.</summary>
    private const double WeakShare = 2.0 / 3;

    /// <summary>A lone edge's partial correlation has the mean square 1/(df + 1) under the prior.</summary>
    public static string[] OnWeakEdges(EdgeTable edges, double df)
    {
        int[] free = [.. Enumerable.Range(0, edges.Prob.Length).Where(pair => edges.PriorProb[pair] is > 0 and < 1)];
        double count = free.Sum(pair => edges.Prob[pair]),
            size = free.Sum(pair => Math.Abs(edges.Weights[pair])) / count,
            expected = 1 / Math.Sqrt(df + 1);
        return count >= FewestEdges && size < WeakShare * expected && free.Any(pair => edges.Evidence(pair) == "absent")
            ?
            [
                $"The edges are far weaker than the prior expects (near {size:F2}, not {expected:F2}), so \"absent\" is "
                    + "overstated: use precision_prior = \"adaptive\".",
            ]
            : [];
    }

    public static string[] OnTails(double? kurtosis) =>
        kurtosis is null
            ? []
            :
            [
                $"The columns have heavy tails (excess kurtosis near {kurtosis:F1}), which can make false edges: use "
                    + "type = \"t\", or \"copula\" if they are skewed.",
            ];
}
