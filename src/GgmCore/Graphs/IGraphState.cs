using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>One chain's current precision matrix and graph, as far as they are recorded, whatever sampler moves them.</summary>
public interface IGraphState
{
    /// <summary>The inverse of the precision, between updates. A state without one has no result `covariance`.</summary>
    Matrix? Covariance => null;

    /// <summary>The rows of the table `acceptance`, which a sampler without rejections has not.</summary>
    IEnumerable<(string Move, long Proposed, long Accepted)> Moves => [];

    /// <summary>What the chain has learned of the edge prior. A prior with hubs or learned blocks needs it.</summary>
    IEdgeOdds? PriorOdds => null;

    /// <summary>The figures of <see cref="AddEdgeEstimates"/>, from a sampler that serves sparse storage.</summary>
    EdgeEstimates? ListedEstimates => null;

    /// <summary>Lists a node's edges to earlier nodes, in rising order, and last the node itself. Returns their count.</summary>
    int ReadEdges(int node, Span<int> others, Span<double> precisions);

    /// <summary>Adds the last sweep's unbiased estimate of each edge's probability, in the order of <see cref="Pairs"/>.</summary>
    void AddEdgeEstimates(Span<double> sums);
}

/// <summary>A state that holds both matrices whole.</summary>
public interface IDenseGraphState : IGraphState
{
    Graph Graph { get; }

    /// <summary>Symmetric, and exactly zero off the graph.</summary>
    Matrix Precision { get; }

    new Matrix Covariance { get; }

    Matrix? IGraphState.Covariance => Covariance;

    /// <summary>A state with sparse storage gives an entry without making the matrix whole.</summary>
    double PrecisionAt(int i, int j) => Precision[i, j];

    int IGraphState.ReadEdges(int node, Span<int> others, Span<double> precisions)
    {
        int earlier = ~Graph.Neighbours(node, others).BinarySearch(node);
        others[earlier] = node;
        for (int k = 0; k <= earlier; k++)
        {
            precisions[k] = PrecisionAt(node, others[k]);
        }

        return earlier + 1;
    }
}
