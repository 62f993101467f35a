using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>One chain's blocks and densities.</summary>
public sealed class BlockOdds : IEdgeOdds
{
    private readonly BlockEdgePrior prior;
    private readonly BlockTally tally;
    private readonly BlockMoves? moves;
    private readonly Matrix logOdds;

    internal BlockOdds(BlockEdgePrior prior)
    {
        this.prior = prior;
        tally = new BlockTally(prior);
        moves = prior.Given is null && prior.Size > 1 ? new BlockMoves(prior, tally) : null;
        logOdds = new Matrix(prior.MostBlocks + 1);
    }

    /// <summary>The numbers of learned blocks mean nothing but who shares one.</summary>
    public ReadOnlySpan<int> BlockOf => tally.BlockOf;

    public bool RedrawsPairs => true;

    public double SharedLogOdds => 0;

    public double PairLogOdds(int i, int j) => logOdds[BlockOf[i], BlockOf[j]];

    public double LogOddsGivenOthers(Graph graph, int i, int j)
    {
        tally.Count(graph);
        (int first, int second) = (BlockOf[i], BlockOf[j]);
        return prior
            .Density.Given(tally.Edges(first, second) - (graph.Has(i, j) ? 1 : 0), tally.PairsOf(first, second) - 1)
            .LogOdds;
    }

    public void AddDensities(Graph graph, Span<double> sums)
    {
        tally.Count(graph);
        for (int j = 1, pair = 0; j < prior.Size; j++)
        {
            for (int i = 0; i < j; i++)
            {
                (int first, int second) = (BlockOf[i], BlockOf[j]);
                sums[pair++] += prior.Density.Given(tally.Edges(first, second), tally.PairsOf(first, second)).Mean;
            }
        }
    }

    public void RedrawStructure(Graph graph, RandomStream random)
    {
        if (moves is not null)
        {
            tally.Count(graph);
            moves.SplitOrMerge(graph, random);
            moves.RedrawEach(graph, random);
        }
    }

    public void RedrawDensities(Graph graph, RandomStream random)
    {
        tally.Count(graph);
        for (int first = 0; first < tally.End; first++)
        {
            for (int second = 0; second <= first; second++)
            {
                if (tally.PairsOf(first, second) is > 0 and int pairs)
                {
                    BetaDensity law = prior.Density.Given(tally.Edges(first, second), pairs);
                    logOdds.SetSymmetric(first, second, law.DrawLogOdds(random));
                }
            }
        }
    }

    /// <summary>The densities are redrawn before each use.</summary>
    public void Transfer(Archive archive)
    {
        if (moves is null)
        {
            return;
        }

        archive.Field("blocks", tally.BlockOf);
        if (
            tally.BlockOf.Any(block => block < 0 || block > prior.MostBlocks)
            || tally.BlockOf.Distinct().Count() > prior.MostBlocks
        )
        {
            throw GgmException.Invalid("The saved state is damaged: `blocks` is impossible.");
        }
    }
}
