using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>A count outcome's latent values, and its imputed counts. A missing count needs no step of its own.</summary>
internal sealed class CountField(LatentField whole, OutcomeRegression regression, LatentCounts counts)
    : OutcomeField(whole, regression)
{
    /// <summary>How strongly a start is drawn to its outcome's overall level, as a precision: that of two events.</summary>
    private const double Shrinkage = 2;

    private readonly (ICountProposal Proposal, IShiftTerms Terms) moves = counts.Family.MovesOf(counts);
    private readonly double[] scratch = new double[counts.Slots];
    private readonly (int Slot, int[] Entries, bool HasObservedRow)[] censored =
    [
        .. from region in whole.Layout.SlotOfRegion.Index()
        let outcome = regression.Outcome
        let entries = outcome
            .Entries.In(region.Index)
            .Where(entry => outcome.Cells[entry].Kind == CellKind.Censored)
            .ToArray()
        where entries.Length > 0
        select (region.Item, entries, outcome.ObservedIn(region.Index).Length > 0),
    ];

    public LatentCounts Counts => counts;

    public override double[] Latent => counts.Latent;

    public override double[] Exp => counts.Exp;

    public override double[] DataPrecisions => counts.GuessPrecisions;

    public override ICountProposal Proposal => moves.Proposal;

    public override IShiftTerms Terms => moves.Terms;

    public bool HasCensored => censored.Length > 0;

    public override void Start(RandomStream random)
    {
        base.Start(random);
        foreach ((int entry, Cell cell) in Data.Cells.Index().Where(each => each.Item.Informs))
        {
            SetCount(entry, cell.TypicalCount);
        }

        counts.Repeats?.RefreshFactors();
        foreach (int slot in Slots)
        {
            double weight = counts.GuessPrecisions[slot],
                total = weight + Shrinkage;
            double centre = ((weight * counts.Guesses[slot]) + (Shrinkage * Regression.Scale.Level)) / total;
            SetLatent(slot, centre + (random.Normal() / Math.Sqrt(total)));
        }
    }

    public override void SetLatent(int slot, double value)
    {
        base.SetLatent(slot, value);
        counts.Exp[slot] = Math.Exp(value);
    }

    public override void RefreshOffsets(ReadOnlySpan<double> coefficients)
    {
        Regression.Design.Within?.Multiply(coefficients, whole: false, counts.Repeats!.Offsets, scratch);
        counts.Repeats?.RefreshFactors();
    }

    /// <summary>
    /// The other steps treat an imputed count as observed, which holds the rate back where the range is wide. So a rate
    /// with no observed count first takes a step with the counts summed out, and then the counts are drawn afresh.
    /// </summary>
    public void RedrawCensored(RandomStream random, CancellationToken cancellation)
    {
        foreach ((int slot, int[] entries, bool hasObservedRow) in censored)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!hasObservedRow)
            {
                MoveRate(slot, entries, random);
            }

            foreach (int entry in entries)
            {
                SetCount(
                    entry,
                    Law(entry, counts.Latent[slot]).Draw(Data.Cells[entry].Lower, Data.Cells[entry].Upper, random)
                );
            }
        }

        counts.Repeats?.RefreshTotals();
    }

    public override double Rate(int region, bool isObserved) => counts.Family.RateAtExp(counts.Exp[Slots[region]]);

    public override void ReadRates(ReadOnlySpan<double> coefficients, Span<double> rates)
    {
        int[] regions = Data.Entries.RegionOf;
        int[] places = counts.Repeats!.Layout.PlaceOf;
        double[] factors = counts.Repeats.Factors;
        for (int entry = 0; entry < rates.Length; entry++)
        {
            rates[entry] = counts.Family.RateAtExp(counts.Exp[Slots[regions[entry]]] * factors[places[entry]]);
        }
    }

    public override double NoiseInRate(int region) => Noise?.Values[Slots[region]] ?? 0;

    public override double Impute(int region, RandomStream random) =>
        Data.Cells[region].Kind == CellKind.Censored
            ? counts.Counts[Slots[region]]
            : Law(region, counts.Latent[Slots[region]]).Draw(random);

    private void SetCount(int entry, double count)
    {
        if (counts.Repeats is not RepeatedCounts rows)
        {
            counts.SetCount(Slots[entry], count, Data.Cells[entry].Size);
            return;
        }

        rows.Counts[rows.Layout.PlaceOf[entry]] = count;
        rows.Sizes[rows.Layout.PlaceOf[entry]] = Data.Cells[entry].Size;
    }

    private void MoveRate(int slot, int[] entries, RandomStream random)
    {
        (double Latent, double Noise) proposed = DrawFromPrior(slot, random);
        double logRatio = 0;
        foreach (int entry in entries)
        {
            Cell cell = Data.Cells[entry];
            CountLaw law = Law(entry, counts.Latent[slot]);
            CountLaw newLaw = Law(entry, proposed.Latent);
            logRatio +=
                double.IsFinite(newLaw.Variance) && double.IsFinite(Math.Exp(proposed.Latent))
                    ? newLaw.LogProbability(cell.Lower, cell.Upper) - law.LogProbability(cell.Lower, cell.Upper)
                    : double.NaN;
        }

        if (logRatio > -random.Exponential())
        {
            Accept(slot, proposed);
        }
    }

    /// <summary>Of an entry's count, given its region's latent value.</summary>
    private CountLaw Law(int entry, double latent) =>
        new(
            counts.Family,
            Data.Cells[entry].Size,
            latent + (counts.Repeats is RepeatedCounts rows ? rows.Offsets[rows.Layout.PlaceOf[entry]] : 0)
        );
}
