using GgmCore.Exchange;

namespace GgmCore.GWishart.Paper;

/// <summary>How many proposals of one kind were made and accepted.</summary>
public record struct Acceptance(long Proposed, long Accepted)
{
    /// <summary>NaN if nothing was proposed.</summary>
    public readonly double Rate => (double)Accepted / Proposed;

    public static Acceptance operator +(Acceptance first, Acceptance second) =>
        new(first.Proposed + second.Proposed, first.Accepted + second.Accepted);

    public static Acceptance Of(bool accepted) => new(1, accepted ? 1 : 0);

    /// <summary>Adds the table `acceptance` to a graph result, if its chains are the paper's.</summary>
    public static void Report(Results results, string group, ReversibleJumpSampler[] chains)
    {
        if (chains.Length > 0)
        {
            Acceptance graph = chains.Aggregate(default(Acceptance), (sum, chain) => sum + chain.GraphAcceptance);
            Acceptance entry = chains.Aggregate(default(Acceptance), (sum, chain) => sum + chain.EntryAcceptance);
            results.AddTable(
                $"{group}acceptance",
                ("move", Value.Texts(["graph", "precision"])),
                ("rate", Value.Numbers([graph.Rate, entry.Rate]))
            );
        }
    }
}
