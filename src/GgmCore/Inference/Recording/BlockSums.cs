using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>In how many of one chain's sweeps each pair shared a learned block.</summary>
public sealed class BlockSums(BlockOdds odds)
{
    /// <summary>In the order of <see cref="Pairs"/>.</summary>
    public int[] Together { get; } = new int[Pairs.Count(odds.BlockOf.Length)];

    public void Add()
    {
        ReadOnlySpan<int> blockOf = odds.BlockOf;
        for (int j = 1, pair = 0; j < blockOf.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                Together[pair++] += blockOf[i] == blockOf[j] ? 1 : 0;
            }
        }
    }

    public void Transfer(Archive archive) => archive.Field("together", Together);
}
