using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.TableFit;

/// <summary>The errors for columns that are too nearly collinear for double precision.</summary>
internal static class CollinearBreakdown
{
    /// <summary>K_jj S_jj is a variable's variance over its variance given the others. Samplers fail from about 1e10.</summary>
    private const double LargeInflation = 1e6;

    /// <summary>K has a condition number of one over this share, and the default sampler is accurate up to there.</summary>
    private const double SmallestPriorShare = 1e-9;

    /// <summary>Only the prior keeps K finite on a collinear set, and rounding can lose it beside the sums of squares.</summary>
    public static void RefuseIfPriorIsLost(
        List<int[]> sets,
        GraphPrior prior,
        Func<int, double> sumOfSquares,
        Variables variables
    )
    {
        int[]? lost = sets.Find(set =>
            set.All(i => prior.InverseScale[i, i] < SmallestPriorShare * sumOfSquares(i))
            && Pairs.All(set.Length).All(at => prior.Edges.Probability(set[at.First], set[at.Second]) > 0)
        );
        if (lost is not null)
        {
            throw Error(
                $"{CollinearSets.Describe(lost, variables)}, and the prior is tiny beside their sums of squares"
            );
        }
    }

    /// <summary>For a chain that has broken down: names the variables that the others had come to determine, if any.</summary>
    public static GgmException? Explain(IDenseGraphState sampler, Variables variables)
    {
        string[] names =
        [
            .. variables.Names.Where(
                (_, j) => Math.Abs(sampler.PrecisionAt(j, j) * sampler.Covariance[j, j]) > LargeInflation
            ),
        ];
        return names.Length == 0 ? null : Error($"{Wording.List(names)} are collinear, or nearly so");
    }

    private static GgmException Error(string cause) =>
        new(
            FailureKind.Numerical,
            $"This problem is beyond double precision: {cause}. Leave out one of them. For Gaussian data it also helps to "
                + "standardise, or to raise `inv_scale`."
        );
}
