using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.GWishart.Paper;

namespace GgmCore.GWishart;

/// <summary>The input `sampler`, and what follows from it.</summary>
public sealed record SamplerChoice(string Name, double EntryStep = StepSize.Usual, double GraphStep = StepSize.Usual)
{
    public static SamplerChoice Read(Inputs inputs)
    {
        string name = inputs.Choice("sampler", "gibbs", "rj");
        double Step(string input)
        {
            double step = StepSize.Read(inputs, input) ?? StepSize.Usual;
            if (name != "rj" && step != StepSize.Usual)
            {
                inputs.Refuse(input, "it is a step size of the sampler 'rj'");
            }

            return step;
        }

        return new(name, Step("sigma_m"), Step("sigma_g"));
    }

    /// <summary>A model's usual run, made longer for "rj", whose sweep is one edge and small steps.</summary>
    public (int Iter, int Warmup) Lengthen((int Iter, int Warmup) usual, params EdgePrior[] graphs)
    {
        long pairs = graphs.Max(graph => graph.FreePairs);
        int iter = (int)Math.Min(10_000 + (12_000 * Math.Min(pairs, 15)) + (1000 * pairs), 100_000_000);
        return Name == "rj" ? (Math.Max(usual.Iter, iter), Math.Max(usual.Warmup, iter / 10)) : usual;
    }

    /// <summary>Refuses a prior that this sampler cannot handle. The suffix is that of the prior's inputs.</summary>
    public void Check(GraphPrior prior, string suffix = "")
    {
        if (Name == "gibbs" && prior.Edges.FreePairs > 0 && !prior.HasDiagonalScale)
        {
            throw GgmException.Invalid(
                $"To learn a graph with sampler 'gibbs', `inv_scale{suffix}` must be diagonal. "
                    + $"Use sampler 'rj', or give a known `graph{suffix}`."
            );
        }
    }

    public IPrecisionSampler Create(GraphPrior prior, bool pinFirst = false) =>
        Name switch
        {
            "rj" => new ReversibleJumpSampler(prior, pinFirst, EntryStep, GraphStep),
            _ => new GibbsSampler(prior, pinFirst),
        };
}
