using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>
/// One chain's values for the missing cells. The precisions are updated with the mean integrated out under a flat
/// prior; then the mean is drawn, and the cells given it.
/// </summary>
internal sealed class Imputer : IScatterSource
{
    private readonly MatrixData data;
    private readonly MatrixGaps missing;
    private readonly int rows,
        columns;
    private readonly double[] values,
        residual,
        step;
    private readonly int[] neighbours;
    private readonly ReplicateStack filled;

    /// <summary>The average replicate. Its scatter, times -n, centres the others'.</summary>
    private readonly ReplicateStack average;
    private readonly Matrix mean,
        factor;

    public Imputer(MatrixData data, MatrixGaps missing)
    {
        this.data = data;
        this.missing = missing;
        rows = data.Rows.Count;
        columns = data.Columns.Count;
        values = new double[missing.Count];
        residual = new double[columns];
        step = new double[columns];
        neighbours = new int[rows];
        mean = new Matrix(rows, columns);
        factor = new Matrix(Math.Max(rows, columns));
        filled = ReplicateStack.Of(data, missing.Incomplete);
        average = new ReplicateStack(1, rows, columns, weight: -data.Replicates);
        Fill();
    }

    public void AddScatter(
        Side side,
        IPrecisionSampler other,
        ScatterWorkspace workspace,
        CancellationToken cancellation
    )
    {
        filled.AddScatter(side, other, workspace, cancellation);
        average.AddScatter(side, other, workspace, cancellation);
    }

    public void Update(
        IPrecisionSampler row,
        IPrecisionSampler column,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        if (data.IsCentred)
        {
            DrawMean(row.Precision, column.Precision, random);
        }

        int next = 0;
        foreach (Gap gap in missing.Gaps)
        {
            cancellation.ThrowIfCancellationRequested();
            DrawGap(gap, row, column.Precision, random);
            for (int k = 0; k < gap.Columns.Length; k++)
            {
                filled[gap.Slot, gap.Row, gap.Columns[k]] = values[next++] += step[k];
            }
        }

        Fill();
    }

    /// <summary>The missing cells in the data's units.</summary>
    public void ReadCells(Span<double> target)
    {
        int next = 0;
        foreach (Gap gap in missing.Gaps)
        {
            foreach (int column in gap.Columns)
            {
                target[next] = InDataUnits(values[next++], gap.Row, column);
            }
        }
    }

    /// <summary>The mean in the data's units, column by column.</summary>
    public void ReadMean(Span<double> target)
    {
        for (int cell = 0; cell < target.Length; cell++)
        {
            target[cell] = InDataUnits(mean[cell % rows, cell / rows], cell % rows, cell / rows);
        }
    }

    public void Transfer(Archive archive)
    {
        archive.Field("missing_cells", values);
        Fill();
    }

    private double InDataUnits(double value, int row, int column) =>
        data.Mean[row, column] + (value * data.RowUnits[row] * data.ColumnUnits[column]);

    /// <summary>Makes the replicates and their average follow the values.</summary>
    private void Fill()
    {
        int next = 0;
        foreach (Gap gap in missing.Gaps)
        {
            foreach (int column in gap.Columns)
            {
                filled[gap.Slot, gap.Row, column] = values[next++];
            }
        }

        for (int row = 0; data.IsCentred && row < rows; row++)
        {
            missing.CompleteSums.Row(row).CopyTo(residual);
            for (int slot = 0; slot < missing.Incomplete.Length; slot++)
            {
                Kernels.AddScaled(residual, 1, filled.Row(slot, row));
            }

            for (int column = 0; column < columns; column++)
            {
                average[0, row, column] = residual[column] / data.Replicates;
            }
        }
    }

    /// <summary>M = average + U_R^-1 Z U_C'^-1/sqrt(n), where K = U'U.</summary>
    private void DrawMean(Matrix rowPrecision, Matrix columnPrecision, RandomStream random)
    {
        Cholesky.Factor(columnPrecision, factor);
        for (int row = 0; row < rows; row++)
        {
            random.FillNormal(mean.Row(row));
            Cholesky.SolveUpper(factor, mean.Row(row));
        }

        Cholesky.Factor(rowPrecision, factor);
        Cholesky.SolveUpper(factor, mean);
        for (int row = 0; row < rows; row++)
        {
            Kernels.Scale(mean.Row(row), 1 / Math.Sqrt(data.Replicates));
            Kernels.AddScaled(mean.Row(row), 1, average.Row(0, row));
        }
    }

    /// <summary>With P = (K_R)_aa K_C[gap, gap], the step is Normal(-P^-1 (K_R (X - M) K_C)[a, gap], P^-1).</summary>
    private void DrawGap(Gap gap, IPrecisionSampler row, Matrix columnPrecision, RandomStream random)
    {
        int degree = row.Graph.Neighbours(gap.Row, neighbours).Length,
            count = gap.Columns.Length;
        neighbours[degree] = gap.Row;
        Array.Clear(residual);
        foreach (int other in neighbours.AsSpan(0, degree + 1))
        {
            Kernels.AddScaled(residual, row.Precision[gap.Row, other], filled.Row(gap.Slot, other));
            Kernels.AddScaled(residual, -row.Precision[gap.Row, other], mean.Row(other));
        }

        Span<double> change = step.AsSpan(0, count);
        for (int a = 0; a < count; a++)
        {
            change[a] = -Kernels.Dot(residual, columnPrecision.Row(gap.Columns[a]));
            for (int b = a; b < count; b++)
            {
                factor[a, b] = row.Precision[gap.Row, gap.Row] * columnPrecision[gap.Columns[a], gap.Columns[b]];
            }
        }

        Cholesky.Factor(factor, count);
        Cholesky.Draw(factor, change, 1, random);
    }
}
