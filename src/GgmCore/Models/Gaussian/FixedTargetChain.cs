using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Gaussian;

/// <summary>A chain with nothing to draw but the graph and K.</summary>
internal sealed class FixedTargetChain(
    IPrecisionSampler sampler,
    WishartTarget target,
    Func<IPrecisionSampler, GraphRecorder> record,
    RandomStream random
) : IChain
{
    public IReadOnlyList<Recorder> Recorders { get; } = [record(sampler)];

    public void Sweep(bool warmingUp, CancellationToken cancellation) => sampler.Update(target, random, cancellation);

    public void Transfer(Archive archive) => sampler.Transfer(archive);
}
