using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// Redraws the temporal network B: each variable's incoming effects, and each predictor's outgoing ones, with the line's
/// values summed out while its edges are chosen. The log likelihood is a sum of terms tr W (B'XY - B'XX B/2).
/// </summary>
internal sealed class EffectSampler
{
    /// <summary>Weak edges follow the density and the sizes' shares, which follow them, so a sweep has several passes.</summary>
    private const int MostPasses = 6,
        CellsOfPasses = 3000;

    /// <summary>Of the autoregressions' prior in a new chain with several lags.</summary>
    private const double StartingPrecision = 0.01;

    private readonly RowLaw law;
    private readonly MatrixStack earlier,
        precisions;
    private readonly EffectLines incoming,
        outgoing;
    private readonly LineSelection selection;
    private readonly double[] before,
        after,
        estimates,
        lagPrecisions;
    private readonly int size,
        passes;
    private bool isStarting;

    public EffectSampler(Population population, EdgeSizes sizes, int terms)
    {
        (law, PeopleShape shape) = (population.Laws[^1], population.Shape);
        (size, int predictors, lagPrecisions) = (shape.Size, shape.Predictors, population.LagPrecisions);
        (earlier, precisions) = (new(predictors, terms), new(size, terms));
        (incoming, outgoing) = (new(earlier, precisions), new(precisions, earlier));
        (selection, before, after) = (new(predictors), new double[predictors], new double[predictors]);
        (Sizes, estimates) = (new SizeMixture(sizes, size * predictors), new double[size * predictors]);
        passes = Math.Clamp(CellsOfPasses / estimates.Length, 1, MostPasses);
    }

    /// <summary>By cell, in the order of <see cref="EffectCells"/>.</summary>
    public SizeMixture Sizes { get; }

    /// <summary>Sets one term. The pull is XY - XX A, where A is B plus whatever the term adds to it.</summary>
    public void SetTerm(int index, Matrix earlierScatter, Matrix pull, Matrix precision)
    {
        if (index == 0)
        {
            outgoing.Gradient.Clear();
        }
        earlier.Set(index, earlierScatter);
        precisions.Set(index, precision);
        RowCombination.AddProduct(outgoing.Gradient, pull, precision);
    }

    /// <summary>All terms must have been set, in their order. A new chain first fits the autoregressions alone.</summary>
    public void Update(bool isExact, RandomStream random, CancellationToken cancellation)
    {
        isStarting = !isExact;
        Array.Clear(estimates);
        RedrawLagPrecisions(random);
        outgoing.Prepare();
        incoming.Prepare();
        Pass(outgoing, random, cancellation);
        incoming.Gradient.CopyTransposed(outgoing.Gradient);
        for (int pass = 0; pass < passes; pass++)
        {
            Pass(incoming, random, cancellation);
        }
    }

    public void AddEstimates(Span<double> sums)
    {
        for (int cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] += estimates[cell] / (passes + 1);
        }
    }

    public void Transfer(Archive archive)
    {
        law.Effects.Transfer(archive, "effects");
        law.WriteEffects(estimates);
        Sizes.Transfer(archive, cell => estimates[cell] != 0 && cell % (size * size) % (size + 1) != 0);
    }

    private void RedrawLagPrecisions(RandomStream random)
    {
        for (int lag = 0; lagPrecisions.Length > 1 && lag < lagPrecisions.Length; lag++)
        {
            double squares = PeoplePrior.LagVarianceScale;
            for (int j = 0; j < size; j++)
            {
                squares += Math.Pow(law.Effects[(lag * size) + j, j], 2);
            }
            lagPrecisions[lag] = isStarting ? StartingPrecision : random.ChiSquared(size + 1) / squares;
        }
    }

    private void Pass(EffectLines lines, RandomStream random, CancellationToken cancellation)
    {
        bool isIncoming = lines == incoming;
        Span<double> old = before.AsSpan(0, lines.Gradient.Columns),
            drawn = after.AsSpan(0, old.Length);
        for (int line = 0; line < lines.Gradient.Rows; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            Strided values = isIncoming ? law.Effects.From(0, line) : new(law.Effects.Row(line));
            for (int entry = 0; entry < old.Length; entry++)
            {
                old[entry] = values[entry];
            }
            lines.Begin(line, old, selection);
            Select(line, isIncoming, old.Length, random);
            selection.Draw(drawn, random);
            lines.Move(line, old, drawn);
            for (int entry = 0; entry < old.Length; entry++)
            {
                values[entry] = drawn[entry];
            }
        }
    }

    private void Select(int line, bool isIncoming, int length, RandomStream random)
    {
        int CellOf(int entry) => isIncoming ? law.Cell(entry, line) : law.Cell(line, entry);
        Sizes.RedrawShares(random);
        double logOdds = PeoplePrior
            .TemporalDensity.Given(Sizes.EdgeCount, estimates.Length - law.Effects.Rows)
            .DrawLogOdds(random);
        for (int entry = 0; entry < length; entry++)
        {
            if (entry % size == line % size)
            {
                selection.Add(entry, selection.Weigh(entry), 0, lagPrecisions[Math.Max(entry, line) / size]);
                estimates[CellOf(entry)]++;
            }
            else if (Sizes[CellOf(entry)] is not SizeMixture.None and int pick)
            {
                selection.Add(entry, selection.Weigh(entry), Sizes.Mean(pick), Sizes.Precision(pick));
            }
        }
        for (int entry = 0; !isStarting && entry < length; entry++)
        {
            if (entry % size != line % size)
            {
                Redraw(entry, CellOf(entry), logOdds, random);
            }
        }
    }

    private void Redraw(int entry, int cell, double logOdds, RandomStream random)
    {
        if (Sizes[cell] != SizeMixture.None)
        {
            selection.Remove(entry);
        }
        (double Information, double Pull) data = selection.Weigh(entry);
        Evidence evidence = Sizes.Weigh(data.Information, data.Pull);
        double odds = evidence.Odds(logOdds),
            probability = odds / (1 + odds);
        estimates[cell] += probability;
        int pick = Sizes[cell] = random.Uniform() < probability ? Sizes.Pick(evidence, random) : SizeMixture.None;
        if (pick != SizeMixture.None)
        {
            selection.Add(entry, data, Sizes.Mean(pick), Sizes.Precision(pick));
        }
    }
}
