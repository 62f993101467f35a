using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>Redraws the variables' blocks given the graph, with the densities integrated out.</summary>
internal sealed class BlockMoves(BlockEdgePrior prior, BlockTally tally)
{
    private readonly double[] weights = new double[prior.MostBlocks + 1];
    private readonly int[] members = new int[prior.Size],
        sides = new int[prior.Size];

    public void RedrawEach(Graph graph, RandomStream random)
    {
        for (int node = 0; node < prior.Size; node++)
        {
            tally.Remove(graph, node);
            int empty = tally.FirstEmpty;
            Span<double> odds = weights.AsSpan(0, Math.Max(tally.End, empty + 1));
            for (int block = 0; block < odds.Length; block++)
            {
                odds[block] =
                    tally.SizeOf(block) > 0 ? tally.Gain(block) + prior.LogWeight(tally.Used)
                    : block == empty ? tally.Gain(block) + prior.LogWeight(tally.Used + 1)
                    : double.NegativeInfinity;
            }

            tally.Place(node, Choose(odds, random));
        }
    }

    /// <summary>
    /// Single moves seldom found a block, since its first members gain nothing. This picks two nodes, and proposes to split
    /// their block between them by sequential allocation, or to merge their two blocks.
    /// </summary>
    public void SplitOrMerge(Graph graph, RandomStream random)
    {
        int first = random.Next(prior.Size),
            second = (first + 1 + random.Next(prior.Size - 1)) % prior.Size;
        int home = tally.BlockOf[first];
        bool splits = home == tally.BlockOf[second];
        int away = splits ? tally.FirstEmpty : tally.BlockOf[second],
            usedIfMerged = tally.Used - (splits ? 0 : 1);
        Span<int> nodes = Gather(first, second, random);
        sides[1] = away;

        double merged = prior.LogWeight(usedIfMerged) + PlaceTogether(graph, nodes, home);
        double split = prior.LogWeight(usedIfMerged + 1) + Allocate(graph, nodes, splits ? random : null);
        bool accepted = -random.Exponential() < (splits ? split - merged : merged - split);
        if (accepted != splits)
        {
            PlaceTogether(graph, nodes, home);
        }
    }

    /// <summary>Turns log odds into one draw.</summary>
    private static int Choose(Span<double> odds, RandomStream random)
    {
        double largest = double.NegativeInfinity,
            total = 0;
        foreach (double each in odds)
        {
            largest = Math.Max(largest, each);
        }

        foreach (ref double each in odds)
        {
            each = total += Math.Exp(each - largest);
        }

        double pick = random.Uniform() * total;
        int chosen = 0;
        while (odds[chosen] < pick)
        {
            chosen++;
        }

        return chosen;
    }

    /// <summary>The two nodes, then the rest of their blocks in a random order. Their blocks go into the sides.</summary>
    private Span<int> Gather(int first, int second, RandomStream random)
    {
        int[] blockOf = tally.BlockOf;
        (members[0], members[1]) = (first, second);
        int count = 2;
        for (int node = 0; node < blockOf.Length; node++)
        {
            if (
                node != first
                && node != second
                && (blockOf[node] == blockOf[first] || blockOf[node] == blockOf[second])
            )
            {
                members[count++] = node;
            }
        }

        random.Shuffle(members.AsSpan(2..count));
        for (int k = 0; k < count; k++)
        {
            sides[k] = blockOf[members[k]];
        }

        return members.AsSpan(0, count);
    }

    private double PlaceTogether(Graph graph, ReadOnlySpan<int> nodes, int block)
    {
        RemoveAll(graph, nodes);
        double score = 0;
        foreach (int node in nodes)
        {
            tally.Look(graph, node);
            score += tally.Gain(block);
            tally.Place(node, block);
        }

        return score;
    }

    /// <summary>
    /// Places each node on a side, drawn by its gain or, without a stream, as it was. It returns the split's log probability
    /// less that of proposing it, which is the sum of the logarithms of each step's total odds.
    /// </summary>
    private double Allocate(Graph graph, ReadOnlySpan<int> nodes, RandomStream? random)
    {
        RemoveAll(graph, nodes);
        double score = 0;
        for (int k = 0; k < nodes.Length; k++)
        {
            tally.Look(graph, nodes[k]);
            if (k < 2)
            {
                score += tally.Gain(sides[k]);
            }
            else
            {
                (double home, double away) = (tally.Gain(sides[0]), tally.Gain(sides[1]));
                double total = Math.Max(home, away) + Math.Log(1 + Math.Exp(-Math.Abs(home - away)));
                score += total;
                sides[k] = random is null ? sides[k] : sides[-random.Exponential() < home - total ? 0 : 1];
            }

            tally.Place(nodes[k], sides[k]);
        }

        return score;
    }

    private void RemoveAll(Graph graph, ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            tally.Remove(graph, node);
        }
    }
}
