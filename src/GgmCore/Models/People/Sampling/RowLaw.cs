using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>The law of a centred row, given those x before it: Normal(Effects' x, Precision^-1).</summary>
internal sealed class RowLaw(int size, int depth)
{
    /// <summary>From the row to the column, with the first lag on top.</summary>
    public Matrix Effects { get; } = new(depth * size, size);

    public Matrix Precision { get; } = Matrix.Identity(size);

    /// <summary>The log density is minus half of this quadratic form in the row's window.</summary>
    public Matrix Form { get; } = new((depth + 1) * size);

    /// <summary>The place of a predictor's effect on a variable among the <see cref="EffectCells"/>.</summary>
    public int Cell(int from, int to) => (from % size) + (size * (to + (from / size * size)));

    public void WriteEffects(Span<double> cells)
    {
        for (int at = 0; at < Effects.Rows * size; at++)
        {
            cells[Cell(at / size, at % size)] = Effects[at / size, at % size];
        }
    }

    public void ReadEffects(ReadOnlySpan<double> cells)
    {
        for (int at = 0; at < Effects.Rows * size; at++)
        {
            Effects[at / size, at % size] = cells[Cell(at / size, at % size)];
        }
    }

    /// <summary>Call it when the law has changed. The workspaces have a row for each variable, as wide as any window.</summary>
    public void UpdateForm(Matrix residuals, Matrix weighted)
    {
        residuals.Clear();
        for (int j = 0; j < size; j++)
        {
            Span<double> row = residuals.Row(j);
            row[j] = 1;
            for (int k = 0; k < Effects.Rows; k++)
            {
                row[size + k] = -Effects[k, j];
            }
        }
        CrossProducts.Write(weighted, Precision, residuals, size);
        CrossProducts.Write(Form, residuals, weighted, size);
    }
}
