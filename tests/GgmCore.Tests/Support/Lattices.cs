using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Tests.Support;

/// <summary>Seeded maps, and their matrices in dense form.</summary>
internal static class Lattices
{
    /// <summary>
    /// Squares with a random diagonal each, so that a region has about six neighbours, as on real maps.
    /// </summary>
    public static SparseGraph Triangulated(int width, int height, int islands = 0)
    {
        var random = new RandomStream(width);
        List<(int, int)> pairs = [];
        for (int node = 0; node < width * height; node++)
        {
            bool right = node % width < width - 1,
                below = node / width < height - 1;
            pairs.Add((node, right ? node + 1 : node));
            pairs.Add((node, below ? node + width : node));
            pairs.Add(
                !(right && below) ? (0, 0)
                : random.Uniform() < 0.5 ? (node, node + width + 1)
                : (node + 1, node + width)
            );
        }

        return new SparseGraph((width * height) + islands, pairs);
    }

    public static SparseGraph Random(int size, double density, RandomStream random) =>
        new(size, Pairs.All(size).Where(_ => random.Uniform() < density));

    public static Matrix ToDense(this SparseSymmetric matrix) =>
        Matrix.Of(matrix.Graph.Size, matrix.Graph.Size, (i, j) => matrix[i, j]);
}
