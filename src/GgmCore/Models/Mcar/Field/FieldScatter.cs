using GgmCore.Graphs;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>
/// What the effects tell each precision matrix, given the other. If they are ignored, that is nothing.
/// </summary>
internal sealed class FieldScatter(LatentField field, bool ignored) : IEffectScatter
{
    private readonly Matrix weighted = new(1, field.Layout.Slots);
    private readonly SparseSymmetric onMap = new(field.Layout.Map);

    public int Regions { get; } = ignored ? 0 : field.Layout.Map.Size;

    public int Outcomes { get; } = ignored ? 0 : field.Outcomes.Length;

    /// <summary>As of <see cref="Refresh"/>.</summary>
    public Matrix BetweenOutcomes { get; } = new(field.Outcomes.Length);

    /// <summary>Needs the field's product.</summary>
    public void Refresh()
    {
        for (int j = 0; j < Outcomes; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                BetweenOutcomes.SetSymmetric(j, k, Kernels.Dot(field.Effects.Row(j), field.Product.Row(k)));
            }
        }
    }

    public SparseSymmetric BetweenRegions()
    {
        Array.Clear(onMap.Entries);
        Span<double> diagonal = onMap.Diagonal,
            onEdges = onMap.OnEdges;
        ReadOnlySpan<(int First, int Second)> edges = onMap.Graph.Edges;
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

        return onMap;
    }

    public void AddBetweenRegions(Matrix target)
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
        var weights = new Strided(field.OutcomePrecision.Row(outcome));
        RowCombination.Sum(ref weighted[0, 0], weights, field.Effects.From(0, 0), Outcomes, weighted.Columns);
        return weighted.Row(0);
    }
}
