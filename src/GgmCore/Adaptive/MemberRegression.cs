using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Adaptive;

/// <summary>
/// Column j of K as a regression on j's neighbours, in the notation of <see cref="NeighbourRegression"/>. That keeps t for
/// every node, at p times the square of the degree. This keeps only T and z, and finds t for the nodes that are asked about.
/// </summary>
internal sealed class MemberRegression(int size)
{
    // The rows of the figures. By direction: z, and c = T A[N,i] or another vector in use. By slot: A[N,i] or the drawn column,
    // the diagonal of A[N,N]^-1, and A[N,N]^-1 D[N,j]. The last stays zero.
    private const int ScoreRow = 0,
        ImageRow = 1,
        ColumnRow = 2,
        PrecisionRow = 3,
        SlopeRow = 4,
        ZeroRow = 5;

    private readonly ConditionalRows rows = new(size);
    private readonly Matrix figures = new(6, size + 1),
        product = new(1, size);
    private readonly int[] slotOf = new int[size];

    /// <summary>T', with a row for each slot. Like z, each is zero from its last direction to the end of that vector.</summary>
    private Matrix basis = new(Math.Min(size, Workspace.FirstCapacity));
    private bool isWeighed;
    private int j;

    public ReadOnlySpan<int> Members => rows.Members;

    /// <summary>The drawn column, by slot.</summary>
    public ReadOnlySpan<double> Column => figures.Row(ColumnRow)[..Count];

    private int Count => rows.Count;

    /// <summary>Starts with no neighbours.</summary>
    public void Begin(DelayedCovariance source, int node)
    {
        rows.Begin(source, j = node);
        isWeighed = false;
    }

    /// <summary>t and r of a member, given the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Variance, double Residual) OfMember(int i)
    {
        double t = 1 / figures[PrecisionRow, slotOf[i]];
        return (t, t * figures[SlopeRow, slotOf[i]]);
    }

    /// <summary>t and r of a node outside, with its D_ij.</summary>
    public (double Variance, double Residual) Probe(int i, double dij)
    {
        Span<double> covariances = figures.Row(ColumnRow);
        rows.Read(i, covariances);
        ref double c = ref figures[ImageRow, 0],
            z = ref figures[ScoreRow, 0];
        nuint width = (nuint)Pad(Count);
        RowCombination.Subtract(
            ref c,
            ref figures[ZeroRow, 0],
            -1,
            new Strided(covariances),
            basis.From(0, 0),
            Count,
            (int)width
        );
        return (rows.Variance(i) - PaddedDot(ref c, ref c, width), dij - PaddedDot(ref c, ref z, width));
    }

    /// <summary>Writes r for a range of whole vectors of nodes, from their D_ij. It means nothing for a member.</summary>
    public void WriteResiduals(ref double target, ref double scatter, int start, int width)
    {
        if (!isWeighed)
        {
            rows.Weigh(figures.Row(SlopeRow));
            isWeighed = true;
        }

        rows.Subtract(ref target, ref scatter, start, width);
    }

    /// <summary>
    /// Adds the node that was last probed. A normal prior on K_ij adds its precision over D_jj to t, and takes its mean over
    /// its variance from r. The member's own figures then include both.
    /// </summary>
    public void Add(int i, double t, double r)
    {
        if (!(t > NeighbourRegression.SmallestPivot * rows.Variance(i)))
        {
            throw Cholesky.Breakdown();
        }

        int last = Count;
        if (last == basis.Rows)
        {
            basis = basis.Enlarged(Math.Min(size, 2 * last), Math.Min(size, 2 * last));
        }

        Strided all = basis.From(0, 0);
        ref double c = ref figures[ImageRow, 0];
        for (int slot = 0; last % Lanes == 0 && slot <= last; slot++)
        {
            Vector512<double>.Zero.StoreUnsafe(ref slot < last ? ref all[slot] : ref figures[ScoreRow, 0], (nuint)last);
        }

        double scale = 1 / Math.Sqrt(t),
            z = r * scale;
        Span<double> precisions = figures.Row(PrecisionRow),
            slopes = figures.Row(SlopeRow);
        for (int slot = 0; slot < last; slot++)
        {
            double entry = -scale * PaddedDot(ref all[slot], ref c, (nuint)last);
            Unsafe.Add(ref all[slot], last) = entry;
            precisions[slot] += entry * entry;
            slopes[slot] += entry * z;
        }

        for (nuint at = 0; at <= (nuint)last; at += Lanes)
        {
            Vector512<double>.Zero.StoreUnsafe(ref all[last], at);
        }

        (basis[last, last], figures[ScoreRow, last]) = (scale, z);
        (precisions[last], slopes[last]) = (scale * scale, scale * z);
        (slotOf[i], isWeighed) = (last, false);
        rows.Add(i);
    }

