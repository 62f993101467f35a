using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// The likelihood of the temporal network, as seen from its lines: each variable's incoming effects, or each predictor's
/// outgoing ones. Its precision is a sum of Kronecker products, with one factor along a line and one across the lines.
/// </summary>
internal sealed class EffectLines(MatrixStack along, MatrixStack across)
{
    /// <summary>Each line's precision, one below the other. With one product, they are multiples of its factor.</summary>
    private readonly Matrix precisions = along.Count == 1 ? along.Rows : new(across.Size * along.Size, along.Size);

    private readonly double[] changes = new double[along.Size],
        products = new double[along.Rows.Columns];
    private readonly int[] changed = new int[along.Size];

    /// <summary>A row for each line.</summary>
    public Matrix Gradient { get; } = new(across.Size, along.Size);

    /// <summary>Call it when the factors have changed.</summary>
    public void Prepare()
    {
        for (int row = 0; along.Count > 1 && row < precisions.Rows; row++)
        {
            (int line, int entry) = Math.DivRem(row, along.Size);
            RowCombination.Sum(
                ref precisions[row, 0],
                across.Through(line, line),
                along.Through(entry),
                along.Count,
                along.Step
            );
        }
    }

    /// <summary>Hands the selection the likelihood of a line, which now has these values.</summary>
    public void Begin(int line, ReadOnlySpan<double> values, LineSelection selection)
    {
        (int first, double factor) = along.Count == 1 ? (0, across.Rows[line, line]) : (line * along.Size, 1);
        selection.Begin(precisions, first, factor);
        Gradient.Row(line).CopyTo(selection.Pulls);
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (values[entry] != 0)
            {
                Kernels.AddScaled(
                    selection.Pulls.AsSpan(0, values.Length),
                    factor * values[entry],
                    precisions.Row(first + entry)
                );
            }
        }
    }

    /// <summary>Keeps the gradient in step with a line's change.</summary>
    public void Move(int line, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        int count = 0;
        for (int entry = 0; entry < before.Length; entry++)
        {
            (changed[count], changes[count]) = (entry, after[entry] - before[entry]);
            count += changes[count] == 0 ? 0 : 1;
        }
        if (count > 0)
        {
            RowCombination.Sum(
                ref products[0],
                new Strided(changes),
                new ChosenRows(along.Rows, changed.AsSpan(0, count)),
                count,
                products.Length
            );
            CrossProducts.Add(
                Gradient,
                -1,
                across.Through(line),
                new Strided(ref products[0], along.Step),
                along.Count,
                along.Size
            );
        }
    }
}
