using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.Types.Choice;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Input;

/// <summary>The inputs `precision_prior`, `edge_prior`, `difference_prior` and `difference_sd`.</summary>
internal static class ComparePriorInput
{
    /// <summary>About the smallest difference between partial correlations that is reported as one.</summary>
    private const double UsualDifferenceSd = 0.15;

    /// <summary>Below this no sample could show a difference, and two partial correlations are less than 2 apart.</summary>
    private const double LeastDifferenceSd = 1e-6,
        MostDifferenceSd = 2;

    /// <summary>Where people are the units, each group's graph has the adaptive prior.</summary>
    public static ComparePrior Read(Inputs inputs, Variables variables, bool ofPeople)
    {
        bool isAdaptive = IsAdaptive(inputs, byDefault: ofPeople || TypeChoice.AsksForCounts(inputs));
        if (ofPeople && !isAdaptive)
        {
            throw GgmException.Invalid(
                "With several rows of each person, `precision_prior` is 'adaptive'. Leave it out."
            );
        }
        EdgePrior shared = EdgePriorInput.ReadPlain(inputs, variables, prefersHubs: isAdaptive);

        // These shapes give even odds that no pair differs, however many pairs there are.
        var rare = new BetaDensity(1, Pairs.Count(variables.Count));
        EdgePrior differs = EdgePriorInput.ReadOrBeta(inputs, "difference_prior", variables, rare);
        return differs is BetaEdgePrior or FixedEdgePrior
            ? new ComparePrior(
                shared,
                differs,
                inputs.Number("difference_sd", LeastDifferenceSd, MostDifferenceSd)
                    ?? inputs.Default("difference_sd", UsualDifferenceSd)
            )
            : throw GgmException.Invalid(
                "`difference_prior` must be ggm_beta, a number or a matrix: it has no blocks or hubs."
            );
    }

    /// <summary>The adaptive prior's sizes follow from the rows of all groups, which tell of a shared edge together.</summary>
    public static ComparePrior WithSizes(Inputs inputs, ComparePrior prior, Group[] groups) =>
        IsAdaptive(inputs, TypeChoice.AsksForCounts(inputs))
            ? prior with
            {
                Sizes = EdgeSizes.ForScatter(groups.Sum(group => group.Rows.DataDf * group.Rows.ShareForSizes)),
            }
            : prior;

    private static bool IsAdaptive(Inputs inputs, bool byDefault) =>
        AdaptivePrior.IsChosen(inputs, older: "normal", byDefault);
}
