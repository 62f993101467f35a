using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.GWishart.Lattice;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.Lattice;

public class LatticeSamplerTests
{
    private const double Df = 7;

    [Fact]
    public void MomentsHoldOnAMapWithIslands() => AssertMoments(Lattices.Triangulated(16, 12, islands: 2), 3000);

    [DataTheory]
    [InlineData("us_counties")]
    public void MomentsHoldOnTheCountyMap(string folder)
    {
        string[][] Read(string file) =>
            [
                .. File.ReadLines(DataTheoryAttribute.PathOf(folder, file))
                    .Skip(1)
                    .Select(line => line.Replace("\"", "").Split(',')),
            ];
        Dictionary<string, int> regions = Read("mortality.csv")
            .Index()
            .ToDictionary(row => row.Item[0], row => row.Index);
        AssertMoments(
            new SparseGraph(regions.Count, Read("edges.csv").Select(ids => (regions[ids[0]], regions[ids[1]]))),
            800
        );
    }

    [Fact]
    public void AtTheIdentityTheDiagonalIsIndependentChiSquared()
    {
        SparseGraph graph = Lattices.Triangulated(10, 9);
        var identity = new SparseSymmetric(graph);
        identity.Diagonal.Fill(1);
        List<double[]> scores = Sample(identity, 4000, sampler =>
            [
                .. Enumerable
                    .Range(0, graph.Size)
                    .Select(node =>
                        (sampler.Precision.Values[node, node] - Df - graph.Degree(node))
                        / Math.Sqrt(2 * (Df + graph.Degree(node)))
                    ),
            ]
        );
        MonteCarlo.AssertMean(0, scores.Select(draw => draw.Average()), "mean");
        MonteCarlo.AssertMean(1, scores.Select(draw => draw.Average(score => score * score)), "variance");
        foreach (int lag in new[] { 1, 2, 10 })
        {
            MonteCarlo.AssertMean(
                0,
                scores.Select(draw => draw.Zip(draw.Skip(lag), (a, b) => a * b).Average()),
                $"lag {lag}"
            );
        }
    }

    [Fact]
    public void AgreesWithTheDenseSampler()
    {
        SparseGraph graph = Lattices.Triangulated(9, 7, islands: 1);
        SparseSymmetric scale = InverseScale(graph);
        (int First, int Second)[] entries =
        [
            .. graph.Edges.ToArray().Where((_, k) => k % 5 == 0),
            (0, 0),
            (31, 31),
            (63, 63),
        ];
        double[] Statistics(Func<int, int, double> precision) =>
            [
                .. entries
                    .Select(at => precision(at.First, at.Second))
                    .SelectMany(entry => new[] { entry, entry * entry }),
            ];

        var known = EdgePrior.Known(Graph.Of(graph.Size, graph.Has));
        var dense = new GibbsSampler(new GraphPrior(Df, Matrix.Identity(graph.Size), known));
        (var target, var random) = (new WishartTarget(Df, scale.ToDense()), new RandomStream(5));
        List<double[]> differences = Sample(scale, 6000, sparse =>
        {
            dense.Update(target, random, default);
            return
            [
                .. Statistics((i, j) => dense.Precision[i, j])
                    .Zip(Statistics((i, j) => sparse.Precision.Values[i, j]), (first, second) => first - second),
            ];
        });
        for (int k = 0; k < differences[0].Length; k++)
        {
            MonteCarlo.AssertMean(
                0,
                differences.Skip(200).Select(draw => draw[k]),
                $"{entries[k / 2]}, power {1 + (k % 2)}"
            );
        }
    }

    /// <summary>E[(K D)_ii] = df + degree, and E[K^-1] = D/(df - 2) on the diagonal and the edges.</summary>
    private static void AssertMoments(SparseGraph graph, int sweeps)
    {
        SparseSymmetric scale = InverseScale(graph);
        int[] nodes = [.. Enumerable.Range(0, graph.Size)];
        int[] watched = [.. nodes.Where(node => node % (graph.Size / 40) == 0 || graph.Degree(node) is 0 or > 10)];
        List<double[]> draws = Sample(scale, sweeps, sampler =>
        {
            SparseSymmetric precision = sampler.Precision.Values,
                covariance = sampler.Precision.SelectedInverse();
            double Excess(int node) =>
                (precision[node, node] * scale[node, node])
                - Df
                - graph.Degree(node)
                + graph.Neighbours(node).ToArray().Sum(other => precision[node, other] * scale[node, other]);
            double[] errors = [.. covariance.Entries.Zip(scale.Entries, (found, entry) => (found * (Df - 2)) - entry)];
            return
            [
                nodes.Average(Excess),
                errors[..graph.Size].Mean(),
                errors[graph.Size..].Mean(),
                .. watched.Select(Excess),
            ];
        });
        for (int k = 0; k < draws[0].Length; k++)
        {
            MonteCarlo.AssertMean(0, draws.Select(draw => draw[k]), $"moment {k}");
        }
    }

    /// <summary>The covariance of a CAR model, with extra precision in some regions.</summary>
    private static SparseSymmetric InverseScale(SparseGraph graph)
    {
        SparseSymmetric precision = new SparseSymmetric(graph).SetAutoregression(0.9);
        for (int node = 0; node < graph.Size; node++)
        {
            precision.Diagonal[node] *= 1 + (node % 3 * 0.1);
        }

        var matrix = new LatticeMatrix(new LatticePlan(graph), precision);
        matrix.Refresh();
        return matrix.SelectedInverse();
    }

    private static List<double[]> Sample(SparseSymmetric scale, int sweeps, Func<LatticeSampler, double[]> read)
    {
        var sampler = new LatticeSampler(
            new LatticePlan(scale.Graph),
            new SparseSymmetric(scale.Graph).SetAutoregression(0)
        );
        var random = new RandomStream(4);
        List<double[]> draws = [];
        for (int sweep = -50; sweep < sweeps; sweep++)
        {
            sampler.Update(Df, scale, random, default);
            draws.AddRange(sweep < 0 ? [] : [read(sampler)]);
        }

        return draws;
    }
}
