using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Gaussian;

/// <summary>When a chain breaks down, names the variables that the others had come to determine.</summary>
internal sealed class ExplainedChain(IChain chain, Variables variables) : IChain
{
    /// <summary>K_jj S_jj is a variable's variance over its variance given the others. Samplers fail from about 1e10.</summary>
    private const double LargeInflation = 1e6;

    public IReadOnlyList<Recorder> Recorders => chain.Recorders;

    public static GgmException BeyondPrecision(string cause) =>
        new(
            FailureKind.Numerical,
            $"This problem is beyond double precision: {cause}. Leave out one of them. For Gaussian data it also helps to "
                + "standardise, or to raise `inv_scale`."
        );

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        try
        {
            chain.Sweep(warmingUp, cancellation);
        }
        catch (GgmException failure) when (failure.Kind == FailureKind.Numerical && Determined() is [_, ..] names)
        {
            throw BeyondPrecision($"{Wording.List(names)} are collinear, or nearly so");
        }
    }

    public void Transfer(Archive archive) => chain.Transfer(archive);

    private string[] Determined()
    {
        IPrecisionSampler sampler = Recorders.OfType<GraphRecorder>().First().Sampler;
        return
        [
            .. variables.Names.Where(
                (_, j) => Math.Abs(sampler.Precision[j, j] * sampler.Covariance[j, j]) > LargeInflation
            ),
        ];
    }
}
