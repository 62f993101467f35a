using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>A latent value is the mean of its region's observed rows, and any noise the mean of their errors.</summary>
internal sealed class GaussianField(LatentField whole, OutcomeRegression regression) : OutcomeField(whole, regression)
{
    private readonly int[] emptySlots =
    [
        .. whole.Layout.SlotOfRegion.Where((_, region) => regression.Outcome.ObservedIn(region).Length == 0),
    ];
    private readonly double[] offsets = new double[regression.Design.Within?.Rows.Places ?? 0],
        scratch = new double[whole.Layout.Slots];

    public override double[] Latent { get; } = new double[whole.Layout.Slots];

    public override double[] Exp { get; } = new double[whole.Layout.Slots];

    public override double[] DataPrecisions { get; } = new double[whole.Layout.Slots];

    public override void Start(RandomStream random)
    {
        base.Start(random);
        foreach ((int region, int slot) in Slots.Index())
        {
            int observed = Data.ObservedIn(region).Length;
            double value =
                observed > 0
                    ? Data.Pooled(region).Value
                    : Regression.Scale.Level + (Regression.Scale.Spread * random.Normal());
            SetLatent(slot, value / Regression.Unit);
            DataPrecisions[slot] = observed > 0 ? double.PositiveInfinity : 0;
            Noise?.Weights[slot] = Math.Max(1, observed);
        }
    }

    public void RedrawMissing(RandomStream random)
    {
        foreach (int slot in emptySlots)
        {
            Accept(slot, DrawFromPrior(slot, random));
        }
    }

    public override double Rate(int region, bool isObserved) =>
        Regression.Unit * (isObserved ? Whole.Conditional(Index, Slots[region]).Mean : Surface(Slots[region]));

    public override void ReadRates(ReadOnlySpan<double> coefficients, Span<double> rates)
    {
        WithinDesign design = Regression.Design.Within!;
        design.Multiply(coefficients, whole: false, offsets, scratch);
        (int[] regions, int[] places) = (Data.Entries.RegionOf, design.Rows.PlaceOf);
        for (int entry = 0; entry < rates.Length; entry++)
        {
            rates[entry] = Regression.Unit * (Surface(Slots[regions[entry]]) + offsets[places[entry]]);
        }
    }

    public override double NoiseInRate(int region) => 0;

    public override double Impute(int region, RandomStream random) => Regression.Unit * Latent[Slots[region]];

    private double Surface(int slot) => Latent[slot] - (Noise?.Values[slot] ?? 0);
}
