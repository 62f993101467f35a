using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>A latent value is the mean of its node's observed rows, and any noise the mean of their errors.</summary>
internal sealed class GaussianField(LatentField whole, OutcomeRegression regression) : OutcomeField(whole, regression)
{
    private readonly int[] emptySlots =
    [
        .. whole.Layout.SlotOfNode.Where((_, node) => regression.Outcome.ObservedIn(node).Length == 0),
    ];
    private readonly double[] offsets = new double[regression.Design.Within?.Rows.Places ?? 0],
        scratch = new double[whole.Layout.Slots];

    public override double[] Latent { get; } = new double[whole.Layout.Slots];

    public override double[] Exp { get; } = new double[whole.Layout.Slots];

    public override double[] DataPrecisions { get; } = new double[whole.Layout.Slots];

    public override void Start(RandomStream random)
    {
        base.Start(random);
        foreach ((int node, int slot) in Slots.Index())
        {
            int observed = Data.ObservedIn(node).Length;
            double value =
                observed > 0
                    ? Data.Pooled(node).Value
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

    public override double Rate(int node, bool isObserved) =>
        Regression.Unit * (isObserved ? Whole.Conditional(Index, Slots[node]).Mean : Surface(Slots[node]));

    public override void ReadRates(ReadOnlySpan<double> coefficients, Span<double> rates)
    {
        WithinDesign design = Regression.Design.Within!;
        design.Multiply(coefficients, whole: false, offsets, scratch);
        (int[] nodes, int[] places) = (Data.Entries.NodeOf, design.Rows.PlaceOf);
        for (int entry = 0; entry < rates.Length; entry++)
        {
            rates[entry] = Regression.Unit * (Surface(Slots[nodes[entry]]) + offsets[places[entry]]);
        }
    }

    public override double NoiseInRate(int node) => 0;

    public override double Impute(int node, RandomStream random) => Regression.Unit * Latent[Slots[node]];

    private double Surface(int slot) => Latent[slot] - (Noise?.Values[slot] ?? 0);
}
