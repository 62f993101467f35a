using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Adaptive;

/// <summary>
/// What one chain's K is drawn from: D = U - P'P + the prior's ridge, where the scatter U may be shared with other chains, and
/// the rows of P are what hidden factors explain. A large D is never held whole: its rows are computed a band at a time.
/// </summary>
/// <param name="scatter">U. Whoever changes it must call <see cref="Read"/>.</param>
/// <param name="explained">P, likewise. Null without hidden factors.</param>
internal sealed class AdaptiveTarget(Matrix scatter, Matrix? explained = null)
{
    /// <summary>The squared correlation above which two variables are partners.</summary>
    private const double LeastOfPartners = 0.4;

    /// <summary>Up to this size the band holds all rows. That takes little memory, and makes single entries quick.</summary>
    public const int LargestWhole = 2000;

    private readonly int size = scatter.Rows,
        words = (scatter.Rows + 63) / 64;
    private readonly Matrix diagonal = new(1, scatter.Rows);
    private readonly Matrix band = explained is null
        ? scatter
        : new(scatter.Rows <= LargestWhole ? scatter.Rows : CrossProducts.BandRows, scatter.Rows);

    /// <summary>P', for the entries outside the band.</summary>
    private readonly Matrix byVariable = explained is null ? new(0) : new(scatter.Rows, explained.Rows);

    /// <summary>For each variable, a bit for each earlier partner.</summary>
    private readonly ulong[] partners = new ulong[scatter.Rows * ((scatter.Rows + 63) / 64)];
    private readonly bool[] hasPartners = new bool[scatter.Rows];
    private int top;

    /// <summary>Of the scatter.</summary>
    public double Df { get; private set; }

    public int Size => size;

    public double this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            i == j ? diagonal[0, i]
            : band.Rows == size ? band[i, j]
            : Compute(i, j);
    }

    public void Read(double df, double ridge = AdaptivePrior.Ridge)
    {
        Df = df;
        Array.Clear(hasPartners);
        if (explained is not null)
        {
            byVariable.CopyTransposed(explained);
        }

        for (int j = 0; j < size; j++)
        {
            diagonal[0, j] = (explained is null ? scatter[j, j] : Compute(j, j)) + ridge;
        }

        if (explained is not null && band.Rows == size)
        {
            CrossProducts.Update(band, scatter, -1, explained);
        }

        top = band.Rows == size ? 0 : -band.Rows;
    }

    /// <summary>Padded to whole vectors, and without the ridge. It lasts until a row of another band is read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int j)
    {
        if ((uint)(j - top) >= (uint)band.Rows)
        {
            LoadBand(j - (j % band.Rows));
        }

        return band.PaddedRow(j - top);
    }

    /// <summary>Lists a variable's earlier partners, in rising order, at the start of the buffer.</summary>
    public Span<int> Partners(int j, Span<int> buffer)
    {
        if (!hasPartners[j])
        {
            FindPartners(j);
        }

        return Bits.List(partners.AsSpan(j * words, (j + 63) / 64), buffer);
    }

    private double Compute(int i, int j) => scatter[i, j] - Dot(byVariable.Row(i), byVariable.Row(j));

    private void LoadBand(int first)
    {
        top = first;
        int count = Math.Min(band.Rows, size - top);
        for (int k = 0; k < count; k++)
        {
            scatter.Row(top + k).CopyTo(band.Row(k));
        }

        CrossProducts.AddToBand(
            band,
            (0, count),
            -1,
            explained!.From(0, top),
            explained.From(0, 0),
            explained.Rows,
            0,
            Pad(size)
        );
        for (int j = top; j < top + count; j++)
        {
            FindPartners(j);
        }
    }

    private void FindPartners(int j)
    {
        ReadOnlySpan<double> row = Row(j);
        Span<ulong> bits = partners.AsSpan(j * words, words);
        bits.Clear();
        for (int at = 0; at < j; at += Lanes)
        {
            Vector512<double> entries = Vector512.Create(row[at..]);
            bits[at >> 6] |=
                Vector512
                    .GreaterThan(entries * entries, diagonal.At(0, at) * (LeastOfPartners * diagonal[0, j]))
                    .ExtractMostSignificantBits() << at;
        }

        bits[j >> 6] &= (1UL << j) - 1;
        hasPartners[j] = true;
    }
}
