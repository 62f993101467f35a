using GgmCore.Exchange;
using GgmCore.GWishart.Gibbs;

namespace GgmCore.GWishart;

/// <summary>The input `sampler`, and what follows from it.</summary>
public sealed record SamplerChoice(string Name)
{
    public static SamplerChoice Read(Inputs inputs) => new(inputs.Choice("sampler", "gibbs"));

    /// <summary>Refuses a prior that this sampler cannot handle. The suffix is that of the prior's inputs.</summary>
    public void Check(GraphPrior prior, string suffix = "")
    {
        if (Name == "gibbs" && prior.Edges.FreePairs > 0 && !prior.HasDiagonalScale)
        {
            throw GgmException.Invalid(
                $"To learn a graph with sampler 'gibbs', `inv_scale{suffix}` must be diagonal. "
                + $"Use sampler 'rj', or give a known `graph{suffix}`.");
        }
    }

    public IPrecisionSampler Create(GraphPrior prior, bool pinFirst = false) => Name switch
    {
        _ => new GibbsSampler(prior, pinFirst),
    };
}
