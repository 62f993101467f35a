using GgmCore.Inference.Recording;

namespace GgmCore.Decisions;

/// <summary>A node's strength: the sum of the sizes of its partial correlations, or of their signed values.</summary>
public static class NodeStrength
{
    /// <summary>For each node, its strength in every kept draw. With groups, only edges to other groups count.</summary>
    public static double[][] Traces(GraphDraws graph, bool keepSigns, int[]? groupOf = null)
    {
        double[] sums = new double[graph.Names.Length];
        return graph.Draws.Traces(sums.Length, (draw, strengths) =>
        {
            Array.Clear(sums);
            graph.ForEachEdge(draw, (i, j, correlation) =>
            {
                if (groupOf is null || groupOf[i] != groupOf[j])
                {
                    double share = keepSigns ? correlation : Math.Abs(correlation);
                    sums[i] += share;
                    sums[j] += share;
                }
            });
            sums.CopyTo(strengths);
        });
    }
}
