using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Rows;

/// <summary>The result `edge_sizes` of the adaptive prior.</summary>
internal sealed class SizeReport(EdgeSizes sizes)
{
    public VectorQuantity Shares { get; } = VectorQuantity.WithoutDraws("size_shares", sizes.Values.Length);

    public Recorder Recorder(SizeMixture mixture) =>
        new VectorRecorder(Shares, values => mixture.Shares.CopyTo(values));

    /// <summary>Adds the result, and returns the line to print.</summary>
    public string Report(Posterior posterior, Results results)
    {
        double[] shares = posterior.Of(Shares).Mean;
        results.AddTable("edge_sizes", ("size", Value.Numbers(sizes.Values)), ("share", Value.Numbers(shares)));
        return $"Adaptive prior, for partial correlations from about {sizes.Smallest:F2} up: see `edge_sizes`.";
    }
}
