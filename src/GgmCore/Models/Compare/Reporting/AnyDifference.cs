using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>The result `any_difference`, and the verdict that leads the print.</summary>
internal sealed class AnyDifference
{
    private const double Strong = 10,
        Moderate = 3;

    /// <summary>An event that n independent draws never showed has a probability under this over n, with 95% confidence.</summary>
    private const double RuleOfThree = 3;

    private readonly double equal,
        logPriorEqual,
        unseen,
        resolution,
        expectedSize;

    /// <summary>The function gives the least difference that would bring some evidence, as <see cref="Resolution"/> does.</summary>
    public AnyDifference(
        DifferenceQuantities recorded,
        ComparePrior prior,
        Posterior posterior,
        Func<double, double> resolve
    )
    {
        equal = posterior.Of(recorded.Equal).Mean[0];
        logPriorEqual = prior.LogProbabilityOfNoDifference();
        unseen = Math.Min(0.5, RuleOfThree / EffectiveSize(posterior.Of(recorded.Count).Draws));
        resolution = prior.Differs.FreePairs == 0 ? 1 : resolve(Strong);
        expectedSize = prior.DifferenceSd;
    }

    /// <summary>Whether the most probable pairs are worth showing even if none is likely.</summary>
    public bool SuggestsDifferences => Supported >= Moderate;

    /// <summary>Posterior odds over prior odds. NaN if the prior forces a difference, or forbids all.</summary>
    private double BayesFactor => BayesFactorAt(equal);

    /// <summary>The Bayes factor, or where the draws were all of one kind, the bound that they support.</summary>
    private double Supported => BayesFactorAt(IsBound ? Math.Clamp(equal, unseen, 1 - unseen) : equal);

    private bool IsBound => equal is 0 or 1;

    public void Write(Results results)
    {
        results.Add("any_difference.prob", Value.Number(1 - equal));
        results.Add("any_difference.bayes_factor", Value.Number(BayesFactor));
    }

    public string[] Describe()
    {
        if (double.IsNaN(Supported))
        {
            return
            [
                logPriorEqual == 0 ? "The prior allows no pair to differ." : "The prior forces some pair to differ.",
            ];
        }

        // A prior under which equality is all but impossible leaves a bound that says nothing.
        if (IsBound && (equal == 0) == (Supported < 1))
        {
            return
            [
                $"{(equal == 0 ? "No" : "Every")} draw had equal networks, but the prior all but decides that, "
                    + "so the Bayes factor is unknown.",
                "To ask whether any pair differs, leave `difference_prior` at its default.",
            ];
        }

        return [Verdict(), Figures(), .. Supported < Strong ? new[] { Sensitivity() } : []];
    }

    /// <summary>A trace that never moves tells nothing of its memory, and counts in full.</summary>
    private static double EffectiveSize(Draws draws) =>
        double.MinNumber(draws.Analyse(draws.Traces()[0]).Diagnose().EssBulk, draws.Count);

    /// <summary>Two significant digits.</summary>
    private static string Rounded(double factor) =>
        factor switch
        {
            < 1 => $"{factor:G2}",
            < 10 => $"{factor:F1}",
            < 1e9 => $"{double.Parse($"{factor:E1}"):N0}",
            _ => $"{factor:0.0e0}",
        };

    private double BayesFactorAt(double probability) =>
        logPriorEqual is 0 or double.NegativeInfinity ? double.NaN
        : probability == 0 ? double.PositiveInfinity
        : (1 - probability) / probability / (Math.Exp(-logPriorEqual) - 1);

    private string Verdict() =>
        Supported switch
        {
            >= Strong => "The networks differ: the evidence is strong.",
            >= Moderate => "The networks may differ: the evidence is moderate.",
            <= 1 / Strong => "No difference found: the evidence that the networks are equal is strong.",
            <= 1 / Moderate => "No difference found: the evidence that the networks are equal is moderate.",
            _ when resolution > expectedSize => "Too little data to tell whether the networks differ.",
            < 1 => "No difference found, but the evidence that the networks are equal is weak.",
            _ => "No clear difference found: the evidence is weak either way.",
        };

    private string Figures() =>
        equal switch
        {
            0 => $"Bayes factor for any difference: above {Rounded(Supported)}, since no draw had equal networks.",
            1 => $"Bayes factor for any difference: below {Rounded(Supported)}, since every draw had equal networks.",
            _ when equal < unseen || 1 - equal < unseen =>
                $"Bayes factor for any difference: roughly {Rounded(Supported)}, since few draws had "
                    + $"{(equal < unseen ? "equal networks" : "a difference")}. A longer run would refine it.",
            _ =>
                $"Bayes factor for any difference: {Rounded(Supported)} (posterior probability {Wordings.Probability(1 - equal)}).",
        };

    private string Sensitivity() =>
        resolution < 1
            ? $"To be detected in these data with a power of {100 * Resolution.Power}% or more (a Bayes factor of {Strong}), a single "
                + $"difference in partial correlation must be about {Math.Ceiling(100 * resolution) / 100:F2}."
            : "In these data even a very large difference in one partial correlation could go undetected.";
}
