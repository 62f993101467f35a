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

    /// <summary>The rest of a pair's log odds, given the densities.</summary>
    double PairLogOdds(int i, int j);

    /// <summary>A pair's log odds given all other pairs, with the densities integrated out.</summary>
    double LogOddsGivenOthers(Graph graph, int i, int j);

    /// <summary>Redraws, given the graph, whatever else the prior learns besides densities.</summary>
    void RedrawStructure(Graph graph, RandomStream random) { }

    void RedrawDensities(Graph graph, RandomStream random);

    /// <summary>Densities need no saving, since they are redrawn before each use.</summary>
    void Transfer(Archive archive) { }
}
