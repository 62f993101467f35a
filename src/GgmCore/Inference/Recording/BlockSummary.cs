using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>The part `blocks` of a graph result.</summary>
public static class BlockSummary
{
    private const int BlocksShown = 8,
        MembersShown = 12;

    private const double SureTogether = 0.9;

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
        results.Add(
            $"{group}blocks.density",
            prior.Densities(blocks.BlockOf, edges.Prob).ToValue(),
            blocks.Names,
            blocks.Names
        );
        results.Add($"{group}stored.blocks", Value.Texts(blocks.Membership));
        if (prior.Given is null && FindArbitrarySplit(blocks, together, edges, chains.Length) is Finding split)
        {
            results.Add(split with { Group = group });
        }

        return Describe(blocks, names, isLearned: prior.Given is null);
    }

    /// <summary>
    /// A complete graph of weak edges is mimicked by two halves that are joined only to each other. Any halves will do,
    /// so chains differ on them, where they would agree on true ones.
    /// </summary>
    private static Finding? FindArbitrarySplit(Partition blocks, Matrix together, EdgeTable edges, int chains)
    {
        ILookup<bool, (int First, int Second)> pairs = Pairs
            .All(edges.Names.Length)
            .ToLookup(at => blocks.BlockOf[at.First] == blocks.BlockOf[at.Second]);
        double Density(bool within) => pairs[within].Average(at => edges.Prob[Pairs.Index(at.First, at.Second)]);
        if (
            pairs.Count < 2
            || Density(within: true) >= Density(within: false)
            || (chains > 1 && pairs[true].Average(at => together[at.First, at.Second]) >= SureTogether)
        )
        {
            return null;
        }

        const string Advice = "A longer run will not settle the blocks: use the default `edge_prior` instead.";
        return new Finding(
            "arbitrary_blocks",
            edges.Names,
            "The learned blocks have more edges between them than within, and "
                + $"{(chains > 1 ? "the chains are unsure of them" : "one chain cannot confirm them")}. That happens when "
                + "all variables are weakly linked, as by one common factor: any split then mimics the complete graph. "
                + $"Do not read the blocks as communities, or trust the edges. {Advice}"
        )
        {
            MixingAdvice = Advice,
        };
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
