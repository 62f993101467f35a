using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>One chain's graph and K under the adaptive prior.</summary>
internal sealed class AdaptivePrecision : ITablePrecision
{
    private readonly AdaptiveModel model;
    private readonly Matrix scatter;
    private readonly RandomStream random;
    private readonly AdaptiveSampler sampler;

    /// <summary>The two matrices are those of the <see cref="AdaptiveTarget"/>.</summary>
    public AdaptivePrecision(AdaptiveModel model, Matrix scatter, Matrix? explained, RandomStream random)
    {
        (this.model, this.scatter, this.random) = (model, scatter, random);
        Target = new AdaptiveTarget(scatter, explained);
        sampler = new AdaptiveSampler(model.Prior, Target, isSparse: model.Spec.IsSparse);
    }

    public IDenseGraphState State => sampler;

    public Graph Graph => sampler.Graph;

    public Matrix Precision => sampler.Precision;

    public Matrix Covariance => sampler.Covariance;

    public AdaptiveTarget Target { get; }

    /// <summary>The scales move with K, so only the ridge notices.</summary>
    public (double Shape, double Rate) PriorOfScale
    {
        get
        {
            double trace = 0;
            for (int i = 0; i < model.Size; i++)
            {
                trace += sampler.PrecisionAt(i, i);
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
        return new(0, AdaptivePrior.Ridge * sampler.PrecisionAt(column, column), 0)
        {
            Range = (logRoot - most, logRoot - least),
        };
    }

    public void Stretch(Span<double> stretches) => sampler.Rescale(SpanKernels.Invert(stretches));

    public void RedrawScales(Span<double> factors, CancellationToken cancellation) =>
        sampler.RedrawScales(factors, random);

    public void RedrawRows(RowChain rows, CancellationToken cancellation)
    {
        RedrawScatter(rows, cancellation);
        Target.Read(model.Rows.Source.Df);
    }

    /// <summary>False if the scatter is known, and so shared with the other chains.</summary>
    public bool RedrawScatter(RowChain rows, CancellationToken cancellation)
    {
        if (scatter == model.Rows.Source.KnownScatter)
        {
            return false;
        }

        sampler.State.Resume();
        rows.Redraw(scatter, cancellation);
        return true;
    }

    public void Update(CancellationToken cancellation) => sampler.Update(random, cancellation);

    public void Transfer(Archive archive) => sampler.Transfer(archive);
}
