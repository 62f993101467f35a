using GgmCore.Graphs;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.GWishart.Distribution;

public class DrawTests
{
    private static readonly string[] AllMethods = ["exact", "gibbs", "mh"];

    public static TheoryData<string> Methods => [.. AllMethods];

    public static IEnumerable<object[]> MethodsOn(string graphs) =>
        from method in AllMethods
        from graph in graphs.Split()
        select new object[] { method, graph };

    [Theory]
    [MemberData(nameof(MethodsOn), "decomposable glued lattice")]
    public void MomentsHoldForAnyScale(string method, string name)
    {
        const double Df = 6.5;
        Graph graph = TestGraphs.Named(name);
        Matrix scale = Examples.PositiveDefinite(graph.Size, new RandomStream(5));
        Matrix<double>[] draws = Draw(method, 20_000, graph, Df, scale, thin: method == "mh" ? 3 : 1);
        Matrix<double>[] inverses = Array.ConvertAll(draws, draw => draw.Inverse());
        for (int i = 0; i < graph.Size; i++)
        {
            IEnumerable<double> products = draws.Select(draw => Kernels.Dot(draw.Row(i).AsArray(), scale.Row(i)));
            MonteCarlo.AssertMean(Df + graph.Degree(i), products, $"(K D)[{i},{i}]");
            for (int j = 0; j <= i; j++)
            {
                Assert.True(draws.All(draw => draw[i, j] == draw[j, i]));
                Assert.Equal(i != j && !graph.Has(i, j), draws.All(draw => draw[i, j] == 0));
                if (i == j || graph.Has(i, j))
                {
                    MonteCarlo.AssertMean(scale[i, j] / (Df - 2), inverses.Select(each => each[i, j]), $"S[{i},{j}]");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(MethodsOn), "path cycle")]
    public void WithAnIdentityScaleTheDiagonalIsIndependentChiSquared(string method, string name)
    {
        Graph graph = TestGraphs.Named(name);
        Matrix<double>[] draws = Draw(method, 20_000, graph, 3, Matrix.Identity(graph.Size), method == "mh" ? 10 : 1);
        double Standard(Matrix<double> draw, int i) =>
            (draw[i, i] - 3 - graph.Degree(i)) / Math.Sqrt(2 * (3 + graph.Degree(i)));
        MonteCarlo.AssertMean(0, draws.Select(draw => Standard(draw, 0) * Standard(draw, 2)), "corr(K_11, K_33)");
        MonteCarlo.AssertMean(0, draws.Select(draw => Standard(draw, 0) * Standard(draw, 1)), "corr(K_11, K_22)");
        MonteCarlo.AssertMean(1, draws.Select(draw => Math.Pow(Standard(draw, 1), 2)), "var(K_22)");
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void OnACompleteGraphTheDrawsAreWishartAndNearlyIndependent(string method)
    {
        const double Df = 2.5;
        Matrix scale = Examples.PositiveDefinite(4, new RandomStream(6)),
            inverse = Cholesky.Inverse(scale);
        Matrix<double>[] draws = Draw(method, 4000, TestGraphs.Complete(4), Df, scale, thin: null);
        double spread = Enumerable.Range(0, 4).Sum(i => inverse.Row(i).ToArray().Sum());
        double[] ranks = [.. draws.Select(draw => ChiSquared.CDF(Df + 3, draw.Enumerate().Sum() / spread))];
        MonteCarlo.AssertUniform(ranks, 20, "1'K1");
        MonteCarlo.AssertUniform(draws.Select(draw => ChiSquared.CDF(Df, scale[1, 1] / draw.Inverse()[1, 1])), 20, "S");
        Assert.InRange(Correlation.Pearson(ranks[1..], ranks[..^1]), -0.1, 0.15);
    }

    [Fact]
    public void AutoIsExactWhereItCanBeAndOtherwiseSaysSo()
    {
        Outcome easy = Engine.Run("rgwishart", ("n", 1000), ("graph", Examples.Cycle(100)));
        Assert.Equal(["exact"], easy.Texts("method"));
        Assert.Empty(easy.Notices);

        Graph dense = Examples.RandomGraph(50, 0.4, new RandomStream(7));
        Outcome hard = Engine.Run("rgwishart", ("n", 2), ("graph", dense));
        Assert.Equal(["gibbs"], hard.Texts("method"));
        Assert.Equal(["method"], hard.Notices);
        Assert.Contains("too long", Engine.Refusal("rgwishart", ("n", 2), ("graph", dense), ("method", "exact")));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AnyUnitsGiveTheSameDrawsRescaled(string method)
    {
        Matrix scale = Examples.PositiveDefinite(5, new RandomStream(8));
        Matrix rescaled = Matrix.Of(5, 5, (i, j) => Math.ScaleB(scale[i, j], 20 * (i + j - 4)));
        Matrix<double> plain = Draw(method, 1, Examples.Cycle(5), 3, scale, 1)[0];
        Matrix<double> other = Draw(method, 1, Examples.Cycle(5), 3, rescaled, 1)[0];
        Assert.True((plain - other.MapIndexed((i, j, x) => Math.ScaleB(x, 20 * (i + j - 4)))).L1Norm() < 1e-6);
    }

    private static Matrix<double>[] Draw(string method, int count, Graph graph, double df, Matrix scale, int? thin)
    {
        (string, object)[] inputs =
        [
            ("n", count),
            ("graph", graph),
            ("df", df),
            ("inv_scale", scale),
            ("method", method),
            ("seed", 1),
        ];
        Outcome outcome = Engine.Run(
            "rgwishart",
            thin is int sweeps && method != "exact" ? [.. inputs, ("thin", sweeps)] : inputs
        );
        return
        [
            .. outcome["draws"]
                .Items.Chunk(graph.Size * graph.Size)
                .Select(cells => Matrix<double>.Build.Dense(graph.Size, graph.Size, cells)),
        ];
    }
}
