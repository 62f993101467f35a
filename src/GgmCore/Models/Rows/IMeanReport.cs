using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;

namespace GgmCore.Models.Rows;

/// <summary>What a fit records and reports of the rows' mean.</summary>
internal interface IMeanReport
{
    /// <summary>Null if the mean is not drawn.</summary>
    VectorQuantity? Quantity { get; }

    /// <summary>Writes the quantity, in the data's units.</summary>
    void Read(RowMean mean, IRowPrecision precision, Span<double> values);

    /// <summary>Adds its results, and returns the lines to print.</summary>
    IEnumerable<string> Report(Posterior posterior, Results results);
}
