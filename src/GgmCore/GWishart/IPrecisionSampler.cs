using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart;

/// <summary>The law W_G(df, inverse scale) of a precision matrix given its graph and the rest of a model.</summary>
public sealed class WishartTarget(double df, Matrix inverseScale)
{
    public double Df { get; set; } = df;

    /// <summary>The prior's inverse scale, times <see cref="PriorScale"/>, plus the scatter. Both triangles are read.</summary>
    public Matrix InverseScale => inverseScale;

    /// <summary>A factor on the prior's inverse scale. The odds of each edge carry it once.</summary>
    public double PriorScale { get; set; } = 1;
}

/// <summary>A Markov kernel on a graph and its precision matrix. It starts at the forced edges and the identity.</summary>
public interface IPrecisionSampler : IDenseGraphState
{
    IEdgeOdds EdgeOdds { get; }

    IEdgeOdds? IGraphState.PriorOdds => EdgeOdds;

    /// <summary>One sweep. The target may differ from one call to the next.</summary>
    void Update(WishartTarget target, RandomStream random, CancellationToken cancellation);

    /// <summary>Call this after changing <see cref="IDenseGraphState.Precision"/> in place, within the graph.</summary>
    void Refresh();

    /// <summary>Changes a free edge of a node from outside. The caller then fits K to the graph, and refreshes.</summary>
    void SetEdge(int node, int other, bool present, RandomStream random);

    void Transfer(Archive archive);
}

public static class PrecisionSamplerExtensions
{
    public static void Multiply(this IPrecisionSampler sampler, double factor)
    {
        for (int i = 0; i < sampler.Precision.Rows; i++)
        {
            Kernels.Scale(sampler.Precision.Row(i), factor);
        }

        sampler.Refresh();
    }
}
