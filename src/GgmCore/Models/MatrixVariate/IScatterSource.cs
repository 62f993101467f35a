using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

internal enum Side
{
    Row,
    Column,
}

/// <summary>Gives the scatter of one side of some replicates, given the other side's precision.</summary>
internal interface IScatterSource
{
    /// <summary>Adds the sum of X K_C X' for the rows, or of X' K_R X for the columns, to the lower triangle.</summary>
    void AddScatter(Side side, IPrecisionSampler other, ScatterWorkspace workspace, CancellationToken cancellation);
}

/// <summary>One chain's scatter of one side, and the room to build it in.</summary>
internal sealed class ScatterWorkspace(int size, int otherSize)
{
    public Matrix Sums { get; } = new(size);

    public Matrix Product { get; } = new(otherSize, size);

    public Matrix Packed { get; } = new(1, Pairs.Count(size + 1));

    /// <summary>The entries of the other side's precision that are not zero: line k runs from Starts[k] to Starts[k + 1].</summary>
    public int[] Starts { get; } = new int[otherSize + 1];

    public int[] Indices { get; } = new int[otherSize * otherSize];

    public double[] Weights { get; } = new double[otherSize * otherSize];
}
