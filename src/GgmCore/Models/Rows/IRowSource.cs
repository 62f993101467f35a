using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>What the data tell of one group's normal rows, in the chain's units. All chains share it.</summary>
internal interface IRowSource
{
    /// <summary>The degrees of freedom of the rows' scatter.</summary>
    double Df { get; }

    /// <summary>Whether the scatter is known, so that a chain reads it only once.</summary>
    bool IsFixed { get; }

    /// <summary>That scatter, which chains may share but not change. Null if it is not known.</summary>
    Matrix? KnownScatter => null;

    /// <summary>For each column, the share of what its complete values would tell that the data reveal.</summary>
    IEnumerable<double> RevealedShares { get; }

    /// <summary>How many updates of K cost little beside one redraw of the rows.</summary>
    int UpdatesPerRedraw { get; }

    IEnumerable<VectorQuantity> Quantities { get; }

    double ChainBytes { get; }

    /// <summary>What follows the count of rows in the print.</summary>
    string Description { get; }

    /// <summary>Only rows that are kept one by one, as numbers, can have weights.</summary>
    IRowState Start(IRowWeights? weights, RandomStream random);

    void Report(Posterior posterior, Results results);
}

/// <summary>What one chain has drawn of the rows.</summary>
internal interface IRowState
{
    /// <summary>One for each of the source's quantities.</summary>
    IEnumerable<Recorder> Recorders { get; }

    /// <summary>Null if the rows need no coefficients.</summary>
    IMeanCoefficients? Mean { get; }

    /// <summary>Redraws what is unknown of the rows, and writes both triangles of their scatter.</summary>
    void Redraw(IRowPrecision precision, Matrix scatter, CancellationToken cancellation);

    void Transfer(Archive archive);
}
