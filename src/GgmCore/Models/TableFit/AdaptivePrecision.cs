using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>One chain's graph and K under the adaptive prior.</summary>
internal sealed class AdaptivePrecision(AdaptiveModel model, RandomStream random) : ITablePrecision
{
    private readonly AdaptiveSampler sampler = new(model.Prior);
    private readonly WishartTarget target = new(model.Rows.Source.Df, new Matrix(model.Size));

    public IDenseGraphState State => sampler;

    public Graph Graph => sampler.Graph;

    public Matrix Precision => sampler.Precision;

    public Matrix Covariance => sampler.Covariance;

    /// <summary>Whoever writes it must call <see cref="AddRidge"/>.</summary>
    public Matrix Scatter => target.InverseScale;

    /// <summary>The scales move with K, so only the ridge notices.</summary>
    public (double Shape, double Rate) PriorOfScale
    {
        get
        {
            double trace = 0;
            for (int i = 0; i < Precision.Rows; i++)
            {
                trace += Precision[i, i];
            }

            return (0, AdaptivePrior.Ridge * trace / 2);
        }
    }

    public (double Least, double Most) ScaleLimits => sampler.ScaleLimits;

    public AdaptiveSampler EdgeSampler => sampler;

    public IEnumerable<Recorder> Recorders(RowChain rows) => [model.Sizes.Recorder(sampler.State.Sizes)];

    public void Multiply(double factor) => sampler.Multiply(factor);

    public ColumnScalePrior PriorOfColumn(int column, ReadOnlySpan<double> stretches)
    {
        double logRoot = Math.Log(sampler.State.Roots[column]);
        (double least, double most) = AdaptiveState.LogRootRange;
        return new(0, AdaptivePrior.Ridge * Precision[column, column], 0) { Range = (logRoot - most, logRoot - least) };
    }

    public void Stretch(Span<double> stretches) => sampler.Rescale(SpanKernels.Invert(stretches));

    public void RedrawScales(Span<double> factors, CancellationToken cancellation) =>
        sampler.RedrawScales(factors, random);

    public void RedrawRows(RowChain rows, CancellationToken cancellation)
    {
        rows.Redraw(Scatter, cancellation);
        AddRidge();
    }

    public void AddRidge() => Scatter.AddToDiagonal(AdaptivePrior.Ridge);

    public void Update(CancellationToken cancellation) => sampler.Update(target, random, cancellation);

    public void Transfer(Archive archive) => sampler.Transfer(archive);
}
