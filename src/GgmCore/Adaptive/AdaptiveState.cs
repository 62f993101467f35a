using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// What some edges of a node say of z = 1/sqrt(k_j), given K and their sizes: the log density
/// Count log z - Curvature z^2/2 + Pull z.
/// </summary>
internal record struct EdgeSums(int Count, double Curvature, double Pull)
{
    /// <summary>All but the logarithm.</summary>
    public readonly double Quadratic(double z) => z * (Pull - (Curvature * z / 2));
}

/// <summary>One chain's values of all that <see cref="AdaptivePrior"/> describes. It starts at the identity.</summary>
internal sealed class AdaptiveState : ISparseRows
{
    /// <summary>Of a sparse state. A small one keeps S, so that it goes on bit for bit, and not only to rounding.</summary>
    private const int LargestWithSavedCovariance = 200;

    private readonly bool isSparse;
    private bool lacksCovariance;

    public AdaptiveState(AdaptivePrior prior, bool isSparse = false)
    {
        this.isSparse = isSparse;
        Graph = prior.Edges.Forced();
        Odds = prior.Edges.Start();
        Matrices = new PrecisionState(prior.Size, new Workspace(prior.Size), isSparse);
        Sizes = new SizeMixture(prior.Sizes, Pairs.Count(prior.Size));
        Roots = [.. Enumerable.Repeat(1.0, prior.Size)];
        foreach ((int i, int j) in Graph.Edges)
        {
            Sizes[i, j] = 0;
        }
    }

    /// <summary>Of log sqrt(k_j).</summary>
    public static (double Least, double Most) LogRootRange { get; } =
        (Math.Log(AdaptivePrior.LeastScale) / 2, Math.Log(AdaptivePrior.MostScale) / 2);

    public int Size => Graph.Size;

    public Graph Graph { get; }

    public IEdgeOdds Odds { get; }

    public PrecisionState Matrices { get; }

    public PrecisionEntries Precision => Matrices.Entries;

    public SizeMixture Sizes { get; }

    /// <summary>sqrt(k_j).</summary>
    public double[] Roots { get; }

    /// <summary>The caller keeps S in step with the entry.</summary>
    public void SetEdge(int i, int j, int size, double entry)
    {
        Graph.Set(j, i, size != SizeMixture.None);
        Sizes[i, j] = size;
        Precision.SetSymmetric(j, i, entry);
    }

    /// <summary>What a change in K_jj adds to its log prior.</summary>
    public double GainOfDiagonal(int j, double change) =>
        AdaptivePrior.LogDensityOfDiagonal(Precision[j, j] + change, Roots[j])
        - AdaptivePrior.LogDensityOfDiagonal(Precision[j, j], Roots[j]);

    public void RedrawSize(int i, int j, RandomStream random) =>
        Sizes[i, j] = Sizes.Classify(-Precision[j, i] / (Roots[i] * Roots[j]), random);

    public void AddEdge(ref EdgeSums sums, int j, int neighbour)
    {
        int size = Sizes[neighbour, j];
        double value = -Precision[j, neighbour] / Roots[neighbour],
            weighted = value * Sizes.Precision(size);
        sums = new(sums.Count + 1, sums.Curvature + (weighted * value), sums.Pull + (weighted * Sizes.Mean(size)));
    }

    /// <summary>Puts k_j at K_jj, as far as its range allows.</summary>
    public void FollowDiagonal(int j) =>
        Roots[j] = Math.Sqrt(Math.Clamp(Precision[j, j], AdaptivePrior.LeastScale, AdaptivePrior.MostScale));

    public int ReadRow(int row, Span<int> columns, Span<double> entries)
    {
        Span<int> neighbours = Graph.Neighbours(row, columns);
        int own = ~neighbours.BinarySearch(row);
        neighbours[own..].CopyTo(columns[(own + 1)..]);
        columns[own] = row;
        for (int k = 0; k <= neighbours.Length; k++)
        {
            entries[k] = Precision[row, columns[k]];
        }

        return neighbours.Length + 1;
    }

    /// <summary>A sparse state may be restored without S. That is computed only if the chain goes on, so call this before S is read.</summary>
    public void Resume()
    {
        if (lacksCovariance)
        {
            Matrices.Refresh();
            lacksCovariance = false;
        }
    }

    public void Transfer(Archive archive)
    {
        if (isSparse)
        {
            Odds.Transfer(archive);
            ListedEdges.Transfer(this, archive);
            lacksCovariance =
                Size <= LargestWithSavedCovariance
                    ? !Matrices.TransferCovariance(archive)
                    : lacksCovariance || archive.IsRestoring;
        }
        else
        {
            Graph.Transfer(archive);
            Odds.Transfer(archive);
            Matrices.Transfer(archive);
            Sizes.Transfer(archive, Graph.Has);
        }

        archive.Field("scale_roots", Roots);
    }
}