    /// <summary>A Householder reflection turns the direction u that only i gives into the last one, which is dropped.</summary>
    public void Remove(int i)
    {
        (int slot, int last, nuint width) = (slotOf[i], Count - 1, (nuint)Pad(Count));
        Strided all = basis.From(0, 0);
        ref double u = ref figures[ImageRow, 0];
        double scale = 1 / Math.Sqrt(PaddedDot(ref all[slot], ref all[slot], width));
        for (nuint at = 0; at < width; at += Lanes)
        {
            (Load(ref all[slot], at) * scale).StoreUnsafe(ref u, at);
            Load(ref all[last], at).StoreUnsafe(ref all[slot], at);
        }

        Span<double> precisions = figures.Row(PrecisionRow),
            slopes = figures.Row(SlopeRow);
        (precisions[slot], slopes[slot]) = (precisions[last], slopes[last]);
        double sign = figures[ImageRow, last] < -NeighbourRegression.NegligibleWeight ? -1 : 1,
            norm = 1 / (1 + (sign * figures[ImageRow, last])),
            z = Reflect(ref figures[ScoreRow, 0], ref u, last, sign, norm);
        for (int other = 0; other < last; other++)
        {
            double entry = Reflect(ref all[other], ref u, last, sign, norm);
            precisions[other] -= entry * entry;
            slopes[other] -= entry * z;
        }

        (slotOf[Members[last]], isWeighed) = (slot, false);
        rows.RemoveAt(slot);
    }

    /// <summary>Draws k = T'y, with y = -z/D_jj + normals/sqrt(D_jj). Returns y'y, which is k'A k plus the ridges' part.</summary>
    public double ProposeColumn(double djj, RandomStream random)
    {
        double spread = 1 / Math.Sqrt(djj);
        Span<double> y = figures.PaddedRow(ImageRow)[..Pad(Count)],
            k = figures.Row(ColumnRow)[..Count];
        y.Clear();
        for (int m = 0; m < Count; m++)
        {
            y[m] = spread * (random.Normal() - (spread * figures[ScoreRow, m]));
        }

        for (int slot = 0; slot < Count; slot++)
        {
            k[slot] = PaddedDot(ref basis[slot, 0], ref y[0], (nuint)Count);
        }

        return Dot(y, y);
    }

    /// <summary>Makes the proposed column that of K, with the Schur complement g.</summary>
    public void Commit(PrecisionState state, double g)
    {
        rows.Multiply(Column, product.PaddedRow(0));

        // Taking large ridges from y'y would cost digits that S needs.
        double quadratic = 0;
        for (int slot = 0; slot < Count; slot++)
        {
            quadratic += Column[slot] * product[0, Members[slot]];
        }

        state.ReplaceColumn(j, Members, Column, ref product[0, 0], Math.Max(quadratic, 0), g);
    }

    /// <summary>Returns the row's part along u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Reflect(ref double row, ref double u, int last, double sign, double norm)
    {
        double along = PaddedDot(ref row, ref u, (nuint)last + 1);
        Vector512<double> step = Vector512.Create(-norm * (along + (sign * Unsafe.Add(ref row, last))));
        for (nuint at = 0; at <= (nuint)last; at += Lanes)
        {
            Fma(step, Load(ref u, at), Load(ref row, at)).StoreUnsafe(ref row, at);
        }

        Unsafe.Add(ref row, last) = 0;
        return along;
    }
}
