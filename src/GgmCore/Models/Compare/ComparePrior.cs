using GgmCore.Adaptive;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare;

/// <summary>
/// Group g has the precision T_g R_g T_g, with T_g diagonal and a unit diagonal in R_g. Off it,
/// R_g[i,j] = shared * mu + differs * e_g, where each e_g is Normal(0, w), and mu is Normal(0, v) but for a few strong
/// pairs. The joint prior is cut to positive definite R_g as a whole, so no conditional has a normalising constant. Each
/// scale t has the prior 1/t.
/// </summary>
/// <param name="Shared">For the switches `shared`.</param>
/// <param name="Differs">For the switches `differs`.</param>
/// <param name="DifferenceSd">Of the difference between two groups' entries, where they differ.</param>
internal sealed record ComparePrior(EdgePrior Shared, EdgePrior Differs, double DifferenceSd)
{
    /// <summary>v is inverse Gamma with these, which expects partial correlations of about 0.2 and yields to a few edges.</summary>
    public const double EdgeVarianceShape = 1,
        EdgeVarianceScale = 0.04;

    /// <summary>
    /// This share of the pairs has a mu of this size instead. Without them, one strong edge among many weak ones is beyond
    /// Normal(0, v), and is explained by like deviations in all groups: equal networks then seem to differ.
    /// </summary>
    public const double StrongShare = 0.01,
        StrongSd = 0.5;

    /// <summary>Those of the adaptive prior, which then takes the place of Normal(0, v). Otherwise null.</summary>
    public EdgeSizes? Sizes { get; init; }

    public int Size => Shared.Size;

    /// <summary>w.</summary>
    public double DeviationVariance => DifferenceSd * DifferenceSd / 2;

    /// <summary>The marginal prior probability that a pair is an edge, which it is if either switch is on.</summary>
    public double EdgeProbability(int i, int j) =>
        1 - ((1 - Shared.Probability(i, j)) * (1 - Differs.Probability(i, j)));

    /// <summary>The logarithm of the prior probability that no pair differs, as a product of conditional ones.</summary>
    public double LogProbabilityOfNoDifference()
    {
        double sum = 0;
        foreach ((int earlier, (int i, int j)) in Pairs.All(Size).Index())
        {
            sum += Math.Log(
                1 - (Differs is BetaEdgePrior beta ? beta.Density.Given(0, earlier).Mean : Differs.Probability(i, j))
            );
        }

        return sum;
    }
}
