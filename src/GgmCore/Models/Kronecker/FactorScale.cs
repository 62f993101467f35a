using GgmCore.GWishart;

namespace GgmCore.Models.Kronecker;

/// <summary>What the scale moves need of K_R's prior: a_R = p_R df_R/2 + edges, and tr(K_R D_R).</summary>
public readonly record struct FactorScale(double Shape, double Trace)
{
    public static FactorScale Of(GraphPrior prior, IPrecisionSampler sampler) =>
        new(prior.ShapeOfScale(sampler.Graph), prior.TraceWith(sampler.Precision));
}
