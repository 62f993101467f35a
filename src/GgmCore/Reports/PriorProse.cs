using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Reports;

/// <summary>The priors that several models share.</summary>
internal static class PriorProse
{
    /// <summary>A sentence on a graph's prior. <paramref name="graph"/> is its subject, such as "The row graph".</summary>
    public static string OfGraph(EdgePrior prior, string graph) =>
        prior.Size < 2 ? ""
        : prior.FreePairs == 0
            ? $"{graph} was fixed in advance, with {Wording.Count(prior.Forced().EdgeCount, "edge")}."
        : $"{graph} was learned, and each edge had {Inclusion(prior)}.";

    /// <summary>What follows "each edge had".</summary>
    public static string Inclusion(EdgePrior prior) =>
        prior switch
        {
            BetaEdgePrior beta => $"a common prior inclusion probability with a {Beta(beta.Density)} hyperprior",
            HubEdgePrior hubs => "a prior inclusion probability whose log odds were those of a common density, with a "
                + $"{Beta(hubs.Density)} hyperprior, plus a normal random effect for each of its two variables, whose standard "
                + $"deviation had an exponential hyperprior with mean {Prose.Number(HubEdgePrior.MeanSpread)}",
            BlockEdgePrior blocks => "a prior inclusion probability from a stochastic block model, with "
                + (
                    blocks.Given is Partition given
                        ? Wording.Count(given.Names.Length, "prespecified block")
                        : "blocks that were learned under a mixture of finite mixtures"
                )
                + $" and a {Beta(blocks.Density)} hyperprior for each pair of blocks",
            _ => FixedInclusion(prior),
        };

    /// <summary>What follows "had". The inverse scale is the one that the user gave, under this name, or the default.</summary>
    public static string Wishart(double df, Inputs given, string scaleName)
    {
        string scale = given.Number($"{scaleName}.identity") switch
        {
            null when given.Has(scaleName) => "a prespecified inverse scale matrix",
            null or 1 => "the identity as inverse scale matrix",
            double multiple => $"{Prose.Number(multiple)} times the identity as inverse scale matrix",
        };
        return $"a G-Wishart prior with {Prose.Number(df)} degrees of freedom and {scale}";
    }

    public static string OfSlab(EdgeSizes sizes) =>
        $"Its slab was a mixture of {sizes.Values.Length} normal distributions, with means in geometric steps from "
        + $"{sizes.Smallest:G2} to {Prose.Number(EdgeSizes.Largest)} and their negatives, standard deviations of "
        + $"{Prose.Number(EdgeSizes.RelativeSd)} times those, and weights with a Dirichlet({Prose.Number(EdgeSizes.Concentration)}) hyperprior.";

    public static string OfScale(ScalePrior prior) =>
        prior.IsPaper
            ? $"The scale was identified as in Dobra et al. (2011), by fixing one diagonal entry at 1, with tau^2 = {Prose.Number(prior.Tau2)}."
            : $"A factor for the overall scale had a gamma prior with shape {Prose.Number(ScalePrior.Shape)} and rate {Prose.Number(ScalePrior.Rate)}.";

    public static string Beta(BetaDensity density) => $"Beta({density.A:G6}, {density.B:G6})";

    private static string FixedInclusion(EdgePrior prior)
    {
        (int forced, double least, double most) = (0, 1, 0);
        foreach ((int i, int j) in Pairs.All(prior.Size))
        {
            double prob = prior.Probability(i, j);
            forced += prob == 1 ? 1 : 0;
            (least, most) = prob is > 0 and < 1 ? (Math.Min(least, prob), Math.Max(most, prob)) : (least, most);
        }

        if (prior.FreePairs == 0)
        {
            return $"a prior inclusion probability of 1 ({Wording.Count(forced, "pair")}) or 0 (the rest)";
        }

        string range =
            least == most
                ? $"a prior inclusion probability of {Prose.Number(least)}"
                : $"its own prior inclusion probability, from {Prose.Number(least)} to {Prose.Number(most)}";
        static string Fixed(int count, string how) =>
            Prose.If(count > 0, $"{Wording.Count(count, "pair")} forced {how}");
        string[] kinds = [Fixed(forced, "in"), Fixed(Pairs.Count(prior.Size) - prior.FreePairs - forced, "out")];
        string exceptions = Prose.List(kinds.Where(text => text != ""));
        return range + Prose.If(exceptions != "", $", apart from {exceptions}");
    }
}
