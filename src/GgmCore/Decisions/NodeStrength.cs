using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Decisions;

/// <summary>A node's strength: the sum of the sizes of its partial correlations, or of their signed values.</summary>
public static class NodeStrength
{
    /// <summary>For each node, its strength in every kept draw. With groups, only edges to other groups count.</summary>
    public static double[][] Traces(GraphDraws graph, bool keepSigns, int[]? groupOf = null)
    {
        DrawReader read = graph.PartialCorrelations();
        double[] correlations = new double[Pairs.Count(graph.Names.Length)];
        return graph.Draws.Traces(graph.Names.Length, (draw, strengths) =>
        {
            read(draw, correlations);
            strengths.Clear();
            for (int j = 0, pair = 0; j < strengths.Length; j++)
            {
                for (int i = 0; i < j; i++, pair++)
                {
                    if (correlations[pair] != 0 && (groupOf is null || groupOf[i] != groupOf[j]))
                    {
                        double share = keepSigns ? correlations[pair] : Math.Abs(correlations[pair]);
                        strengths[i] += share;
                        strengths[j] += share;
                    }
                }
            }
        });
    }
}
