using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using GgmCore.Tests.GWishart.Steps;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.GWishart;

/// <summary>What only large graphs meet: one triangle of S, blocked inversion, growing workspaces and helpers.</summary>
public class LargeSweepTests
{
    [Theory]
    [InlineData(65)]
    [InlineData(141)]
    [InlineData(270)]
    public void QueuedChangesReachEveryEntryThatIsRead(int size)
    {
        var random = new RandomStream(size);
        var problem = new StepProblem(Examples.RandomGraph(size, 0.05, random), Matrix.Identity(size));
        Assert.InRange(
            (problem.Start.Inverse() - StepProblem.Dense(problem.State.Covariance.Rows)).FrobeniusNorm(),
            0,
            1e-12
        );

        var columns = new ColumnUpdate(size, problem.Workspace);
        for (int node = 0; node < 27; node++)
        {
            columns.Run(problem.State, problem.Graph, node, 5, null, random);
        }

        int[] nodes = [.. Enumerable.Range(0, 30).Select(k => 60 - (2 * k))];
        Matrix block = problem.Workspace.Block(nodes.Length);
        problem.State.Covariance.CatchUp(nodes.AsSpan(0, 11));
        columns.Run(problem.State, problem.Graph, 0, 5, null, random);
        problem.State.Covariance.Gather(nodes, block);
        Matrix<double> expected = StepProblem.Block(StepProblem.Dense(problem.State.Precision).Inverse(), nodes);
        Assert.All(Pairs.WithDiagonal(nodes.Length), at =>
            Assert.Equal(expected[at.First, at.Second], block[at.First, at.Second], 1e-11)
        );
        problem.AssertChangedOnly((i, j) => Math.Min(i, j) < 27 && (i == j || problem.Graph.Has(i, j)));
    }

    [Fact]
    public void AHubOutgrowsTheFirstWorkspaces()
    {
        const int size = Workspace.FirstCapacity + 30;
        Matrix odds = Matrix.Of(size, size, (i, j) => i == 7 || j == 7 ? 1 - 1e-9 : 0.01);
        GibbsSampler sampler = Sweep(
            EdgePrior.ByPair(odds),
            new WishartTarget(3, Matrix.Identity(size)),
            spareCores: 0
        );
        Assert.Equal(size - 1, sampler.Graph.Degree(7));
        Assert.InRange(
            (StepProblem.Dense(sampler.Precision).Inverse() - StepProblem.Dense(sampler.Covariance)).FrobeniusNorm(),
            0,
            1e-7
        );
    }

    [Fact]
    public void HelpersLeaveTheChainAsItIs()
    {
        const int size = 590;
        var target = new WishartTarget(100, Matrix.Of(size, size, (i, j) => 100 * Math.Pow(0.75, Math.Abs(i - j))));
        GibbsSampler alone = Sweep(EdgePrior.Constant(size, 0.01), target, spareCores: 0),
            helped = Sweep(EdgePrior.Constant(size, 0.01), target, spareCores: 2);
        for (int i = 0; i < size; i++)
        {
            Assert.True(alone.Covariance.Row(i).SequenceEqual(helped.Covariance.Row(i)));
        }
    }

    [Fact]
    public void ALargeInversionOrFactorCanBeCancelled()
    {
        var state = new PrecisionState(200, new Workspace(200));
        using Crew crew = Crew.Hire(0, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(state.Refresh);
        Assert.Throws<OperationCanceledException>(() => Cholesky.Factor(state.Precision, 200));
    }

    private static GibbsSampler Sweep(EdgePrior edges, WishartTarget target, int spareCores)
    {
        using Crew crew = Crew.Hire(spareCores, default);
        var sampler = new GibbsSampler(new GraphPrior(3, Matrix.Identity(edges.Size), edges));
        var random = new RandomStream(1);
        sampler.Update(target, random, default);
        sampler.Update(target, random, default);
        return sampler;
    }
}
