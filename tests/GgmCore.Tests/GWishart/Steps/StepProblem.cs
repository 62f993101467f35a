using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.GWishart.Steps;

/// <summary>One state of the default sampler, on which a test repeats a single step. Closed forms use MathNet alone.</summary>
internal sealed class StepProblem
{
    public StepProblem(Graph graph, Matrix inverseScale, double df = 4.5)
    {
        Graph = graph;
        Target = new WishartTarget(df, inverseScale);
        Workspace = new Workspace(Size);
        State = new PrecisionState(Size, Workspace);

        // Diagonally dominant, and so positive definite.
        foreach ((int i, int j) in Pairs.All(Size).Where(at => graph.Has(at.First, at.Second)))
        {
            double entry = 0.5 * Random.Normal();
            State.Precision.SetSymmetric(i, j, entry);
            State.Precision[i, i] += Math.Abs(entry);
            State.Precision[j, j] += Math.Abs(entry);
        }

        State.Refresh();
        Start = Dense(State.Precision);
    }

    public int Size => Graph.Size;

    public Graph Graph { get; }

    public WishartTarget Target { get; }

    public Workspace Workspace { get; }

    public PrecisionState State { get; }

    /// <summary>K before the first step.</summary>
    public Matrix<double> Start { get; }

    public RandomStream Random { get; } = new(1);

    public static Matrix<double> Dense(Matrix matrix) =>
        CreateMatrix.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    public static Matrix<double> Block(Matrix<double> matrix, int[] nodes) =>
        CreateMatrix.Dense(nodes.Length, nodes.Length, (i, j) => matrix[nodes[i], nodes[j]]);

    /// <summary>It shifts no diagonal entry of K, unless it is aimed again.</summary>
    public Neighbourhood Neighbourhood(
        double df,
        Matrix inverseScale,
        Matrix edgeProbabilities,
        double sharedLogOdds = 0
    )
    {
        var around = new Neighbourhood(
            new GraphPrior(df, inverseScale, EdgePrior.ByPair(edgeProbabilities)),
            Graph,
            State,
            Workspace
        );
        around.Aim(Target, sharedLogOdds, first: Size);
        return around;
    }

    /// <summary>The block on these nodes of the inverse of K without one node.</summary>
    public Matrix<double> InverseWithout(int node, int[] nodes) =>
        Block(Start.RemoveRow(node).RemoveColumn(node).Inverse(), [.. nodes.Select(i => i < node ? i : i - 1)]);

    /// <summary>Exactly these entries of K have changed, and the updates alone have kept S its inverse.</summary>
    public void AssertChangedOnly(Func<int, int, bool> changes)
    {
        State.Covariance.Flush();
        Matrix<double> precision = Dense(State.Precision);
        Assert.Equal(
            CreateMatrix.Dense(Size, Size, (i, j) => changes(i, j) ? 1.0 : 0),
            (precision - Start).PointwiseAbs().PointwiseSign()
        );
        Assert.InRange((precision.Inverse() - Dense(State.Covariance.Rows)).FrobeniusNorm(), 0, 1e-10);
    }
}
