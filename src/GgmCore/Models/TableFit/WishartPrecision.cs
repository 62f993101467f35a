using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>One chain's graph and K. Given the graph, K is W_G(df + the scatter's df, D + the scatter).</summary>
internal sealed class WishartPrecision : ITablePrecision
{
    private readonly RandomStream random;
    private readonly GraphPrior prior;
    private readonly LearnedDf? learned;
    private readonly WishartTarget target;
    private readonly VectorQuantity? dfQuantity;
    private readonly double scatterDf;
    private readonly double[] sumsOfSquares;

    public WishartPrecision(WishartModel model, RandomStream random)
    {
        (this.random, dfQuantity) = (random, model.Df);
        learned = model.DfPrior is DfPrior range
            ? new LearnedDf(model.Prior, range, learnsScales: model.Rows.Factors is not null, random)
            : null;
        prior = learned?.Prior ?? model.Prior;
        Sampler = learned?.Sampler ?? model.Spec.Sampler.Create(prior);
        scatterDf = model.Rows.Source.Df;
        target = new WishartTarget(prior.Df + scatterDf, new Matrix(prior.Size));
        sumsOfSquares = new double[prior.Size];
    }

    public IPrecisionSampler Sampler { get; }

    public IDenseGraphState State => Sampler;

    public Graph Graph => Sampler.Graph;

    public Matrix Precision => Sampler.Precision;

    public Matrix Covariance => Sampler.Covariance;

    /// <summary>A learned D would pin the scale of K. It moves against it instead, which leaves the prior as it is.</summary>
    public (double Shape, double Rate) PriorOfScale =>
        LearnsScales ? (0, 0) : (prior.ShapeOfScale(Graph), prior.TraceWith(Precision) / 2);

    public (double Least, double Most) ScaleLimits =>
        LearnsScales ? learned!.ScaleLimits : (0, double.PositiveInfinity);

    private bool LearnsScales => learned is { LearnsScales: true };

    public IEnumerable<Recorder> Recorders(RowChain rows) =>
        dfQuantity is null ? [] : [new VectorRecorder(dfQuantity, values => values[0] = prior.Df)];

    public void Multiply(double factor)
    {
        Sampler.Multiply(factor);
        if (LearnsScales)
        {
            learned!.MultiplyScales(1 / factor);
        }
    }

    public ColumnScalePrior PriorOfColumn(int column, ReadOnlySpan<double> stretches)
    {
        double linear = 0;
        for (int i = 0; i < stretches.Length; i++)
        {
            linear += i == column ? 0 : Precision[column, i] * prior.InverseScale[column, i] / stretches[i];
        }

        return new(
            prior.Df + Graph.Degree(column),
            Precision[column, column] * prior.InverseScale[column, column],
            linear
        );
    }

    public void Stretch(Span<double> stretches)
    {
        Precision.Rescale(SpanKernels.Invert(stretches));

        Sampler.Refresh();
    }

    public void RedrawScales(Span<double> factors, CancellationToken cancellation)
    {
        learned?.Redraw(cancellation);
        for (int column = 0; column < factors.Length; column++)
        {
            factors[column] = ScaleMove.Run(prior, Sampler, column, random);
        }

        Sampler.Refresh();
    }

    public void RedrawRows(RowChain rows, CancellationToken cancellation)
    {
        rows.Redraw(target.InverseScale, cancellation);
        for (int i = 0; i < prior.Size; i++)
        {
            sumsOfSquares[i] = target.InverseScale[i, i];
            Kernels.AddScaled(target.InverseScale.Row(i), 1, prior.InverseScale.Row(i));
        }
    }

    public void Update(CancellationToken cancellation)
    {
        target.Df = prior.Df + scatterDf;
        for (int i = 0; LearnsScales && i < prior.Size; i++)
        {
            target.InverseScale[i, i] = sumsOfSquares[i] + prior.InverseScale[i, i];
        }

        Sampler.Update(target, random, cancellation);
        if (LearnsScales)
        {
            learned!.Redraw(cancellation);
        }
    }

    public void Transfer(Archive archive)
    {
        Sampler.Transfer(archive);
        learned?.Transfer(archive.Group("learned"));
    }

    public bool TransferTarget(Archive archive) => target.InverseScale.TransferOptional(archive, "target");
}
