using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart.Distribution;

public class ModeTests
{
    [Fact]
    public void TheGradientVanishesOnAnyGraph()
    {
        var random = new RandomStream(1);
        for (int size = 1; size <= 40; size++)
        {
            Check(Examples.RandomGraph(size, random.Uniform(), random), Examples.PositiveDefinite(size, random), 1e-8);
        }
    }

    [Theory]
    [InlineData(0.99)]
    [InlineData(0.999999)]
    public void StrongCorrelationsDoNotStopTheSearch(double correlation)
    {
        Matrix scale = Matrix.Of(36, 36, (i, j) => Math.Pow(correlation, Math.Abs(i - j)));
        Check(GraphKinds.Lattice(36), scale, 1e-6);
        Check(Examples.Cycle(36), scale, 1e-6);
    }

    private static void Check(Graph graph, Matrix scale, double tolerance)
    {
        NumberArray mode = Engine.Run("gwishart_mode", ("graph", graph), ("df", 4.5), ("inv_scale", scale))["mode"];
        Matrix inverse = Cholesky.Inverse(Matrix.Of(graph.Size, graph.Size, (i, j) => mode[i, j]));
        for (int i = 0; i < graph.Size; i++)
        {
            for (int j = 0; j < graph.Size; j++)
            {
                bool free = i == j || graph.Has(i, j);
                Assert.Equal(0, free ? (2.5 * inverse[i, j]) - scale[i, j] : mode[i, j], free ? tolerance : 0);
            }
        }
    }
}
