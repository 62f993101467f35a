using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>What the effects tell each precision matrix, given the other.</summary>
internal sealed class FieldScatter(LatentField field)
{
    private readonly Matrix weighted = new(1, field.Layout.Slots);

    /// <summary>X' K_R X.</summary>
    public Matrix Columns { get; } = new(field.Outcomes);

    /// <summary>X K_C X', on the map.</summary>
    public SparseSymmetric Rows { get; } = new(field.Layout.Map);

    /// <summary>Needs the field's product.</summary>
    public void RefreshColumns()
    {
        for (int j = 0; j < field.Outcomes; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                Columns.SetSymmetric(j, k, Kernels.Dot(field.Effects.Row(j), field.Product.Row(k)));
            }
        }
    }

    /// <summary>Over this many outcomes: all of them, or none where the likelihood is ignored.</summary>
    public void RefreshRows(Matrix columnPrecision, int outcomes)
    {
        Array.Clear(Rows.Entries);
        Span<double> diagonal = Rows.Diagonal, onEdges = Rows.OnEdges, y = weighted.Row(0);
        ReadOnlySpan<(int First, int Second)> edges = Rows.Graph.Edges;
        int[] slots = field.Layout.SlotOfRegion;
        for (int outcome = 0; outcome < outcomes; outcome++)
        {
            ReadOnlySpan<double> x = field.Effects.Row(outcome);
            var weights = new Strided(columnPrecision.Row(outcome));
            RowCombination.Sum(ref y[0], weights, field.Effects.From(0, 0), field.Outcomes, y.Length);
            for (int region = 0; region < diagonal.Length; region++)
            {
                diagonal[region] += x[slots[region]] * y[slots[region]];
            }

            for (int edge = 0; edge < edges.Length; edge++)
            {
                onEdges[edge] += x[slots[edges[edge].First]] * y[slots[edges[edge].Second]];
            }
        }
    }
}
