using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>The part `blocks` of a graph result.</summary>
public static class BlockSummary
{
    private const int BlocksShown = 8,
        MembersShown = 12;

    /// <summary>Each variable's block, or null unless there are several.</summary>
    public static string[]? Load(Inputs stored, string group, int size) =>
        stored.Texts($"{group}stored.blocks") is string[] labels
        && labels.Length == size
        && labels.Distinct().Skip(1).Any()
            ? labels
            : null;

    /// <summary>Adds the results, and returns the lines to print.</summary>
    internal static IEnumerable<string> Report(
        Results results,
        GraphQuantity quantity,
        EdgeTable edges,
        GraphRecorder[] chains
    )
    {
        if (quantity.Blocks is not BlockEdgePrior prior)
        {
            return [];
        }

        (string group, string[] names) = (quantity.Group, edges.Names);
        double sweeps = chains.Sum(chain => (double)chain.Sweeps);
        Matrix together = Matrix.Of(names.Length, names.Length, (i, j) => prior.Given is Partition given
                ? (given.BlockOf[i] == given.BlockOf[j] ? 1 : 0)
            : i == j ? 1
            : chains.Sum(chain => (double)chain.Blocks!.Together[Pairs.Index(i, j)]) / sweeps);
        Partition blocks = prior.Given ?? Partition.Consensus(together);
        results.Add($"{group}blocks.membership", Value.Texts(blocks.Membership), names);
        results.Add($"{group}blocks.together", together.ToValue(), names, names);
        results.Add($"{group}blocks.density", Densities(prior, blocks, edges).ToValue(), blocks.Names, blocks.Names);
        results.Add($"{group}stored.blocks", Value.Texts(blocks.Membership));
        return Describe(blocks, names, isLearned: prior.Given is null);
    }

    /// <summary>A density's conditional mean is linear in the edges, so their probabilities give its posterior mean.</summary>
    private static Matrix Densities(BlockEdgePrior prior, Partition blocks, EdgeTable edges)
    {
        int count = blocks.Names.Length;
        Matrix expected = new(count),
            pairs = new(count);
        foreach ((int pair, (int i, int j)) in Pairs.All(edges.Names.Length).Index())
        {
            (int first, int second) = (blocks.BlockOf[i], blocks.BlockOf[j]);
            expected.SetSymmetric(first, second, expected[first, second] + edges.Prob[pair]);
            pairs.SetSymmetric(first, second, pairs[first, second] + 1);
        }

        return Matrix.Of(count, count, (first, second) =>
            pairs[first, second] == 0
                ? double.NaN
                : (prior.Density.A + expected[first, second])
                    / (prior.Density.A + prior.Density.B + pairs[first, second])
        );
    }

    private static IEnumerable<string> Describe(Partition blocks, string[] names, bool isLearned)
    {
        string count = Wording.Count(blocks.Names.Length, "block");
        if (!isLearned || blocks.Names.Length == 1)
        {
            return
            [
                isLearned
                    ? "The edges show no blocks: the best partition has only one."
                    : $"The prior has {count}, as given.",
            ];
        }

        IEnumerable<string> lines = blocks
            .Names.Take(BlocksShown)
            .Select(
                (label, block) =>
                    $"  {label}: {Wording.Few([.. names.Where((_, i) => blocks.BlockOf[i] == block)], MembersShown)}"
            );
        return [$"The best partition has {count} (`blocks` has the co-clustering probabilities):", .. lines];
    }
}
