using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart;

public class GibbsSamplerTests
{
    [Theory]
    [InlineData(5, 0.0)]
    [InlineData(12, 0.4)]
    public void MomentsOnANonDecomposableGraphHaveTheirClosedForms(int size, double density)
    {
        const double df = 7.5;
        var random = new RandomStream(1);
        Graph cycle = Examples.Cycle(size),
            graph = Graph.Of(size, (i, j) => cycle.Has(i, j) || random.Uniform() < density);
        Matrix scale = Examples.PositiveDefinite(size, random);
        var draws = Draw(graph, df, scale, 20000, sampler =>
            (K: Entries(sampler.Precision), S: Entries(sampler.Covariance))
        );
        for (int i = 0; i < size; i++)
        {
            MonteCarlo.AssertMean(
                df + graph.Degree(i),
                draws.Select(draw => Kernels.Dot(draw.K[i], scale.Row(i))),
                $"(K D)_{i}{i}"
            );
            foreach (int j in graph.Neighbours(i).Append(i))
            {
                MonteCarlo.AssertMean(scale[i, j] / (df - 2), draws.Select(draw => draw.S[i][j]), $"S_{i}{j}");
            }

            Assert.All(Enumerable.Range(0, i), j => Assert.Equal(graph.Has(i, j), draws[^1].K[i][j] != 0));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void DiagonalEntriesAreIndependentChiSquares(int size)
    {
        Graph graph = size == 3 ? Graph.Of(3, (i, j) => j - i == 1) : Examples.Cycle(size);
        var draws = Draw(graph, 3, Matrix.Identity(size), 60000, sampler =>
            (First: sampler.Precision[0, 0] - 3 - graph.Degree(0), Third: sampler.Precision[2, 2] - 3 - graph.Degree(2))
        );
        MonteCarlo.AssertMean(0, draws.Select(draw => draw.First * draw.Third), "covariance");
        MonteCarlo.AssertMean(2 * (3 + graph.Degree(0)), draws.Select(draw => draw.First * draw.First), "variance");
    }

    /// <summary>As n rows would give, if the third column is the sum of the first two, and the fifth copies the fourth.</summary>
    [Theory]
    [InlineData(1e6)]
    [InlineData(1e9)]
    public void CollinearColumnsKeepThePosteriorOfTheOtherDirections(double n)
    {
        double[][] loadings =
        [
            [1, 0, 0],
            [0.5, 1, 0],
            [1.5, 1, 0],
            [0.3, 0.2, 1],
            [0.3, 0.2, 1],
        ];
        Matrix scale = Matrix.Of(5, 5, (i, j) => Kernels.Dot(loadings[i], loadings[j]) + (i == j ? 1 / n : 0));
        var sampler = new GibbsSampler(
            new GraphPrior(3, Matrix.Of(5, 5, (i, j) => i == j ? 1 / n : 0), EdgePrior.Constant(5, 0.5))
        );
        var target = new WishartTarget(n, Matrix.Of(5, 5, (i, j) => n * scale[i, j]));
        var random = new RandomStream(6);
        List<double> errors = [];
        for (int sweep = 0; sweep < 8400; sweep++)
        {
            sampler.Update(target, random, default);
            errors.Add(((Cholesky.Inverse(sampler.Precision)[3, 3] / scale[3, 3]) - 1) * Math.Sqrt(n / 2));
        }

        MonteCarlo.AssertMean(0, errors[400..], "standardised error of a variance");
        MonteCarlo.AssertMean(1, errors[400..].Select(error => error * error), "its square");
    }

    /// <summary>Geweke's test: if data and sweeps alternate, the parameters keep following their prior.</summary>
    [Theory]
    [InlineData(7, 0.4, 4, 1.0)]
    [InlineData(11, 0.25, 6, 2.5)]
    public void AlternatingWithSimulatedDataLeavesThePriorInvariant(
        int size,
        double density,
        int rows,
        double priorScale
    )
    {
        const double df = 5;
        var random = new RandomStream(2);
        var sampler = new GibbsSampler(new GraphPrior(df, Matrix.Identity(size), EdgePrior.Constant(size, density)));
        var target = new WishartTarget(df + rows, new Matrix(size)) { PriorScale = priorScale };
        Matrix factor = new(size),
            data = new(rows, size),
            prior = Matrix.Of(size, size, (i, j) => i == j ? priorScale : 0);
        List<double> edges = [],
            estimates = [],
            excess = [],
            variances = [];
        for (int sweep = -500; sweep < 60000; sweep++)
        {
            factor.CopyFrom(sampler.Precision);
            Cholesky.Factor(factor, size);
            for (int row = 0; row < rows; row++)
            {
                random.FillNormal(data.Row(row));
                Cholesky.SolveUpper(factor, data.Row(row));
            }

            target.InverseScale.CopyFrom(prior);
            CrossProducts.AddLower(target.InverseScale, data, data, rows);
            CrossProducts.Mirror(target.InverseScale);
            sampler.Update(target, random, default);
            if (sweep >= 0)
            {
                double[] sums = new double[Pairs.Count(size)];
                sampler.AddEdgeEstimates(sums);
                estimates.Add(sums.Average());
                edges.Add((double)sampler.Graph.EdgeCount / sums.Length);
                excess.Add(
                    Enumerable
                        .Range(0, size)
                        .Average(i => (priorScale * sampler.Precision[i, i]) - sampler.Graph.Degree(i))
                );
                variances.Add(Enumerable.Range(0, size).Average(i => sampler.Covariance[i, i]));
            }
        }

        MonteCarlo.AssertMean(density, edges, "edge density");
        MonteCarlo.AssertMean(density, estimates, "estimated density");
        MonteCarlo.AssertMean(
            density * (1 - density) / Pairs.Count(size),
            edges.Select(x => Math.Pow(x - density, 2)),
            "its variance"
        );
        MonteCarlo.AssertMean(df, excess, "diagonal less degree");
        MonteCarlo.AssertMean(priorScale / (df - 2), variances, "variance");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(37)]
    [InlineData(70)]
    [InlineData(141)]
    public void SweepsAllocateNothingKeepTheInverseAndContinueExactly(int size)
    {
        var random = new RandomStream(3);
        var prior = new GraphPrior(3, Matrix.Identity(size), new BetaEdgePrior(size, new(1, 1)));
        Matrix shape = Examples.PositiveDefinite(size, random);
        var target = new WishartTarget(30, Matrix.Of(size, size, (i, j) => 30 * shape[i, j]));
        GibbsSampler first = new(prior, pinFirst: true),
            second = new(prior, pinFirst: true);
        Sweep(first, random);
        Dictionary<string, Value> saved = [];
        first.Transfer(Archive.SavingTo(saved));
        second.Transfer(Archive.RestoringFrom(saved));
        RandomStream one = new(4),
            other = new(4);

        Sweep(second, other);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        Sweep(first, one);
        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());

        Assert.Equal(Entries(first.Precision), Entries(second.Precision));
        Assert.Equal(1, first.Precision[0, 0]);
        Matrix inverse = Cholesky.Inverse(first.Precision);
        Assert.All(Pairs.All(size), at =>
            Assert.Equal(inverse[at.First, at.Second], first.Covariance[at.First, at.Second], 1e-9)
        );

        void Sweep(GibbsSampler sampler, RandomStream stream)
        {
            for (int sweep = 0; sweep < 40; sweep++)
            {
                sampler.Update(target, stream, default);
            }
        }
    }

    private static double[][] Entries(Matrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(i => matrix.Row(i).ToArray())];

    private static List<T> Draw<T>(Graph graph, double df, Matrix scale, int count, Func<GibbsSampler, T> read)
    {
        var sampler = new GibbsSampler(new GraphPrior(df, scale, EdgePrior.Known(graph)));
        var random = new RandomStream(5);
        List<T> draws = [];
        for (int sweep = 0; sweep < 200 + count; sweep++)
        {
            sampler.Update(new WishartTarget(df, scale), random, default);
            draws.Add(read(sampler));
        }

        return draws[200..];
    }
}
