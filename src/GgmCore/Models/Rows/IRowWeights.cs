using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>A law for the rows' weights, shared by all chains. Row r has the precision w_r K.</summary>
internal interface IWeightLaw
{
    IEnumerable<VectorQuantity> Quantities { get; }

    double ChainBytes { get; }

    IRowWeights Start(RandomStream random);

    /// <summary>Adds its results, and returns the lines to print.</summary>
    IEnumerable<string> Report(Posterior posterior, Results results);
}

/// <summary>One chain's weights.</summary>
internal interface IRowWeights
{
    /// <summary>One for each of the law's quantities.</summary>
    IEnumerable<Recorder> Recorders { get; }

    double[] Values { get; }

    /// <summary>Takes a row's squared Mahalanobis distance from its mean, over this many observed cells.</summary>
    void Measure(int row, double squaredDistance, int observed);

    /// <summary>Draws the weights given the distances. It may trade scale with K.</summary>
    void Redraw(IRowPrecision precision);

    void Transfer(Archive archive);
}
