using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>One chain's latent values H, and their effects X. Every matrix is outcomes x slots.</summary>
internal sealed class LatentField
{
    public LatentField(RegionLayout layout, OutcomeRegression[] regressions, Matrix outcomePrecision)
    {
        (Layout, OutcomePrecision, Spatial) = (layout, outcomePrecision, new SpatialOperator(layout));
        Effects = new Matrix(regressions.Length, layout.Slots);
        Product = new Matrix(regressions.Length, layout.Slots);
        Outcomes = Array.ConvertAll<OutcomeRegression, OutcomeField>(regressions, each =>
            each.Outcome is CountOutcome counts
                ? new CountField(
                    this,
                    each,
                    new LatentCounts(
                        counts.Family,
                        layout.Slots,
                        each.Design.Within?.Rows ?? SingleRows(counts, layout)
                    )
                )
                : new GaussianField(this, each)
        );
    }

    public RegionLayout Layout { get; }

    public OutcomeField[] Outcomes { get; }

    /// <summary>K_C, which its sampler changes in place.</summary>
    public Matrix OutcomePrecision { get; }

    public SpatialOperator Spatial { get; }

    /// <summary>X: H without its regression, trend and noise, which has the precision K_T (x) K_R (x) K_C.</summary>
    public Matrix Effects { get; }

    /// <summary>(K_T (x) K_R) X, as of <see cref="RefreshProduct"/>.</summary>
    public Matrix Product { get; }

    public double Effect(Site site) => Effects[site.Outcome, Layout.SlotOfNode[site.Node]];

    /// <summary>A move that carries the latent values along. Where the data pin one, any noise gives way.</summary>
    public JointShift NewShift(int mostParameters) =>
        new([.. Outcomes.Select(each => each.NewShiftTerms())], Layout.Slots, mostParameters);

    /// <summary>The normal law of one latent value given all the others and any noise.</summary>
    public (double Mean, double Precision) Conditional(int outcome, int slot)
    {
        double pull = 0,
            diagonal = Spatial.Diagonal[slot];
        for (int other = 0; other < Outcomes.Length; other++)
        {
            if (OutcomePrecision[outcome, other] is not 0 and double weight)
            {
                pull += weight * ((diagonal * Effects[other, slot]) + Spatial.NeighbourSum(Effects.Row(other), slot));
            }
        }

        double precision = diagonal * OutcomePrecision[outcome, outcome];
        return (Outcomes[outcome].Latent[slot] - (pull / precision), precision);
    }

    public void RefreshProduct() => RefreshProduct(0, Layout.Width);

    /// <summary>On a range of the first period's slots, and on the same in every period.</summary>
    public void RefreshProduct(int start, int end)
    {
        for (int outcome = 0; outcome < Outcomes.Length; outcome++)
        {
            Spatial.Multiply(Effects.Row(outcome), Product.Row(outcome), start, end);
        }
    }

    /// <summary>A column of X K_C.</summary>
    public void WeighEffects(int outcome, Span<double> weighted) =>
        RowCombination.Sum(
            ref weighted[0],
            new Strided(OutcomePrecision.Row(outcome)),
            Effects.From(0, 0),
            Outcomes.Length,
            Layout.Slots
        );

    /// <summary>Minus the gradient of the effects' log density in one outcome: the product times a column of K_C.</summary>
    public void ReadPulls(int outcome, double[] pulls, int start, int end) =>
        RowCombination.Sum(
            ref pulls[start],
            new Strided(OutcomePrecision.Row(outcome)),
            Product.From(0, start),
            Outcomes.Length,
            end - start
        );

    /// <summary>
    /// False if the latent values must be computed again from the effects and the regression. Censored counts are not
    /// part of the state: each sweep redraws them before it reads them.
    /// </summary>
    public bool Transfer(Archive archive)
    {
        // Format 1 holds every slot, padding included. A layout in another order would have to keep today's for it.
        bool isFirstFormat = archive.Holds("effects");
        (string prefix, int[] slots) = isFirstFormat
            ? ("", [.. Enumerable.Range(0, Layout.Slots)])
            : ("field.", Layout.SlotOfNode);
        double[][] effects = [.. Outcomes.Select((_, k) => Effects.Row(k).ToArray())];
        Transfer(archive, $"{prefix}effects", effects, slots);
        foreach ((int k, OutcomeField outcome) in Outcomes.Index())
        {
            effects[k].CopyTo(Effects.Row(k));
            outcome.TransferParameters(archive.Group($"outcome_{k + 1}"));
            if (outcome.Noise is OutcomeNoise noise)
            {
                archive.Field($"noise_{k + 1}.sd", ref noise.Sd);
                Transfer(archive, $"noise_{k + 1}.values", [noise.Values], slots);
            }
        }

        return Transfer(archive, $"{prefix}latent", [.. Outcomes.Select(each => each.Latent)], slots, isCache: true)
            && Transfer(archive, $"{prefix}exp", [.. Outcomes.Select(each => each.Exp)], slots, isCache: true);
    }

    private static RepeatLayout? SingleRows(CountOutcome outcome, RegionLayout layout) =>
        outcome.NeedsRows
            ? new RepeatLayout(Array.ConvertAll<int, int[]>(layout.NodeOfSlot, node => node < 0 ? [] : [node]))
            : null;

    /// <summary>These slots of one array after another. False if a cache was not restored.</summary>
    private static bool Transfer(Archive archive, string name, double[][] arrays, int[] slots, bool isCache = false)
    {
        double[] items = [.. arrays.SelectMany(_ => slots, (array, slot) => array[slot])];
        if (!isCache)
        {
            archive.Field(name, items);
        }
        else if (!archive.Optional(name, items))
        {
            return false;
        }

        for (int at = 0; archive.IsRestoring && at < items.Length; at++)
        {
            arrays[at / slots.Length][slots[at % slots.Length]] = items[at];
        }

        return true;
    }
}
