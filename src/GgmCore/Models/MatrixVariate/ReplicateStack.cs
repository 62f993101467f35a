using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>Replicates held as they are and transposed, so that either side's scatter runs along memory.</summary>
internal sealed class ReplicateStack(int count, int rows, int columns, double weight = 1) : IScatterSource
{
    private readonly Matrix plain = new(count * rows, columns),
        transposed = new(count * columns, rows);

    public double this[int replicate, int row, int column]
    {
        get => plain[(replicate * rows) + row, column];
        set => plain[(replicate * rows) + row, column] = transposed[(replicate * columns) + column, row] = value;
    }

    public static ReplicateStack Of(MatrixData data, int[] replicates)
    {
        var stack = new ReplicateStack(replicates.Length, data.Rows.Count, data.Columns.Count);
        for (int row = 0; row < data.Rows.Count; row++)
        {
            for (int column = 0; column < data.Columns.Count; column++)
            {
                for (int slot = 0; slot < replicates.Length; slot++)
                {
                    stack[slot, row, column] = data.Scaled(replicates[slot], row, column);
                }
            }
        }

        return stack;
    }

    public ReadOnlySpan<double> Row(int replicate, int row) => plain.Row((replicate * rows) + row);

    public void AddScatter(
        Side side,
        IPrecisionSampler other,
        ScatterWorkspace workspace,
        CancellationToken cancellation
    )
    {
        Matrix stack = side == Side.Column ? plain : transposed,
            product = workspace.Product,
            sums = workspace.Sums;
        int lines = other.Graph.Size,
            width = Kernels.Pad(sums.Rows);
        ListEntries(other, workspace);
        for (int first = 0; first < stack.Rows; first += lines)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int line = 0; line < lines; line++)
            {
                (int start, int end) = (workspace.Starts[line], workspace.Starts[line + 1]);
                var chosen = new ChosenRows(stack.From(first, 0), workspace.Indices.AsSpan(start));
                RowCombination.Sum(
                    ref product[line, 0],
                    new Strided(workspace.Weights.AsSpan(start)),
                    chosen,
                    end - start,
                    width
                );
            }

            CrossProducts.AddLower(sums, stack, first, product, lines);
        }
    }

    private void ListEntries(IPrecisionSampler other, ScatterWorkspace workspace)
    {
        for (int line = 0, next = 0; line < other.Graph.Size; line++)
        {
            int end = next + other.Graph.Neighbours(line, workspace.Indices.AsSpan(next)).Length;
            workspace.Indices[end++] = line;
            for (; next < end; next++)
            {
                workspace.Weights[next] = weight * other.Precision[line, workspace.Indices[next]];
            }

            workspace.Starts[line + 1] = end;
        }
    }
}
