using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Maps.Matching;
using GgmCore.Models.Counts;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Mcar.Data;

/// <summary>An outcome whose mean is a size times a rate. Any noise is part of the rate.</summary>
internal sealed record CountOutcome(
    CountFamily Family,
    int Index,
    string Name,
    Cell[] Cells,
    OutcomeDesign Design,
    Entries Entries
) : OutcomeData(Index, Name, Cells, Design, Entries)
{
    public override string FamilyName => Family.Name;

    public override string Law =>
        Prose.If(IsZeroInflated, "zero-inflated ")
        + (
            Family.HasTrials
                ? "binomial with a logit link"
                : $"{(Family.HasDispersion ? "negative binomial" : "Poisson")} with a log link{Prose.If(HasExposure, " and the log exposure as offset")}"
        );

    public bool IsZeroInflated { get; init; }

    /// <summary>Dispersion and excess zeros work on rows, also where no node has more than one.</summary>
    public bool NeedsRows => Family.HasDispersion || IsZeroInflated;

    public override bool IsDiscrete => true;

    public bool HasExposure => !Family.HasTrials && Cells.Any(cell => cell.Size is > 0 and not 1);

    public override (double Level, double Spread) Scale() =>
        Array.FindAll(Cells, cell => cell.Informs) is [_, ..] cells
            ? (Family.Guess(cells.Sum(cell => cell.TypicalCount), cells.Sum(cell => cell.Size)).Latent, 1)
            : (0, 1);

    public override double RateAt(double latent) => Family.RateAt(latent);

    public override double LatentAt(double rate) => Family.LatentAt(rate);

    public override bool Reveals(int node) => false;

    public override bool CanImpute(int entry) =>
        Cells[entry] is { Kind: CellKind.Missing or CellKind.Censored, Size: >= 0 };

    /// <summary>A count's variance is estimated by its events and non-events, at the outcome's overall rate.</summary>
    public override double[] InformationShares()
    {
        (double used, double[] sizeShares) = (Family.HasTrials ? RateAt(Scale().Level) : 0, SizeShares());
        return Entries.Shares(entry =>
        {
            Cell cell = Cells[entry];
            double events = cell.Kind == CellKind.Observed ? cell.Value : cell.Lower;
            return cell.Informs
                ? (events * (1 - used) * (1 - used)) + ((cell.Size - events) * used * used) + (sizeShares[entry] / 2)
                : 0;
        });
    }

    public override (string Name, Tally[] Far)[] CheckValues(Table own) =>
        [
            (Name, CodedCounts.In(Cells, cell => cell.Value)),
            (Family.SizeInput, CodedCounts.In(Cells, cell => cell.Size)),
        ];

    /// <summary>Residuals from one overall rate, over an sd that allows for real differences in risk.</summary>
    public override RegionVariable InRegions(double[] values, double[] sizes)
    {
        // Zeros where nothing was reported vary beyond chance, and follow no map.
        RegionVariable all = InRegions(values, sizes, least: 0);
        return all with { Signal = Math.Min(all.Signal!.Value, InRegions(values, sizes, least: 1).Signal!.Value) };
    }

    private RegionVariable InRegions(double[] values, double[] sizes, int least)
    {
        int[] seen = [.. Enumerable.Range(0, values.Length).Where(k => values[k] >= least)];
        double rate = seen.Sum(k => values[k]) / seen.Sum(k => sizes[k]),
            unitVariance = rate * (Family.HasTrials ? 1 - rate : 1);
        double[] pearson =
        [
            .. values.Zip(sizes, (count, size) => (count - (rate * size)) / Math.Sqrt(unitVariance * size)),
        ];
        double chiSquare = seen.Sum(k => pearson[k] * pearson[k]),
            excess = Math.Max(0, chiSquare - seen.Length),
            excessBySize = excess / seen.Sum(k => sizes[k]);
        return new RegionVariable(
            [.. pearson.Zip(sizes, (residual, size) => residual / Math.Sqrt(1 + (excessBySize * size)))],
            [values, [.. values.Zip(sizes, (count, size) => count / size)]],
            Signal: excess > 0 ? excess / chiSquare : 0
        );
    }

    public override double Variance(Cell cell, double rate, Variation variation) =>
        LawOf(cell.Size, LatentAt(rate), variation).Variance;

    public ReportedCount LawOf(double size, double latent, Variation variation) =>
        new(new CountLaw(Family, size, latent, variation.Dispersion), variation.ExcessZeros);

    public override double LogLikelihood(Cell cell, double latent, Variation variation) =>
        cell.Kind == CellKind.Censored
            ? LawOf(cell.Size, latent, variation).LogProbability(cell.Lower, cell.Upper)
            : LawOf(cell.Size, latent, variation).LogProbability(cell.Value);

    public override double Draw(Cell cell, double latent, Variation variation, RandomStream random) =>
        cell.Kind == CellKind.Censored ? LawOf(cell.Size, latent, variation).Draw(cell.Lower, cell.Upper, random)
        : cell.Size > 0 ? LawOf(cell.Size, latent, variation).Draw(random)
        : cell.Size;

    /// <summary>The limits are order statistics of one count from each rate, and so whole numbers.</summary>
    public override PredictiveSummary Predict(
        double size,
        double[] rates,
        Func<Variation[]> variations,
        double level,
        int seed
    )
    {
        if (size is not > 0)
        {
            return new PredictiveSummary(size, size, size, size);
        }

        var random = new RandomStream(seed);
        ReportedCount[] laws =
        [
            .. rates.Zip(variations(), (rate, variation) => LawOf(size, LatentAt(rate), variation)),
        ];
        double mean = laws.Average(law => law.Mean),
            variance = laws.Average(law => law.Variance + ((law.Mean - mean) * (law.Mean - mean)));
        double[] counts = Array.ConvertAll(laws, law => law.Draw(random));
        Array.Sort(counts);
        int tail = (int)((counts.Length - 1) * (1 - level) / 2);
        return new PredictiveSummary(mean, Math.Sqrt(variance), counts[tail], counts[^(tail + 1)]);
    }
}
