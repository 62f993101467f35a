using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>One group's Fisher information, at an estimate that follows the chain during warm-up and is then held.</summary>
internal sealed class Information(GroupPrecision group, int index)
{
    /// <summary>The estimate averages about the last 20 sweeps.</summary>
    private const double NewShare = 0.05;

    /// <summary>The estimate of S = R^-1, and its own inverse.</summary>
    private readonly Matrix inverse = group.Inverse.Copy(),
        unit = group.Unit.Copy(),
        factor = new(group.Size);

    /// <summary>A variable's variance over its variance given the others.</summary>
    public double Inflation(int node) => inverse[node, node];

    public void Follow()
    {
        for (int i = 0; i < group.Size; i++)
        {
            Kernels.Scale(inverse.Row(i), 1 - NewShare);
            Kernels.AddScaled(inverse.Row(i), NewShare, group.Inverse.Row(i));
        }

        Cholesky.Invert(inverse, factor, unit);
    }

    /// <summary>Adds (n/2) tr(S dK S dK) for the block's coordinates, with K in the units of R, to an upper triangle.</summary>
    public void AddTo(Matrix mass, Block block)
    {
        ReadOnlySpan<Coordinate> all = block.Coordinates;
        ReadOnlySpan<int> nodes = block.Nodes;
        for (int x = 0; x < all.Length; x++)
        {
            if (!all[x].Moves(index))
            {
                continue;
            }

            (int i, int j) = (nodes[all[x].First], nodes[all[x].Second]);
            ReadOnlySpan<double> ofI = inverse.Row(i),
                ofJ = inverse.Row(j);
            Span<double> row = mass.Row(x);
            for (int y = x; y < all.Length; y++)
            {
                if (all[y].Moves(index))
                {
                    (int k, int l) = (nodes[all[y].First], nodes[all[y].Second]);
                    row[y] +=
                        group.Df * (i != j && k != l ? (ofI[k] * ofJ[l]) + (ofI[l] * ofJ[k]) : WithScale(i, j, k, l));
                }
            }
        }
    }

    public void Transfer(Archive archive)
    {
        inverse.TransferOptional(archive, "typical_inverse");
        unit.TransferOptional(archive, "typical_unit_precision");
    }

    private double WithScale(int i, int j, int k, int l) =>
        i != j ? (k == i || k == j ? inverse[i, j] : 0)
        : k != l ? (i == k || i == l ? inverse[k, l] : 0)
        : (i == k ? 1 : 0) + (unit[i, k] * inverse[i, k]);
}
