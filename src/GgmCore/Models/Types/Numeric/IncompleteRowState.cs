using System.Runtime.CompilerServices;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Numeric;

/// <summary>Draws the rows' weights given their observed cells, and then the missing cells.</summary>
internal sealed class IncompleteRowState : IRowState
{
    private readonly IncompleteRows rows;
    private readonly IRowWeights? weights;
    private readonly RandomStream random;
    private readonly GapFiller filler;
    private readonly double[] rowMean;
    private readonly Matrix residuals,
        pulls;

    /// <summary>The missing cells, in the data's units.</summary>
    private readonly double[] imputed;

    public IncompleteRowState(IncompleteRows rows, IRowWeights? weights, RandomStream random)
    {
        this.rows = rows;
        this.weights = weights;
        this.random = random;
        Mean = new RowMean(rows.Design, rows.Size, random);
        if (rows.Design.Levels == 1)
        {
            Mean.Moments.LevelWeights[0] = rows.Informative;
        }

        filler = new GapFiller(rows.Size);
        rowMean = new double[rows.Size];
        residuals = new Matrix(1, rows.Size);
        pulls = new Matrix(1, rows.Size);
        imputed = new double[rows.Missing.Count];
    }

    public RowMean Mean { get; }

    public IEnumerable<Recorder> Recorders =>
        rows.Quantities.Select(quantity => new VectorRecorder(quantity, values => imputed.CopyTo(values)));

    public void Redraw(IRowPrecision precision, Matrix scatter, CancellationToken cancellation)
    {
        if (weights is not null)
        {
            MeasureDistances(precision.Precision, weights, cancellation);
            weights.Redraw(precision);
        }

        Impute(precision.Precision, cancellation);
        Mean.Absorb(scatter);
    }

    public void Transfer(Archive archive)
    {
        Mean.TransferMoments(archive, withWeights: weights is not null || rows.Design.Levels > 1);
        Mean.TransferCoefficients(archive);
        archive.Field("imputed", imputed);
    }

    /// <summary>With the missing cells at their conditional mean, r'K r is the squared distance of the observed ones.</summary>
    private void MeasureDistances(Matrix precision, IRowWeights target, CancellationToken cancellation)
    {
        Begin(precision);
        Span<double> residual = residuals.Row(0);
        for (int k = 0; k < rows.OpenRows.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> missing = Load(k, residual);
            filler.Fill(residual, missing, sd: 0, random);
            Kernels.AddScaled(residual, -1, rowMean);
            RowCombination.Sum(
                ref pulls[0, 0],
                new Strided(residual),
                precision.From(0, 0),
                residual.Length,
                Kernels.Pad(residual.Length)
            );
            int row = rows.OpenRows[k],
                informs = rows.IsAlone(row) ? 0 : 1;
            target.Measure(
                row,
                informs * Kernels.Dot(residual, pulls.Row(0)),
                informs * (residual.Length - missing.Length)
            );
        }
    }

    private void Impute(Matrix precision, CancellationToken cancellation)
    {
        Begin(precision);
        RowMoments moments = Mean.Moments;
        moments.CopyFrom(rows.Settled);
        for (int k = 0; k < rows.OpenRows.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int row = rows.OpenRows[k],
                cell = rows.Missing.FirstOfRow[row];
            double weight = weights?.Values[row] ?? 1;
            Span<double> values = moments.NextValues;
            ReadOnlySpan<int> missing = Load(k, values);
            filler.Fill(values, missing, weights is null ? 1 : 1 / Math.Sqrt(weight), random);
            foreach (int column in missing)
            {
                imputed[cell++] = values[column];
            }

            // An empty row says nothing of the parameters. Counting its draws would only slow the chain.
            if (missing.Length < values.Length)
            {
                moments.Add(row, weight);
            }
        }

        moments.Flush();
        rows.ToDataUnits(imputed);
    }

    private void Begin(Matrix precision)
    {
        Mean.OfRow(0, rowMean);
        filler.Begin(precision, rowMean);
    }

    /// <summary>Copies an open row, moves to its mean, and returns its missing columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Load(int k, Span<double> values)
    {
        int row = rows.OpenRows[k];
        rows.Cells(k).CopyTo(values);
        ReadOnlySpan<int> missing = rows.Missing.ColumnsOf(row);
        if (!rows.Design.IsConstant)
        {
            Mean.OfRow(row, rowMean);
            filler.MoveMean(rowMean, missing);
        }

        return missing;
    }
}
