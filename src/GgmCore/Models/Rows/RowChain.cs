using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>
/// One chain's state of a <see cref="RowModel"/>. A sweep calls <see cref="Redraw"/>, updates K given the scatter, and then
/// calls <see cref="DrawMean"/>.
/// </summary>
internal sealed class RowChain
{
    private readonly RowModel model;
    private readonly IRowPrecision precision;
    private readonly IRowWeights? weights;
    private readonly IRowState rows;

    public RowChain(RowModel model, IRowPrecision precision, RandomStream random)
    {
        this.model = model;
        this.precision = precision;
        weights = model.Weights?.Start(random);
        rows = model.Source.Start(weights, random);
    }

    /// <summary>In the order of the model's quantities.</summary>
    public IEnumerable<Recorder> Recorders =>
        [
            .. rows.Recorders,
            .. weights?.Recorders ?? [],
            .. model.Mean.Quantities.Select(quantity => new VectorRecorder(
                quantity,
                model.Mean.Reader(quantity, rows.Mean!, precision)
            )),
        ];

    public void Redraw(Matrix scatter, CancellationToken cancellation) => rows.Redraw(precision, scatter, cancellation);

    public void DrawMean()
    {
        if (model.Mean.Quantities.Length > 0)
        {
            rows.Mean!.Draw(precision.Precision);
        }
    }

    /// <summary>For a <see cref="GraphRecorder"/>. Without a scale, K is reported as the inverse of a correlation matrix.</summary>
    public void ReadFactors(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = model.Factors?[i] ?? Math.Sqrt(precision.Covariance[i, i]);
        }
    }

    public void Transfer(Archive archive)
    {
        rows.Transfer(archive);
        weights?.Transfer(archive);
    }
}
