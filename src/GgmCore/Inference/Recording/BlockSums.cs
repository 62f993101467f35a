using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>In how many of one chain's sweeps each pair shared a learned block, and its densities in them.</summary>
public sealed class BlockSums(BlockOdds odds)
{
    private int densitySweeps;

    /// <summary>In the order of <see cref="Pairs"/>.</summary>
    public int[] Together { get; } = new int[Pairs.Count(odds.BlockOf.Length)];

    public double[] Densities { get; } = new double[Pairs.Count(odds.BlockOf.Length)];

    /// <summary>Fewer than all in a fit whose first sweeps were made by a release that did not sum the densities.</summary>
    public int DensitySweeps => densitySweeps;

    public void Add(Graph graph)
    {
        odds.AddDensities(graph, Densities);
        densitySweeps++;
        ReadOnlySpan<int> blockOf = odds.BlockOf;
        for (int j = 1, pair = 0; j < blockOf.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                Together[pair++] += blockOf[i] == blockOf[j] ? 1 : 0;
            }
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Field("together", Together);
        if (!archive.IsRestoring || archive.Holds("densities"))
        {
            archive.Field("densities", Densities);
            archive.Field("density_sweeps", ref densitySweeps);
        }
    }
}
