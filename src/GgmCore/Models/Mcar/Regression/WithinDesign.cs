using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Regression;

/// <summary>
/// The standardised covariates of repeated rows, as products with a vector. A row is stored as its difference from its
/// node's first, without the zeros. So a node's own covariates cost nothing, and a factor two numbers a row at most.
/// "Whole" covariates are a row's own; otherwise its node's averages are taken off.
/// </summary>
internal sealed class WithinDesign
{
    private readonly (int[] Places, double[] Values)[] differences;

    /// <summary>Terms x slots: the first row's whole covariates, and the same less the averages.</summary>
    private readonly Matrix firsts,
        gaps;

    /// <param name="entries">The outcome's.</param>
    /// <param name="layout">The field's layout.</param>
    /// <param name="averages">Terms x slots.</param>
    /// <param name="value">Of an entry and a term.</param>
    public WithinDesign(Entries entries, RegionLayout layout, Matrix averages, Func<int, int, double> value)
    {
        Rows = new RepeatLayout([.. layout.NodeOfSlot.Select(node => node < 0 ? [] : entries.In(node).ToArray())]);
        firsts = Matrix.Of(averages.Rows, layout.Slots, (term, slot) =>
            layout.NodeOfSlot[slot] is >= 0 and int node ? value(node, term) : 0
        );
        gaps = Matrix.Of(averages.Rows, layout.Slots, (term, slot) => firsts[term, slot] - averages[term, slot]);
        differences = new (int[], double[])[averages.Rows];
        for (int term = 0; term < differences.Length; term++)
        {
            (int Place, double Value)[] found =
            [
                .. entries
                    .NodeOf.Select(
                        (node, entry) => (Place: Rows.PlaceOf[entry], Value: value(entry, term) - value(node, term))
                    )
                    .Where(each => each.Value != 0)
                    .OrderBy(each => each.Place),
            ];
            differences[term] = ([.. found.Select(each => each.Place)], [.. found.Select(each => each.Value)]);
        }
    }

    public RepeatLayout Rows { get; }

    /// <summary>Whether a term differs between the rows of some node.</summary>
    public bool Varies(int term) => differences[term].Places.Length > 0;

    /// <summary>Z v, by place. The scratch is by slot.</summary>
    public void Multiply(ReadOnlySpan<double> vector, bool whole, double[] byPlace, double[] scratch)
    {
        Array.Clear(scratch);
        for (int term = 0; term < differences.Length; term++)
        {
            AddScaled(scratch, vector[term], (whole ? firsts : gaps).Row(term));
        }

        Rows.Spread(scratch, byPlace);
        for (int term = 0; term < differences.Length; term++)
        {
            (int[] places, double[] values) = differences[term];
            double factor = vector[term];
            for (int k = 0; factor != 0 && k < places.Length; k++)
            {
                byPlace[places[k]] += factor * values[k];
            }
        }
    }

    /// <summary>Z' u, by term.</summary>
    public void MultiplyTransposed(double[] byPlace, bool whole, Span<double> vector, double[] scratch)
    {
        Rows.Total(byPlace, scratch);
        for (int term = 0; term < differences.Length; term++)
        {
            (int[] places, double[] values) = differences[term];
            double sum = Dot(scratch, (whole ? firsts : gaps).Row(term));
            for (int k = 0; k < places.Length; k++)
            {
                sum += values[k] * byPlace[places[k]];
            }

            vector[term] = sum;
        }
    }

    /// <summary>Z' diag(weights) Z. The two scratch arrays are by place and by slot.</summary>
    public void Gram(double[] weights, bool whole, Matrix gram, double[] byPlace, double[] bySlot)
    {
        for (int term = 0; term < differences.Length; term++)
        {
            gram.Row(term).Clear();
            gram[term, term] = 1;
            Multiply(gram.Row(term), whole, byPlace, bySlot);
            SpanKernels.Multiply(byPlace, byPlace, weights, 1);

            MultiplyTransposed(byPlace, whole, gram.Row(term), bySlot);
        }
    }
}
