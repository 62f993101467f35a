using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Recording;
using GgmCore.Models.Hidden;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>
/// One chain's hidden factors, and the graph and K of what they leave. The rows see only their own covariance, L'L + K^-1, so
/// their missing cells, latent values, weights and means are drawn with the scores integrated out.
/// </summary>
internal sealed class HiddenPrecision : ITablePrecision
{
    private readonly AdaptiveModel model;
    private readonly HiddenReport report;
    private readonly AdaptivePrecision residual;
    private readonly HiddenFactors factors;
    private (Matrix Precision, Matrix Covariance)? ofRows;

    /// <summary>Complete Gaussian rows never ask for the two matrices, so they are made and computed on demand.</summary>
    private bool isCurrent;

    public HiddenPrecision(AdaptiveModel model, HiddenReport report, RandomStream random)
    {
        (this.model, this.report, double df) = (model, report, model.Rows.Source.Df);
        factors = new(model.KnownRoot ?? new ScatterRoot(new Matrix(model.Size), df), report.Most, df, random);
        residual = new(model, factors.Root.Scatter, factors.Explained, random);
    }

    public IDenseGraphState State => residual.State;

    public Graph Graph => field ??= Graph.Of(model.Size, (_, _) => true);

    public Matrix Precision => Current().Precision;

    public Matrix Covariance => Current().Covariance;

    public (double Shape, double Rate) PriorOfScale => residual.PriorOfScale;

    public (double Least, double Most) ScaleLimits => residual.ScaleLimits;

    public IEnumerable<Recorder> Recorders(RowChain rows) =>
        [.. residual.Recorders(rows), .. report.Recorders(factors, residual.Covariance, rows.ReadFactors)];

    /// <summary>The loadings' prior is in the units of K, so they follow it at no cost.</summary>
    public void Multiply(double factor)
    {
        residual.Multiply(factor);
        for (int j = 0; j < model.Size; j++)
        {
            Kernels.Scale(factors.Loadings.Row(j), 1 / Math.Sqrt(factor));
        }

        isCurrent = false;
    }

    public ColumnScalePrior PriorOfColumn(int column, ReadOnlySpan<double> stretches) =>
        residual.PriorOfColumn(column, stretches);

    public void Stretch(Span<double> stretches)
    {
        for (int j = 0; j < model.Size; j++)
        {
            Kernels.Scale(factors.Loadings.Row(j), stretches[j]);
        }

        residual.Stretch(stretches);
        isCurrent = false;
    }

    public void RedrawCommonLoadings(ReadOnlySpan<double> direction)
    {
        factors.RedrawAlong(direction, residual.Precision);
        isCurrent = false;
    }

    public void RedrawScales(Span<double> growth, CancellationToken cancellation)
    {
        residual.RedrawScales(growth, cancellation);
        for (int j = 0; j < model.Size; j++)
        {
            Kernels.Scale(factors.Loadings.Row(j), 1 / growth[j]);
        }

        isCurrent = false;
    }

    public void RedrawRows(RowChain rows, CancellationToken cancellation)
    {
        if (residual.RedrawScatter(rows, cancellation))
        {
            factors.Root.Factor();
        }
    }

    public void Update(CancellationToken cancellation)
    {
        factors.RedrawScores(residual.EdgeSampler.State);
        residual.Target.Read(model.Rows.Source.Df);
        residual.Update(cancellation);
        factors.RedrawLoadings(residual.EdgeSampler.State, residual.Covariance);
        isCurrent = false;
    }

    public void Transfer(Archive archive)
    {
        residual.Transfer(archive);
        factors.Transfer(archive.Group("hidden"));
        isCurrent = false;
    }

    private (Matrix Precision, Matrix Covariance) Current()
    {
        (Matrix precision, Matrix covariance) = ofRows ??= (new(model.Size), new(model.Size));
        if (!isCurrent)
        {
            factors.Law.WritePrecision(residual.Precision, precision);
            factors.Law.WriteCovariance(residual.Covariance, covariance);
            isCurrent = true;
        }

        return (precision, covariance);
    }
}
