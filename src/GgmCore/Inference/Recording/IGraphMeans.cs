using GgmCore.Exchange;

namespace GgmCore.Inference.Recording;

/// <summary>A graph's posterior means over all chains, in dense or sparse storage.</summary>
internal interface IGraphMeans
{
    EdgeTable Edges { get; }

    double[] PrecisionDiagonal { get; }

    /// <summary>Every chain's tallies.</summary>
    IEnumerable<(string Move, long Proposed, long Accepted)> Moves => [];

    /// <summary>Adds the results, and returns the lines to print.</summary>
    IEnumerable<string> ReportBlocks(Results results) => [];

    /// <summary>Adds `edge_prob` and the other matrices. Returns the bytes that have become garbage.</summary>
    double ReportMatrices(Results results);
}
