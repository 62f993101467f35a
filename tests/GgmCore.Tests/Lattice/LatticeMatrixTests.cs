using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace GgmCore.Tests.Lattice;

public class LatticeMatrixTests
{
    private static readonly Dictionary<string, SparseGraph> Graphs = new()
    {
        ["map with islands"] = Lattices.Triangulated(15, 12, islands: 3),
        ["many components"] = Lattices.Random(150, 0.01, new RandomStream(1)),
        ["far from planar"] = Lattices.Random(90, 0.07, new RandomStream(2)),
        ["complete"] = new(40, Pairs.All(40)),
        ["star"] = new(100, Enumerable.Range(1, 99).Select(node => (0, node))),
        ["path"] = new(120, Enumerable.Range(1, 119).Select(node => (node - 1, node))),
        ["no edges"] = new(5, []),
    };

    public static TheoryData<string> Names => [.. Graphs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void DeterminantInverseAndDrawsMatchDenseAlgebra(string name)
    {
        SparseGraph graph = Graphs[name];
        SparseSymmetric values = new SparseSymmetric(graph).SetAutoregression(0.9);
        var random = new RandomStream(3);
        foreach (ref double entry in values.OnEdges)
        {
            entry *= (1.5 * random.Uniform()) - 0.5;
        }

        var matrix = new LatticeMatrix(new LatticePlan(graph), values);
        Dense dense = Dense.Build.Dense(graph.Size, graph.Size, (i, j) => values[i, j]),
            inverse = dense.Inverse();
        Assert.Equal(dense.Cholesky().DeterminantLn, matrix.Refresh(), 1e-9);

        matrix.Scale(4);
        SparseSymmetric selected = matrix.SelectedInverse();
        Matrix root = Matrix.Identity(graph.Size);
        matrix.Correlate(root);
        Dense draws = Dense.Build.Dense(graph.Size, graph.Size, (i, j) => root[i, j]);
        Assert.Equal(0, (draws.TransposeThisAndMultiply(draws) - (inverse / 4)).FrobeniusNorm(), 1e-10);
        Assert.All(
            graph.Edges.ToArray().Concat(Enumerable.Range(0, graph.Size).Select(node => (First: node, Second: node))),
            at => Assert.Equal(inverse[at.First, at.Second] / 4, selected[at.First, at.Second], 1e-10)
        );
    }

    [Fact]
    public void BoundariesGrowLikeTheMapsWidth()
    {
        var tree = new DissectionTree(Lattices.Triangulated(60, 60));
        Assert.InRange(tree.Parts.Max(part => part.Boundary.Length), 50, 150);
        Assert.All(tree.Parts.Where(part => part.Children is null), leaf => Assert.InRange(leaf.Nodes.Length, 2, 40));
    }
}
