using System.Runtime.CompilerServices;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// The part of the prior log odds that differs between pairs, for the pairs of the visited node. It includes the factor
/// sqrt(D0_ii D0_jj) by which R under a diagonal inverse scale exceeds R under the identity.
/// </summary>
internal sealed class PairOdds
{
    private readonly Graph free;
    private readonly IEdgeOdds odds;
    private readonly double[] logScales;
    private readonly Matrix visited;

    /// <summary>Null if all free pairs have the same odds, as they usually do.</summary>
    private readonly Matrix? byPair;
    private readonly double ofAll;

    public PairOdds(Graph free, IEdgeOdds odds)
    {
        (this.free, this.odds) = (free, odds);
        logScales = new double[free.Size];
        visited = new Matrix(1, free.Size);
        if (!odds.RedrawsPairs && CommonValue() is double common)
        {
            ofAll = common;
        }
        else
        {
            byPair = new Matrix(free.Size);
            SetPairs();
        }
    }

    public ref double this[int other]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref visited[0, other];
    }

    public void SetScales(Matrix inverseScale)
    {
        for (int i = 0; i < logScales.Length; i++)
        {
            logScales[i] = Math.Log(inverseScale[i, i]) / 2;
        }
    }

    /// <summary>For odds that are redrawn.</summary>
    public void SetPairs()
    {
        for (int i = 0; i < free.Size; i++)
        {
            Crew.ThrowIfCancelled();
            for (int j = 0; j < i; j++)
            {
                byPair![i, j] = free.Has(i, j) ? odds.PairLogOdds(i, j) : 0;
            }
        }

        CrossProducts.Mirror(byPair!);
    }

    public void Visit(int node)
    {
        Span<double> row = visited.Row(0);
        ReadOnlySpan<double> ofNodes = odds.NodeLogOdds;
        row.Fill(ofAll + logScales[node] + (ofNodes.IsEmpty ? 0 : ofNodes[node]));
        Kernels.AddScaled(row, 1, logScales);
        Kernels.AddScaled(row[..ofNodes.Length], 1, ofNodes);
        if (byPair is not null)
        {
            Kernels.AddScaled(row, 1, byPair.Row(node));
        }
    }

    private double? CommonValue()
    {
        double? common = null;
        for (int i = 0; i < free.Size; i++)
        {
            Crew.ThrowIfCancelled();
            for (int j = 0; j < i; j++)
            {
                if (free.Has(i, j) && odds.PairLogOdds(i, j) is double each && each != (common ??= each))
                {
                    return null;
                }
            }
        }

        return common ?? 0;
    }
}
