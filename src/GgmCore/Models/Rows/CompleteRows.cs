using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>Rows of which nothing is left to draw. Only their scatter is kept.</summary>
internal sealed class CompleteRows(Matrix known, double df, bool isWeighted = false, IRowWeights? weights = null)
    : IRowSource,
        IRowState
{
    public double Df => df;

    public bool IsFixed => !isWeighted;

    public Matrix? KnownScatter => IsFixed ? known : null;

    public IEnumerable<double> RevealedShares => [];

    public int UpdatesPerRedraw => 1;

    public IEnumerable<VectorQuantity> Quantities => [];

    public double ChainBytes => 0;

    public string Description => "";

    public IEnumerable<Recorder> Recorders => [];

    public IMeanCoefficients? Mean => null;

    /// <summary>No rows at all, which leaves the prior. A law of weights then still has its own parameter to draw.</summary>
    public static CompleteRows None(int size, bool isWeighted = false) => new(new Matrix(size), 0, isWeighted);

    public IRowState Start(IRowWeights? weights, RandomStream random) =>
        new CompleteRows(known, df, isWeighted, weights);

    public void Report(Posterior posterior, Results results) { }

    public void Redraw(IRowPrecision precision, Matrix scatter, CancellationToken cancellation)
    {
        weights?.Redraw(precision);
        scatter.CopyFrom(known);
    }

    public void Transfer(Archive archive) { }
}
