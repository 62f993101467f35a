using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Tests.Support;

/// <summary>Small seeded inputs.</summary>
internal static class Examples
{
    public static Graph Cycle(int size) => Graph.Of(size, (i, j) => j - i == 1 || j - i == size - 1);

    public static Graph RandomGraph(int size, double density, RandomStream random) =>
        Graph.Of(size, (_, _) => random.Uniform() < density);

    public static Matrix Normals(int rows, int columns, RandomStream random) =>
        Matrix.Of(rows, columns, (_, _) => random.Normal());

    /// <summary>A well-conditioned matrix with a shared factor, so that all its entries matter.</summary>
    public static Matrix PositiveDefinite(int size, RandomStream random)
    {
        Matrix loadings = Normals(size, 2, random);
        return Matrix.Of(size, size, (i, j) => Kernels.Dot(loadings.Row(i), loadings.Row(j)) + (i == j ? 1 : 0));
    }
}
