using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>
/// Multiplies a column's standard deviation by c, with slice steps in log c. Each cell keeps its z-score in the normal
/// posterior that the pilot's likelihood would give it, and the intercept drifts along. In a wide column a zero is no
/// normal likelihood but a ceiling. So a second step stretches the zeros, and the intercept, away from that ceiling.
/// </summary>
internal sealed class ColumnStretch(CountColumn column, CountMeans means, CountRows rows) : ILine
{
    private const double WidthInSds = 5,
        MostWidth = 3;

    /// <summary>The log mean at which a zero becomes unlikely.</summary>
    private const double Ceiling = -0.5;

    /// <summary>The second step is for columns with this latent variance and share of zeros, or more.</summary>
    private const double WideVariance = 1,
        ManyZeros = 0.3;

    private readonly LatentCounts cells = column.Cells;
    private readonly MeanDirection intercept = rows.Table.Design.Intercept;
    private readonly double[] weights = new double[column.Cells.Slots],
        scores = new double[column.Cells.Slots],
        latent = new double[column.Cells.Slots],
        exps = new double[column.Cells.Slots];
    private ColumnScalePrior prior;
    private bool isFromCeiling;

    /// <summary>The log c of the steps so far; and how far the mean lies above the ceiling.</summary>
    private double gone,
        height;
    private double interceptPull,
        present;

    /// <summary>Returns c. The caller must divide the column's row and column of K by it.</summary>
    public double Run(ColumnScalePrior ofScale, RandomStream random)
    {
        (prior, gone, isFromCeiling) = (ofScale, 0, false);
        (int j, int count) = (column.Index, rows.Table.Rows);
        cells.GuessPrecisions.CopyTo(weights, 0);
        Step(2 * count * rows.Pilot.Shares[j] * rows.Pilot.Shares[j], random);
        if (rows.Pilot.Precisions[j] * WideVariance < 1 && rows.Table.Sightings[j] < (1 - ManyZeros) * count)
        {
            (isFromCeiling, height) = (true, (SpanKernels.Sum(column.Means) / count) - Ceiling);
            for (int slot = 0; slot < cells.Slots; slot += Lanes)
            {
                (weights.At(slot) & Vector512.GreaterThan(cells.Counts.At(slot), default)).StoreUnsafe(
                    ref weights[slot]
                );
            }

            Step(2 * rows.Table.Sightings[j], random);
        }

        return Math.Exp(gone);
    }

    /// <summary>An intercept that is stretched has the Jacobian c.</summary>
    double ILine.LogRatio(double distance)
    {
        double shift = ShiftAt(distance),
            ofPriors =
                prior.LogRatio(gone + distance)
                - prior.LogRatio(gone)
                - (shift * (interceptPull + (shift * intercept.PriorCurvature / 2)))
                + (isFromCeiling ? distance : 0);
        return double.IsFinite(ofPriors) ? ofPriors + Place(distance) - present + WeighCounts() : ofPriors;
    }

    private double ShiftAt(double distance) =>
        isFromCeiling ? height * (Math.Exp(distance) - 1) : rows.Pilot.Drifts[column.Index] * distance;

    private void Step(double information, RandomStream random)
    {
        interceptPull = means.PriorPull(intercept, column.Index);
        WriteScores();
        present = Place(0);
        double width = Math.Min(MostWidth, WidthInSds / Math.Sqrt(information));
        if (LineSlice.Step(this, width, stepsOut: false, random) is not 0 and double distance)
        {
            latent.CopyTo(cells.Latent, 0);
            exps.CopyTo(cells.Exp, 0);
            column.Stretch(Math.Exp(distance), ShiftAt(distance));
            means.Move(intercept, column.Index, ShiftAt(distance));
            gone += distance;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteScores()
    {
        Doubles q = Vector512.Create(column.Precision);
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            Doubles weight = weights.At(slot),
                value = cells.Latent.At(slot),
                pull = Fma(
                    q,
                    value - column.Means.At(slot) - column.Leans.At(slot),
                    weight * (value - cells.Guesses.At(slot))
                );
            (pull / Vector512.Sqrt(q + weight)).StoreUnsafe(ref scores[slot]);
        }
    }

    /// <summary>Writes the cells at this distance. Returns their normal log density, with the map's Jacobian.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Place(double distance)
    {
        double factor = Math.Exp(distance),
            q = column.Precision / (factor * factor);
        Doubles squares = default,
            shift = Vector512.Create(ShiftAt(distance));
        var variances = new LogProduct();
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            Doubles weight = weights.At(slot),
                mean = Fma(column.Leans.At(slot), Vector512.Create(factor), column.Means.At(slot) + shift),
                variance = Doubles.One / (weight + Vector512.Create(q)),
                residual = Fma(
                    variance * weight,
                    cells.Guesses.At(slot) - mean,
                    Vector512.Sqrt(variance) * scores.At(slot)
                );
            (mean + residual).StoreUnsafe(ref latent[slot]);
            squares = Fma(residual, residual, squares);
            variances.Multiply(variance * q);
        }

        return (variances.Value - (q * Vector512.Sum(squares))) / 2;
    }

    /// <summary>The change in the log likelihood.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double WeighCounts()
    {
        Doubles change = default;
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            Doubles exp = VectorExp.Within(latent.At(slot), CountColumn.LargestExponent);
            exp.StoreUnsafe(ref exps[slot]);
            change +=
                (cells.Counts.At(slot) * (latent.At(slot) - cells.Latent.At(slot)))
                - (cells.Sizes.At(slot) * (exp - cells.Exp.At(slot)));
        }

        return Vector512.Sum(change);
    }
}
