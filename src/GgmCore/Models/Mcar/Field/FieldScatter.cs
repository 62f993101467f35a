using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>
/// What the effects tell each precision matrix, given the other. If they are ignored, that is nothing.
/// </summary>
internal sealed class FieldScatter(LatentField field, Matrix columnPrecision, bool ignored)
{
    private readonly Matrix weighted = new(1, field.Layout.Slots);
    private readonly SparseSymmetric rows = new(field.Layout.Map);

    /// <summary>How many rows of effects inform K_C.</summary>
    public int Regions { get; } = ignored ? 0 : field.Layout.Map.Size;

    /// <summary>How many columns of effects inform K_R.</summary>
    public int Outcomes { get; } = ignored ? 0 : field.Outcomes;

    /// <summary>X' K_R X, as of <see cref="RefreshColumns"/>.</summary>
    public Matrix Columns { get; } = new(field.Outcomes);

    /// <summary>Needs the field's product.</summary>
    public void RefreshColumns()
    {
        for (int j = 0; j < Outcomes; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                Columns.SetSymmetric(j, k, Kernels.Dot(field.Effects.Row(j), field.Product.Row(k)));
            }
        }
    }

    /// <summary>X K_C X' on the map. The caller may overwrite it.</summary>
    public SparseSymmetric Rows()
    {
        Array.Clear(rows.Entries);
        Span<double> diagonal = rows.Diagonal,
            onEdges = rows.OnEdges;
        ReadOnlySpan<(int First, int Second)> edges = rows.Graph.Edges;
        int[] slots = field.Layout.SlotOfRegion;
        for (int outcome = 0; outcome < Outcomes; outcome++)
        {
            ReadOnlySpan<double> x = field.Effects.Row(outcome),
                y = Weighted(outcome);
            for (int region = 0; region < diagonal.Length; region++)
            {
                diagonal[region] += x[slots[region]] * y[slots[region]];
            }

            for (int edge = 0; edge < edges.Length; edge++)
            {
                onEdges[edge] += x[slots[edges[edge].First]] * y[slots[edges[edge].Second]];
            }
        }

        return rows;
    }

    /// <summary>Adds the whole of X K_C X'.</summary>
    public void AddRowsTo(Matrix target)
    {
        int[] slots = field.Layout.SlotOfRegion;
        for (int outcome = 0; outcome < Outcomes; outcome++)
        {
            ReadOnlySpan<double> x = field.Effects.Row(outcome),
                y = Weighted(outcome);
            for (int i = 0; i < slots.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    target.SetSymmetric(i, j, target[i, j] + (x[slots[i]] * y[slots[j]]));
                }
            }
        }
    }

    /// <summary>A column of X K_C.</summary>
    private Span<double> Weighted(int outcome)
    {
        var weights = new Strided(columnPrecision.Row(outcome));
        RowCombination.Sum(ref weighted[0, 0], weights, field.Effects.From(0, 0), Outcomes, weighted.Columns);
        return weighted.Row(0);
    }
}
