using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// One chain's prior odds of the free edges. A sampler may redraw the densities and take the edges as independent, or
/// integrate the densities out. After a move of the second kind, a move of the first must begin with a redraw.
/// </summary>
public interface IEdgeOdds
{
    /// <summary>Whether <see cref="PairLogOdds"/> changes with a redraw.</summary>
    bool RedrawsPairs { get; }

    /// <summary>The part of the log odds that all pairs have, given the densities.</summary>
    double SharedLogOdds { get; }

    /// <summary>What each of its two nodes adds to a pair's log odds. Empty if they add nothing.</summary>
    ReadOnlySpan<double> NodeLogOdds => [];

    /// <summary>The rest of a pair's log odds, given the densities.</summary>
    double PairLogOdds(int i, int j);

    /// <summary>All three parts.</summary>
    double LogOdds(int i, int j) =>
        SharedLogOdds + PairLogOdds(i, j) + (NodeLogOdds is [_, ..] nodes ? nodes[i] + nodes[j] : 0);

    /// <summary>A pair's log odds given all other pairs, with the densities integrated out.</summary>
    double LogOddsGivenOthers(Graph graph, int i, int j);

    /// <summary>Redraws, given the graph, whatever else the prior learns besides densities.</summary>
    void RedrawStructure(Graph graph, RandomStream random) { }

    void RedrawDensities(Graph graph, RandomStream random);

    /// <summary>Adds each pair's expected prior probability, for a prior that learns them pair by pair.</summary>
    void AddDensities(Graph graph, Span<double> sums) { }

    /// <summary>Densities need no saving if they are drawn afresh before each use.</summary>
    void Transfer(Archive archive) { }
}
