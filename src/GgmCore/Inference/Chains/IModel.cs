using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Inference.Chains;

/// <summary>
/// Data and a prior, shared by all chains and never changed. A model is a pure function of its inputs, because a
/// continued fit builds it again from them.
/// </summary>
public interface IModel
{
    const string GibbsIsQuicker = "Use `sampler = \"gibbs\"`, which fits the same model in far fewer sweeps.";

    /// <summary>The result `model`.</summary>
    string Name { get; }

    /// <summary>The result `sampler`.</summary>
    string SamplerName { get; }

    /// <summary>What the chains record. An option that is off adds none, or saved fits would lack it.</summary>
    IReadOnlyList<Quantity> Quantities { get; }

    (int Iter, int Warmup) DefaultSweeps { get; }

    /// <summary>Roughly the memory of one chain, beyond what its quantities account for.</summary>
    double ChainBytes { get; }

    /// <summary>Sentences for a run that will take over an hour, on the model's options that would shorten it.</summary>
    IEnumerable<string> QuickerChoices => SamplerName == ReversibleJumpChoice.Label ? [GibbsIsQuicker] : [];

    IChain Start(RandomStream random);

    /// <summary>Adds the model's own results, and returns the lines that describe it. The first is the title.</summary>
    IReadOnlyList<string> Report(Posterior posterior, Results results);
}

/// <summary>The state of one chain. It draws from the stream that it was started with.</summary>
public interface IChain
{
    /// <summary>One for each of the model's quantities, in their order.</summary>
    IReadOnlyList<Recorder> Recorders { get; }

    /// <summary>Allocates nothing. Only during warm-up may it tune itself.</summary>
    void Sweep(bool warmingUp, CancellationToken cancellation);

    /// <summary>Lists all that later sweeps depend on, apart from the stream and the recorders.</summary>
    void Transfer(Archive archive);
}
