using GgmCore.Adaptive;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using GgmCore.Tests.GWishart.Steps;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.Adaptive;

/// <summary>What only large graphs meet: rows of S that stay behind, the two bounds of the scan, and a scatter in bands.</summary>
public class LargeVisitTests
{
    private readonly RandomStream random = new(1);

    /// <summary>The last case outgrows the first workspaces.</summary>
    [Theory]
    [InlineData(40, 19)]
    [InlineData(150, 21)]
    [InlineData(200, 180)]
    public void TheRegressionHasTheFiguresOfItsDefinition(int size, int joined)
    {
        var problem = new StepProblem(Examples.RandomGraph(size, 0.05, random), Matrix.Identity(size));
        var columns = new ColumnUpdate(size, problem.Workspace);
        for (int node = 0; node < 11; node++)
        {
            columns.Run(problem.State, problem.Graph, 3 * node, 5, null, random);
        }

        int j = size - 1;
        Matrix<double> a = StepProblem.Dense(problem.State.Precision).SubMatrix(0, j, 0, j).Inverse();
        Matrix scatter = Examples.Normals(1, size, random);
        var regression = new MemberRegression(size);
        regression.Begin(problem.State.Covariance, j);
        for (int i = 0; i < joined; i++)
        {
            (double t, double r) = regression.Probe(i, scatter[0, i]);
            regression.Add(i, t, r);
            if (i % 8 == 7)
            {
                regression.Remove(regression.Members[random.Next(regression.Members.Length)]);
            }
        }

        (double T, double R) Expected(int i)
        {
            int[] others = [.. regression.Members.ToArray().Where(k => k != i)];
            Vector<double> Of(Func<int, double> entry) => Vector<double>.Build.DenseOfEnumerable(others.Select(entry));
            Vector<double> slopes = StepProblem.Block(a, others).Cholesky().Solve(Of(k => a[i, k]));
            return (a[i, i] - (slopes * Of(k => a[i, k])), scatter[0, i] - (slopes * Of(k => scatter[0, k])));
        }

        var residuals = new Matrix(1, size);
        regression.WriteResiduals(ref residuals[0, 8], ref scatter[0, 8], 8, Kernels.Pad(size) - 8);
        foreach (int i in Enumerable.Range(8, j - 8).Where(i => i % 3 == 0))
        {
            bool isMember = regression.Members.Contains(i);
            (double t, double r) = isMember ? regression.OfMember(i) : regression.Probe(i, scatter[0, i]);
            (double T, double R) expected = Expected(i);
            Assert.Equal(expected.T, t, 1e-9);
            Assert.Equal(expected.R, r, 1e-9);
            Assert.Equal(expected.R, isMember ? r : residuals[0, i], 1e-9);
        }
    }

    /// <summary>Both bounds only spare work, so they must not change the chain, nor the mean of zero of what they estimate.</summary>
    [Fact]
    public void TheTightBoundChangesNoDecision()
    {
        const int size = 140;
        Matrix table = TableExamples.Chain(40, size, 0.6);
        var target = new AdaptiveTarget(CrossProducts.Of(40, size, (row, j) => table[row, j]));
        target.Read(40);
        (int[] Edges, double[] Corrections) Run(int membersForTightBound)
        {
            var stream = new RandomStream(2);
            var state = new AdaptiveState(new(EdgePrior.Constant(size, 0.1), EdgeSizes.ForScatter(40)));
            var visit = new NodeVisit(state, Graph.Of(size, (_, _) => true));
            (SizedEdgeScan scan, LaneUniforms uniforms) = (new(visit, size, membersForTightBound), new(stream));
            List<double> corrections = [];
            for (int step = 0; step < 20 * size; step++)
            {
                visit.Begin(step % size, target);
                scan.Run(rising: step % 3 == 0, ref uniforms, stream);
                visit.Conclude(acceptsAll: false, stream);
                corrections.Add(scan.Estimates.Corrections.Sum(each => each.Term));
                scan.Estimates.Clear();
            }

            return ([.. state.Graph.Edges.Select(at => Pairs.Index(at.First, at.Second))], [.. corrections]);
        }

        ((int[] edges, double[] loose), (int[] same, double[] tight)) = (Run(size), Run(0));
        Assert.True(edges.Length > size);
        Assert.Equal(edges, same);
        MonteCarlo.AssertMean(0, loose, "loose");
        MonteCarlo.AssertMean(0, tight, "tight");
    }

    [Theory]
    [InlineData(70, 0)]
    [InlineData(70, 3)]
    [InlineData(AdaptiveTarget.LargestWhole + 21, 3)]
    public void TheTargetIsTheScatterLessWhatTheFactorsExplain(int size, int factors)
    {
        Matrix rows = Examples.Normals(9, size, random),
            explained = Matrix.Of(factors, size, (h, j) => rows[h, j]);
        var target = new AdaptiveTarget(
            CrossProducts.Of(9, size, (row, j) => rows[row, j]),
            factors > 0 ? explained : null
        );
        target.Read(9);
        double Expected(int i, int j) =>
            Enumerable.Range(factors, 9 - factors).Sum(row => rows[row, i] * rows[row, j]) + (i == j ? 0.01 : 0);
        foreach (int j in (int[])[size - 1, 0, 47, 48, 64, size - 2])
        {
            Assert.Equal(
                Enumerable.Range(0, j).Where(i => Math.Pow(Expected(i, j), 2) > 0.4 * Expected(i, i) * Expected(j, j)),
                target.Partners(j, new int[size]).ToArray()
            );
            Assert.All(Enumerable.Range(0, size), i =>
            {
                Assert.Equal(Expected(i, j), target[i, j], 1e-11);
                Assert.Equal(Expected(i, j), i == j ? target[i, j] : target.Row(j)[i], 1e-11);
            });
        }
    }

    [Fact]
    public void ALargeGraphHasItsStrongEdgesAfterThreeSweeps()
    {
        Outcome fit = TableExamples
            .Chain(200, 400, 0.7)
            .Fit(("precision_prior", "adaptive"), ("warmup", 2), ("iter", 1));
        Assert.All(Engine.Run("draws", [.. fit.Stored(), ("what", "n_edges")])["draws"].Items, count =>
            Assert.InRange(count, 390, 600)
        );
    }

    [Fact]
    public void ASparseStateMakesTheChainOfADenseOne()
    {
        const int size = 140;
        Matrix table = TableExamples.Chain(40, size, 0.97);
        var target = new AdaptiveTarget(CrossProducts.Of(40, size, (row, j) => table[row, j]));
        target.Read(40);
        double[] Run(bool isSparse)
        {
            var stream = new RandomStream(2);
            var prior = new AdaptivePrior(new HubEdgePrior(size, HubEdgePrior.Usual), EdgeSizes.ForScatter(40));
            var sampler = new AdaptiveSampler(prior, target, isSparse: isSparse);
            for (int sweep = 0; sweep < 8; sweep++)
            {
                sampler.Update(stream, default);
            }

            sampler.State.Matrices.Refresh();
            return [.. (double[])sampler.Precision.ToValue().Items, .. (double[])sampler.Covariance.ToValue().Items];
        }

        Assert.Equal(Run(isSparse: false), Run(isSparse: true), (a, b) => Math.Abs(a - b) <= 1e-9 * (1 + Math.Abs(a)));
    }
}
