using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.Kronecker;

/// <summary>What the scale moves need of K_R's prior: a_R = p_R df_R/2 + edges, and tr(K_R D_R).</summary>
public readonly record struct RowScale(double Shape, double Trace)
{
    public static RowScale Of(GraphPrior prior, IPrecisionSampler sampler) =>
        new(ShapeOf(prior.Df, sampler.Graph), TraceOf(sampler.Precision, prior.InverseScale));

    private static double ShapeOf(double df, Graph graph) => (graph.Size * df / 2) + graph.EdgeCount;

    private static double TraceOf(Matrix first, Matrix second)
    {
        double trace = 0;
        for (int i = 0; i < first.Rows; i++)
        {
            trace += Kernels.Dot(first.Row(i), second.Row(i));
        }

        return trace;
    }
}
