namespace GgmCore.Graphs;

/// <summary>The entries of a symmetric matrix on the diagonal and the edges of a graph.</summary>
public sealed class SparseSymmetric(SparseGraph graph)
{
    public SparseGraph Graph => graph;

    /// <summary>The diagonal, and then the edges by number.</summary>
    public double[] Entries { get; } = new double[graph.Size + graph.EdgeCount];

    public Span<double> Diagonal => Entries.AsSpan(0, graph.Size);

    public Span<double> OnEdges => Entries.AsSpan(graph.Size);

    /// <summary>Zero off the graph.</summary>
    public double this[int i, int j] =>
        i == j ? Entries[i]
        : graph.EdgeBetween(i, j) is >= 0 and int edge ? OnEdges[edge]
        : 0;

    /// <summary>The trace of the product with a matrix on the same graph.</summary>
    public double TraceOfProduct(SparseSymmetric other) =>
        Numerics.Kernels.Dot(Diagonal, other.Diagonal) + (2 * Numerics.Kernels.Dot(OnEdges, other.OnEdges));

    /// <summary>Becomes (E - rho W) / tau2, where E counts each node's neighbours and is 1 for an island.</summary>
    public SparseSymmetric SetAutoregression(double rho, double tau2 = 1)
    {
        for (int node = 0; node < graph.Size; node++)
        {
            Entries[node] = Math.Max(1, graph.Degree(node)) / tau2;
        }

        OnEdges.Fill(-rho / tau2);
        return this;
    }
}
