using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>The rows and columns of a matrix that belong to a list of nodes.</summary>
internal static class Blocks
{
    public static Matrix Block(this Matrix matrix, int[] nodes) =>
        Matrix.Of(nodes.Length, nodes.Length, (i, j) => matrix[nodes[i], nodes[j]]);

    /// <summary>Leaves the block's Cholesky factor at the start of the workspace.</summary>
    public static void FactorBlock(this Matrix matrix, ReadOnlySpan<int> nodes, Matrix workspace)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            Span<double> from = matrix.Row(nodes[i]),
                to = workspace.Row(i);
            to[..Math.Min(to.Length, Kernels.Pad(nodes.Length))].Clear();
            for (int j = i; j < nodes.Length; j++)
            {
                to[j] = from[nodes[j]];
            }
        }

        Cholesky.Factor(workspace, nodes.Length);
    }
}
