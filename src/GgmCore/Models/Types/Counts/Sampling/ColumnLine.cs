using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>
/// A partly non-centred move. A column's conditional means move by t x, and each cell follows by the share a = q/(q + w),
/// where q is the column's precision and w the weight of the cell's count. So large counts stay, and zeros go along.
/// </summary>
internal sealed class ColumnLine(CountColumn column)
{
    private readonly LatentCounts cells = column.Cells;
    private readonly double[] shares = new double[column.Cells.Slots],
        direction = new double[column.Cells.Slots],
        tried = new double[column.Cells.Slots];
    private int start,
        end;

    /// <summary>The normal density and the counts' linear term give t (slope - t curvature/2).</summary>
    private double slope,
        curvature;

    /// <summary>The sum of a x times the expected counts, at the last distance tried.</summary>
    private double rates;

    /// <summary>The curvature under the pilot's likelihoods, which is the same all along the line.</summary>
    public double Information { get; private set; }

    /// <summary>x'x.</summary>
    public double Squares { get; private set; }

    /// <summary>The product of x and the column's leans.</summary>
    public double Lean { get; private set; }

    /// <summary>Must follow each change of the column or of its precision.</summary>
    public void Prepare()
    {
        Doubles precision = Vector512.Create(column.Precision);
        for (int slot = 0; slot < cells.Slots; slot += Lanes)
        {
            (precision / (precision + cells.GuessPrecisions.At(slot))).StoreUnsafe(ref shares[slot]);
        }
    }

    /// <summary>x has whole vectors, from a slot on.</summary>
    public void Aim(ReadOnlySpan<double> x, int first)
    {
        (start, end) = (first, first + x.Length);
        x.CopyTo(direction.AsSpan(start));
        MeasureNormal();
        MeasureCounts();
    }

    /// <summary>The log density of the column given the others, less that at zero.</summary>
    public double LogRatio(double distance)
    {
        Doubles change = default,
            sums = default;
        for (int slot = start; slot < end; slot += Lanes)
        {
            Doubles speed = shares.At(slot) * direction.At(slot),
                exp = VectorExp.Within(
                    Fma(speed, Vector512.Create(distance), cells.Latent.At(slot)),
                    CountColumn.LargestExponent
                );
            exp.StoreUnsafe(ref tried[slot]);
            change = Fma(cells.Sizes.At(slot), exp - cells.Exp.At(slot), change);
            sums = Fma(cells.Sizes.At(slot) * speed, exp, sums);
        }

        rates = Vector512.Sum(sums);
        return (distance * (slope - (distance * curvature / 2))) - Vector512.Sum(change);
    }

    /// <summary>At the last distance tried, or before any at zero.</summary>
    public double Slope(double distance) => slope - (distance * curvature) - rates;

    /// <summary>Goes the last distance tried. The target is the column's means or its leans.</summary>
    public void Accept(double distance, double[] target)
    {
        for (int slot = start; slot < end; slot += Lanes)
        {
            Doubles step = direction.At(slot) * distance;
            (target.At(slot) + step).StoreUnsafe(ref target[slot]);
            Fma(step, shares.At(slot), cells.Latent.At(slot)).StoreUnsafe(ref cells.Latent[slot]);
            tried.At(slot).StoreUnsafe(ref cells.Exp[slot]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MeasureNormal()
    {
        Doubles pulls = default,
            held = default,
            heldSquares = default;
        for (int slot = start; slot < end; slot += Lanes)
        {
            Doubles x = direction.At(slot),
                left = x - (x * shares.At(slot));
            pulls = Fma(left, cells.Latent.At(slot) - column.Means.At(slot) - column.Leans.At(slot), pulls);
            (held, heldSquares) = (Fma(left, x, held), Fma(left, left, heldSquares));
        }

        double q = column.Precision;
        (slope, curvature, Information) = (
            q * Vector512.Sum(pulls),
            q * Vector512.Sum(heldSquares),
            q * Vector512.Sum(held)
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MeasureCounts()
    {
        Doubles counts = default,
            sums = default,
            squares = default,
            leans = default;
        for (int slot = start; slot < end; slot += Lanes)
        {
            Doubles x = direction.At(slot),
                speed = x * shares.At(slot);
            counts = Fma(speed, cells.Counts.At(slot), counts);
            sums = Fma(speed * cells.Sizes.At(slot), cells.Exp.At(slot), sums);
            (squares, leans) = (Fma(x, x, squares), Fma(x, column.Leans.At(slot), leans));
        }

        slope += Vector512.Sum(counts);
        (rates, Squares, Lean) = (Vector512.Sum(sums), Vector512.Sum(squares), Vector512.Sum(leans));
    }
}
