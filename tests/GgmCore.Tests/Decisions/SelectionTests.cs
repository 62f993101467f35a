using GgmCore.Decisions;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Distribution;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Tests.Decisions;

public class SelectionTests
{
    private static readonly double[] Free = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5];

    [Theory]
    [InlineData(0.005, 0)]
    [InlineData(0.02, 1)]
    [InlineData(0.06, 1)]
    [InlineData(0.071, 3)]
    [InlineData(0.16, 4)]
    [InlineData(0.99, 5)]
    public void TakesTheMostEdgesThatTheRateAllowsWithTiesTogether(double rate, int count)
    {
        // The running means of 1 - prob are 0.01, (0.055), 0.07, 0.1525 and 0.302.
        EdgeTable edges = Table([0.9, 0.1, 0.99, 0, 0.6, 0.9], Free);
        Assert.Equal(count, edges.Above(Selection.ThresholdFor(edges, rate)).Length);
    }

    [Fact]
    public void ForcedEdgesAreKeptButMakeNoRoom()
    {
        EdgeTable edges = Table([1, 1, 1, 1, 0.8, 0], [1, 1, 1, 1, 0.5, 0]);
        Assert.Equal(4, edges.Above(Selection.ThresholdFor(edges, 0.1)).Length);
        Assert.Equal(5, edges.Above(Selection.ThresholdFor(edges, 0.9)).Length);
    }

    [Fact]
    public void EvidenceIsJudgedAgainstThePrior()
    {
        EdgeTable edges = Table([0.02, 0.02, 0.6, 0.95, 1, 1], [0.5, 0.02, 0.02, 0.9, 1, 0.5]);
        Assert.Equal(
            ["absent", "undecided", "present", "undecided", "fixed", "present"],
            Enumerable.Range(0, 6).Select(edges.Evidence)
        );
    }

    /// <summary>With the truth drawn from the prior, the false edges' number has the mean that the selection expects.</summary>
    [Fact]
    public void TheRealisedRateIsTheExpectedOne()
    {
        const int Size = 10,
            Rows = 40;
        const double Rate = 0.1;
        var random = new RandomStream(1);
        List<double> realised = [],
            expected = [];
        for (int replicate = 0; replicate < 300; replicate++)
        {
            Graph truth = Examples.RandomGraph(Size, 0.25, random);
            Outcome fit = Engine.Run(
                "fit",
                ("data", Simulate(truth, Rows, random)),
                ("center", false),
                ("standardize", false),
                ("edge_prior", 0.25),
                ("chains", 1),
                ("iter", 150),
                ("warmup", 30),
                ("thin", 30),
                ("seed", replicate)
            );
            NumberArray chosen = Engine.Run("select", [.. fit.Stored(), ("fdr", Rate)])["graph"],
                prob = fit["edge_prob"];
            (int First, int Second)[] found = [.. Pairs.All(Size).Where(at => chosen[at.First, at.Second] == 1)];
            realised.Add(found.Count(at => !truth.Has(at.First, at.Second)) / Math.Max(1.0, found.Length));
            expected.Add(found.Sum(at => 1 - prob[at.First, at.Second]) / Math.Max(1.0, found.Length));
        }

        Assert.InRange(expected.Max(), 0.99 * Rate, Rate);
        MonteCarlo.AssertMean(expected.Average(), realised, "the share of false edges");
    }

    [Fact]
    public void RefusesAnUnclearRule()
    {
        (string, object)[] fit = Engine
            .Run("fit", ("cov", Matrix.Identity(3)), ("n", 20), ("iter", 10), ("seed", 1))
            .Stored();
        Assert.Contains("`fdr` is given too", Engine.Refusal("select", [.. fit, ("fdr", 0.1), ("threshold", 0.5)]));
        Assert.Contains("below 1", Engine.Refusal("select", [.. fit, ("fdr", 5)]));
        Assert.Contains("below 1", Engine.Refusal("select", [.. fit, ("threshold", 1)]));
    }

    private static EdgeTable Table(double[] prob, double[] prior) =>
        new(["a", "b", "c", "d"], prob, new double[6], prior, new double[6]);

    private static Matrix Simulate(Graph graph, int rows, RandomStream random)
    {
        int size = graph.Size;
        double[] cells = new double[size * size];
        ExactDraws.Within(10, new GWishartLaw(graph, 3, Matrix.Identity(size)))!.Draw(cells, random, default);
        Matrix factor = Matrix.Of(size, size, (i, j) => cells[i + (size * j)]),
            data = Examples.Normals(rows, size, random);
        Cholesky.Factor(factor, size);
        for (int row = 0; row < rows; row++)
        {
            Cholesky.SolveUpper(factor, data.Row(row));
        }

        return data;
    }
}
