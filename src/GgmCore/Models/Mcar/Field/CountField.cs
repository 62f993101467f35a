using GgmCore.Exchange;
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
        .. from node in whole.Layout.SlotOfNode.Index()
        let outcome = regression.Outcome
        let entries = outcome
            .Entries.In(node.Index)
            .Where(entry => outcome.Cells[entry].Kind == CellKind.Censored)
            .ToArray()
        where entries.Length > 0
        select (node.Item, entries, outcome.ObservedIn(node.Index).Length > 0),
    ];

    private double excessZeros;

    public LatentCounts Counts => counts;

    public CountOutcome Outcome { get; } = (CountOutcome)regression.Outcome;

    /// <summary>The probability that a row reports zero, whatever its count. Zero unless it is zero-inflated.</summary>
    public ref double ExcessZeros => ref excessZeros;

    public override double[] Latent => counts.Latent;

    public override double[] Exp => counts.Exp;

    public override double[] DataPrecisions => counts.GuessPrecisions;

    public override ICountProposal Proposal => moves.Proposal;

    public override IShiftTerms Terms => moves.Terms;

    public bool HasCensored => censored.Length > 0;

    public override void Start(RandomStream random)
    {
        base.Start(random);
        if (counts.Family.HasDispersion)
        {
            counts.Repeats!.Dispersion = Math.Pow(Variation.MeanRootDispersion * (0.2 + random.Uniform()), 2);
        }

        excessZeros = Outcome.IsZeroInflated ? random.Uniform() / 2 : 0;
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

    /// <summary>Which zeros are excess ones is no part of the state: each sweep redraws that before it reads it.</summary>
    public override void TransferParameters(Archive archive)
    {
        base.TransferParameters(archive);
        if (counts.Family.HasDispersion)
        {
            archive.Field("dispersion", ref counts.Repeats!.Dispersion);
        }

        if (Outcome.IsZeroInflated)
        {
            archive.Field("excess_zeros", ref excessZeros);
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

    public override double Rate(int node, bool isObserved) => counts.Family.RateAtExp(counts.Exp[Slots[node]]);

    public override void ReadRates(ReadOnlySpan<double> coefficients, Span<double> rates)
    {
        int[] nodes = Data.Entries.NodeOf;
        int[] places = counts.Repeats!.Layout.PlaceOf;
        double[] factors = counts.Repeats.Factors;
        for (int entry = 0; entry < rates.Length; entry++)
        {
            rates[entry] = counts.Family.RateAtExp(counts.Exp[Slots[nodes[entry]]] * factors[places[entry]]);
        }
    }

    public override double NoiseInRate(int node) => Noise?.Values[Slots[node]] ?? 0;

    public override double Impute(int node, RandomStream random) =>
        Data.Cells[node].Kind == CellKind.Censored
            ? counts.Counts[Slots[node]]
            : Law(node, counts.Latent[Slots[node]]).Draw(random);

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
            ReportedCount law = Law(entry, counts.Latent[slot]);
            ReportedCount newLaw = Law(entry, proposed.Latent);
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

    /// <summary>Of an entry's count, given its node's latent value.</summary>
    private ReportedCount Law(int entry, double latent) =>
        counts.Repeats is RepeatedCounts rows
            ? Outcome.LawOf(
                Data.Cells[entry].Size,
                latent + rows.Offsets[rows.Layout.PlaceOf[entry]],
                new(0, rows.Dispersion, excessZeros)
            )
            : Outcome.LawOf(Data.Cells[entry].Size, latent, default);
}
