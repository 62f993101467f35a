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
    private readonly int outcomes = ignored ? 0 : field.Outcomes.Length;
    private readonly SparseSymmetric onMap = new(field.Layout.Map);

    public int Regions { get; } = ignored ? 0 : field.Layout.Nodes;

    public int Outcomes { get; } = ignored ? 0 : field.Outcomes.Length * field.Layout.Periods;

    /// <summary>As of <see cref="Refresh"/>.</summary>
    public Matrix BetweenOutcomes { get; } = new(field.Outcomes.Length);

    /// <summary>Needs the field's product.</summary>
    public void Refresh()
    {
        for (int j = 0; j < outcomes; j++)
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
        int[] slots = field.Layout.SlotOfNode;
        for (int replicate = 0; replicate < Outcomes; replicate++)
        {
            ReadOnlySpan<double> x = Read(replicate, out ReadOnlySpan<double> y);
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
        int[] slots = field.Layout.SlotOfNode;
        for (int replicate = 0; replicate < Outcomes; replicate++)
        {
            ReadOnlySpan<double> x = Read(replicate, out ReadOnlySpan<double> y);
            for (int i = 0; i < target.Rows; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    target.SetSymmetric(i, j, target[i, j] + (x[slots[i]] * y[slots[j]]));
                }
            }
        }
    }

    /// <summary>One outcome in one period: of X, and of X times K_T (x) K_C. They must be read in order.</summary>
    private Span<double> Read(int replicate, out ReadOnlySpan<double> product)
    {
        (int outcome, int period) = Math.DivRem(replicate, field.Layout.Periods);
        if (period == 0)
        {
            field.WeighEffects(outcome, weighted.Row(0));
            field.Spatial.Time.Multiply(weighted.Row(0), 0, field.Layout.Width);
        }

        product = field.Layout.In(weighted.Row(0), period);
        return field.Layout.In(field.Effects.Row(outcome), period);
    }
}
