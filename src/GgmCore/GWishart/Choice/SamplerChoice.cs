using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart.Gibbs;
using GgmCore.GWishart.Paper;

namespace GgmCore.GWishart.Choice;

/// <summary>The input `sampler`, and what follows from it.</summary>
public abstract class SamplerChoice
{
    /// <summary>As users give it and read it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a sweep revisits every edge and every entry, so that a model's further moves are worth their cost.</summary>
    public virtual bool HasFullSweeps => false;

    public virtual bool LearnsDf => false;

    /// <summary>Whether a large known graph can be sampled without a dense matrix.</summary>
    public virtual bool HasSparseForm => false;

    public static SamplerChoice Read(Inputs inputs)
    {
        if (inputs.Choice("sampler", GibbsChoice.Label, ReversibleJumpChoice.Label) == ReversibleJumpChoice.Label)
        {
            double Step(string name) => StepSize.Read(inputs, name) ?? inputs.Default(name, StepSize.Usual);
            return new ReversibleJumpChoice(Step("sigma_m"), Step("sigma_g"));
        }

        foreach (string name in (string[])["sigma_m", "sigma_g"])
        {
            if (StepSize.Read(inputs, name) is not (null or StepSize.Usual))
            {
                inputs.Refuse(name, "it is a step size of the sampler 'rj'");
            }

            inputs.Omit(name);
        }

        return new GibbsChoice();
    }

    /// <summary>A model's usual run, made as long as this sampler needs.</summary>
    public abstract (int Iter, int Warmup) Lengthen((int Iter, int Warmup) usual, params EdgePrior[] graphs);

    /// <summary>Refuses a prior that this sampler cannot handle. The suffix is that of the prior's inputs.</summary>
    public abstract void Check(GraphPrior prior, string suffix = "");

    public abstract IPrecisionSampler Create(GraphPrior prior, bool pinFirst = false);
}

/// <summary>The default sampler.</summary>
public sealed class GibbsChoice : SamplerChoice
{
    public const string Label = "gibbs";

    public override string Name => Label;

    public override bool HasFullSweeps => true;

    public override bool LearnsDf => true;

    public override bool HasSparseForm => true;

    public override (int Iter, int Warmup) Lengthen((int Iter, int Warmup) usual, params EdgePrior[] graphs) => usual;

    public override void Check(GraphPrior prior, string suffix = "")
    {
        if (prior.Edges.FreePairs > 0 && !prior.HasDiagonalScale)
        {
            throw GgmException.Invalid(
                $"To learn a graph with sampler 'gibbs', `inv_scale{suffix}` must be diagonal. "
                    + $"Use sampler 'rj', or give a known `graph{suffix}`."
            );
        }
    }

    public override IPrecisionSampler Create(GraphPrior prior, bool pinFirst = false) =>
        new GibbsSampler(prior, pinFirst);
}

/// <summary>The paper's sampler, whose sweep is one edge and small steps.</summary>
public sealed class ReversibleJumpChoice(double entryStep, double graphStep) : SamplerChoice
{
    public const string Label = "rj";

    /// <summary>Enough for the entries of K on a known graph.</summary>
    private const int SweepsForEntries = 10_000;

    /// <summary>Each pair gets about this many proposals.</summary>
    private const int SweepsPerPair = 1000;

    /// <summary>Up to six variables sweeps are cheap, so the run is long enough to check the default sampler by.</summary>
    private const int CheapPairs = 15,
        SweepsPerCheapPair = 12_000;

    /// <summary>A tenth of the most that a run may have, which leaves room to continue it.</summary>
    private const int MostSweeps = 100_000_000;

    public override string Name => Label;

    public override (int Iter, int Warmup) Lengthen((int Iter, int Warmup) usual, params EdgePrior[] graphs)
    {
        long pairs = graphs.Max(graph => graph.FreePairs);
        long wanted = SweepsForEntries + (SweepsPerCheapPair * Math.Min(pairs, CheapPairs)) + (SweepsPerPair * pairs);
        int iter = (int)Math.Min(wanted, MostSweeps);
        return (Math.Max(usual.Iter, iter), Math.Max(usual.Warmup, iter / 10));
    }

    /// <summary>It takes any prior.</summary>
    public override void Check(GraphPrior prior, string suffix = "") { }

    public override IPrecisionSampler Create(GraphPrior prior, bool pinFirst = false) =>
        new ReversibleJumpSampler(prior, pinFirst, entryStep, graphStep);
}
