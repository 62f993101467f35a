using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart.Distribution;

public class SimulateTests
{
    [Theory]
    [InlineData("cycle", 12, 2)]
    [InlineData("band", 11, 2)]
    [InlineData("star", 11, 11)]
    [InlineData("lattice", 17, 4)]
    public void EachFixedKindHasItsShape(string kind, int edges, int mostNeighbours)
    {
        double[] degrees = Degrees(Simulate(("p", 12), ("graph", kind)));
        Assert.Equal((2.0 * edges, mostNeighbours), (degrees.Sum(), degrees.Max()));
    }

    [Fact]
    public void OptionsShapeTheGraph()
    {
        Assert.Equal([2, 3, 4, 3, 2], Degrees(Simulate(("p", 5), ("graph", "band"), ("bandwidth", 2))));
        Assert.Equal([2, 2, 2, 1, 1], Degrees(Simulate(("p", 5), ("graph", "cluster"), ("clusters", 2), ("prob", 1))));
        MonteCarlo.AssertNear(2 * 178, Degrees(Simulate(("p", 60), ("prob", 178 / 1770.0))).Sum(), 2 * 12.7, "edges");
    }

    [Fact]
    public void TwoThirdsOfAScaleFreeTreeAreLeaves()
    {
        double[] degrees = Degrees(Simulate(("p", 450), ("graph", "scale-free")));
        Assert.Equal(2 * 449, degrees.Sum());
        MonteCarlo.AssertNear(300, degrees.Count(degree => degree == 1), Math.Sqrt(450 / 9.0), "leaves");
    }

    [Fact]
    public void TheDataHaveTheReportedPrecision()
    {
        Outcome outcome = Engine.Run("simulate_graph", ("n", 20_000), ("graph", Examples.Cycle(4)), ("seed", 1));
        (NumberArray data, NumberArray precision) = (outcome["data"], outcome["precision"]);
        Matrix covariance = Cholesky.Inverse(Matrix.Of(4, 4, (i, j) => precision[i, j]));
        Assert.Equal((0, 0), (precision[0, 2], precision[1, 3]));
        foreach ((int i, int j) in Pairs.All(4).Concat([(0, 0), (3, 3)]))
        {
            IEnumerable<double> products = Enumerable.Range(0, 20_000).Select(k => data[k, i] * data[k, j]);
            MonteCarlo.AssertMean(covariance[i, j], products, $"S[{i},{j}]");
        }
    }

    private static Outcome Simulate(params (string, object)[] options) =>
        Engine.Run("simulate_graph", [("n", 1), ("seed", 1), .. options]);

    private static double[] Degrees(Outcome outcome) =>
        [.. outcome["graph"].Items.Chunk(outcome["graph"].Shape[0]).Select(column => column.Sum())];
}
