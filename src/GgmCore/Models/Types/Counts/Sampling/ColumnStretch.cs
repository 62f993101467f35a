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
/// Multiplies a column's standard deviation by c, with a slice step in log c. Each cell keeps its z-score in the normal
/// posterior that the pilot's likelihood would give it. The intercept drifts along, as the counts require.
/// </summary>
internal sealed class ColumnStretch(CountColumn column, CountMeans means, MeanDirection intercept) : ILine
{
    private const double WidthInSds = 5,
        MostWidth = 3;

    private readonly LatentCounts cells = column.Cells;
    private readonly double[] scores = new double[column.Cells.Slots],
        latent = new double[column.Cells.Slots],
        exps = new double[column.Cells.Slots];
    private ColumnScalePrior prior;
    private double drift,
        interceptPull,
        present;

    /// <summary>Returns c. The caller must divide the column's row and column of K by it.</summary>
    public double Run(ColumnScalePrior ofScale, CountPilot pilot, RandomStream random)
    {
        (prior, drift, interceptPull) = (ofScale, pilot.Drifts[column.Index], means.PriorPull(intercept, column.Index));
        WriteScores();
        present = Place(0);
        double width = Math.Min(MostWidth, WidthInSds / (pilot.Shares[column.Index] * Math.Sqrt(2.0 * cells.Slots))),
            distance = LineSlice.Step(this, width, stepsOut: false, random);
        if (distance != 0)
        {
            latent.CopyTo(cells.Latent, 0);
            exps.CopyTo(cells.Exp, 0);
            column.Stretch(Math.Exp(distance), drift * distance);
            means.Move(intercept, column.Index, drift * distance);
        }

        return Math.Exp(distance);
    }

    double ILine.LogRatio(double distance)
    {
        double shift = drift * distance,
            ofPriors = prior.LogRatio(distance) - (shift * (interceptPull + (shift * intercept.PriorCurvature / 2)));
        return double.IsFinite(ofPriors) ? ofPriors + Place(distance) - present + WeighCounts() : ofPriors;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteScores()
    {
        Doubles q = Vector512.Create(column.Precision);
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            Doubles weight = cells.GuessPrecisions.At(slot),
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
            shift = Vector512.Create(drift * distance);
        var variances = new LogProduct();
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            Doubles weight = cells.GuessPrecisions.At(slot),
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
