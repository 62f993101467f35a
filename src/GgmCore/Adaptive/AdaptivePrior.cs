using GgmCore.Exchange;
using GgmCore.Graphs.Priors;

namespace GgmCore.Adaptive;

/// <summary>
/// A prior on the precision matrix K of standardised columns, which learns the distribution of the edges. Variable j has a
/// log-uniform scale k_j, and log K_jj is normal around log k_j. For an edge, -K_ij/sqrt(k_i k_j) is normal around one of
/// the sizes. The joint prior is cut to positive definite K as a whole, so no conditional has a normalising constant.
/// </summary>
public sealed record AdaptivePrior(EdgePrior Edges, EdgeSizes Sizes)
{
    public const double LeastScale = 0.01,
        MostScale = 1e6;

    /// <summary>Of log K_jj.</summary>
    public const double DiagonalSd = 0.3;

    /// <summary>The prior has the factor exp(-Ridge tr(K)/2), which keeps K finite on collinear columns.</summary>
    public const double Ridge = 0.01;

    public int Size => Edges.Size;

    /// <summary>Reads `precision_prior`. The older prior is not stored where it is the default, so those fits combine with any release's.</summary>
    public static bool IsChosen(Inputs inputs, string older, bool byDefault = false)
    {
        const string Input = "precision_prior",
            Name = "adaptive";
        bool isChosen = inputs.Has(Input) ? inputs.Choice(Input, older, Name) == Name : byDefault;
        if (isChosen || byDefault)
        {
            inputs.Default(Input, isChosen ? Name : older);
        }
        else
        {
            inputs.Omit(Input);
        }

        return isChosen;
    }

    /// <summary>The log density of K_jj given sqrt(k_j), up to a term in k_j alone.</summary>
    internal static double LogDensityOfDiagonal(double entry, double root)
    {
        double offset = Math.Log(entry / (root * root));
        return LogDensityOfOffset(offset) - offset;
    }

    /// <summary>What that gains when log K_jj - log k_j rises by so much.</summary>
    internal static double GainOfDiagonal(double offset, double rise) =>
        -rise * (1 + ((offset + (rise / 2)) * (1 / (DiagonalSd * DiagonalSd))));

    /// <summary>The log density of log K_jj - log k_j, up to a constant.</summary>
    internal static double LogDensityOfOffset(double offset) => -offset * offset / (2 * DiagonalSd * DiagonalSd);
}
