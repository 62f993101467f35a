namespace GgmCore.Graphs.Priors;

/// <summary>The blocks' sizes and the edges between them, over the nodes that have a block. Some blocks are empty.</summary>
internal sealed class BlockTally(BlockEdgePrior prior)
{
    private const int Unplaced = -1;

    /// <summary>One more than can be used, so that there is always an empty one.</summary>
    private readonly int slots = prior.MostBlocks + 1;
    private readonly int[] sizes = new int[prior.MostBlocks + 1],
        links = new int[prior.MostBlocks + 1],
        edges = new int[(prior.MostBlocks + 1) * (prior.MostBlocks + 1)],
        neighbours = new int[prior.Size];

    public int[] BlockOf { get; } = prior.Given is null ? new int[prior.Size] : [.. prior.Given.BlockOf];

    public int Used { get; private set; }

    public int FirstEmpty => Array.IndexOf(sizes, 0);

    /// <summary>The blocks from here on are empty.</summary>
    public int End { get; private set; }

    public int SizeOf(int block) => sizes[block];

    public int Edges(int first, int second) => edges[(first * slots) + second];

    public int PairsOf(int first, int second) =>
        first == second ? Numerics.Pairs.Count(sizes[first]) : sizes[first] * sizes[second];

    public void Count(Graph graph)
    {
        Array.Clear(sizes);
        Array.Clear(edges);
        (Used, End) = (0, 0);
        for (int node = 0; node < BlockOf.Length; node++)
        {
            Look(graph, node, before: node);
            Place(node, BlockOf[node]);
        }
    }

    /// <summary>Counts a node's edges to each block, for <see cref="Gain"/> and <see cref="Place"/>.</summary>
    public void Look(Graph graph, int node, int before = int.MaxValue)
    {
        Array.Clear(links);
        foreach (int other in graph.Neighbours(node, neighbours))
        {
            if (other < before && BlockOf[other] != Unplaced)
            {
                links[BlockOf[other]]++;
            }
        }
    }

    /// <summary>It also looks at the node.</summary>
    public void Remove(Graph graph, int node)
    {
        Look(graph, node);
        Change(BlockOf[node], -1);
        BlockOf[node] = Unplaced;
    }

    public void Place(int node, int block)
    {
        Change(block, 1);
        BlockOf[node] = block;
        End = Math.Max(End, block + 1);
    }

    /// <summary>What the node adds to the log probability in this block, apart from the weight of the number of blocks.</summary>
    public double Gain(int block)
    {
        double gain = Math.Log(sizes[block] + 1);
        for (int other = 0; other < End; other++)
        {
            if (sizes[other] > 0)
            {
                (int among, int pairs) = (Edges(block, other), PairsOf(block, other));
                gain += prior.LogMarginal(among + links[other], pairs + sizes[other]) - prior.LogMarginal(among, pairs);
            }
        }

        return gain;
    }

    private void Change(int block, int sign)
    {
        Used -= sizes[block] > 0 ? 1 : 0;
        sizes[block] += sign;
        Used += sizes[block] > 0 ? 1 : 0;
        for (int other = 0; other < End; other++)
        {
            edges[(other * slots) + block] = edges[(block * slots) + other] += sign * links[other];
        }
    }
}
