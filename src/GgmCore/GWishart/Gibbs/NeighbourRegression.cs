using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// Column j of K as a regression on j's neighbours N, kept current while neighbours come and go.
/// With A = S - s s'/s_j and any T for which T'T = A[N,N]^-1, row m of the panel is [T A[N,.] | T], and its otherwise
/// empty column j holds z = T D[N,j]. Row 0 is s/sqrt(s_j), which turns a row of S into a row of A.
/// </summary>
internal sealed class NeighbourRegression(int size)
{
    private const double SmallestPivot = 1e-14;

    private readonly int slotsAt = Pad(size);
    private readonly Matrix panel = new(size + 1, 2 * Pad(size));
    private readonly Matrix vectors = new(4, 2 * Pad(size));
    private readonly int[] members = new int[size];
    private readonly int[] slotOf = new int[size];
    private readonly double[] weights = new double[size];
    private DelayedCovariance covariance = null!;
    private int j,
        count,
        firstWeight;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    /// <summary>For each i outside N: t = A_ii - A[i,N] A[N,N]^-1 A[N,i]. In the slots: -diag(A[N,N]^-1).</summary>
    public ref double Variances => ref vectors[0, 0];

    /// <summary>For each i outside N: r = D_ij - A[i,N] A[N,N]^-1 D[N,j]. In the slots: -A[N,N]^-1 D[N,j].</summary>
    public ref double Residuals => ref vectors[1, 0];

    private int Width => slotsAt + Pad(count);

    /// <summary>Starts with no neighbours. The node's row of S must be current.</summary>
    public void Begin(DelayedCovariance source, Matrix inverseScale, int node)
    {
        (covariance, j, count) = (source, node, 0);
        double scale = 1 / Math.Sqrt(source.Rows[node, node]);
        ref double s = ref source.Rows[node, 0],
            d = ref inverseScale[node, 0],
            row = ref panel[0, 0];
        ref double diagonal = ref source.Diagonal,
            t = ref Variances,
            r = ref Residuals;
        for (nuint at = 0; at < (nuint)slotsAt; at += Lanes)
        {
            Vector512<double> entries = Load(ref s, at) * scale;
            entries.StoreUnsafe(ref row, at);
            Fma(-entries, entries, Load(ref diagonal, at)).StoreUnsafe(ref t, at);
            Load(ref d, at).StoreUnsafe(ref r, at);
        }
    }

    /// <summary>t and r of a node, given the neighbours other than itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Variance, double Residual) Without(int i, bool isMember)
    {
        if (!isMember)
        {
            return (vectors[0, i], vectors[1, i]);
        }

        double t = -1 / vectors[0, slotsAt + slotOf[i]];
        return (t, -t * vectors[1, slotsAt + slotOf[i]]);
    }

    public void Add(int i)
    {
        covariance.CatchUp(i);
        (double t, double r) = Without(i, isMember: false);
        if (!(t > SmallestPivot * covariance.Rows[i, i]))
        {
            throw Cholesky.Breakdown();
        }

        if (count % Lanes == 0)
        {
            ClearNextSlots();
        }

        (members[count], slotOf[i]) = (i, count);
        int last = ++count;
        double scale = 1 / Math.Sqrt(t);
        ref double row = ref panel[last, 0],
            slots = ref panel[last, slotsAt];
        RowCombination.Subtract(
            ref row,
            ref covariance.Rows[i, 0],
            scale,
            panel.From(0, i),
            panel.From(0, 0),
            last,
            slotsAt
        );
        RowCombination.Subtract(
            ref slots,
            ref vectors[3, 0],
            scale,
            panel.From(1, i),
            panel.From(1, slotsAt),
            last - 1,
            Pad(count)
        );
        Explain(ref row, r * scale, -1);

        // Single entries go in last: a vector load would stall behind them.
        int slot = slotsAt + last - 1;
        (panel[last, j], panel[last, slot]) = (r * scale, scale);
        (vectors[0, slot], vectors[1, slot]) = (-scale * scale, -r * scale * scale);
    }

    /// <summary>A Householder reflection turns the direction that only i gives into the last row, which is dropped.</summary>
    public void Remove(int i)
    {
        int slot = slotsAt + slotOf[i],
            width = Width;
        ref double direction = ref LeaveOut(i, out double z, width);
        Explain(ref direction, z, 1);

        // With u the unit weights, row m loses u_m (direction + sign last)/(1 + sign u_last). That weight
        // is often zero but for rounding, which must not choose the sign: equal problems would get different chains.
        double sign = weights[count - 1] < -1e-6 ? -1 : 1,
            norm = 1 / (1 + (sign * weights[count - 1]));
        Span<double> mirror = panel.Row(count)[..width];
        AddScaled(mirror, sign, vectors.Row(2));
        for (int m = firstWeight; m < count - 1; m++)
        {
            AddScaled(panel.Row(m + 1)[..width], -sign * norm * weights[m], mirror);
        }

        int lastSlot = slotsAt + --count;
        (members[slot - slotsAt], slotOf[members[count]]) = (members[count], slot - slotsAt);
        MoveColumn(panel.From(1, 0), count, lastSlot, slot);
        MoveColumn(vectors.From(0, 0), 2, lastSlot, slot);
    }

    /// <summary>With y = -z/D_jj + normals/sqrt(D_jj), the new column is k = T'y, and one sum gives [A k | k].</summary>
    public void DrawColumn(PrecisionState state, WishartTarget target, RandomStream random)
    {
        double djj = target.InverseScale[j, j],
            spread = 1 / Math.Sqrt(djj),
            quadratic = 0;
        for (int m = 0; m < count; m++)
        {
            weights[m] = spread * (random.Normal() - (spread * panel[m + 1, j]));
            quadratic += weights[m] * weights[m];
        }

        ref double v = ref vectors[2, 0];
        RowCombination.Sum(ref v, new Strided(weights), panel.From(1, 0), count, Width);
        state.ReplaceColumn(
            j,
            Members,
            vectors.Row(2)[slotsAt..],
            ref v,
            quadratic,
            random.Gamma(target.Df / 2, djj / 2)
        );
    }

    /// <summary>The unit combination of the panel's rows that a member adds to the others, and its z.</summary>
    public ref double LeaveOut(int i, out double z) => ref LeaveOut(i, out z, slotsAt);

    private ref double LeaveOut(int i, out double z, int width)
    {
        Strided column = panel.From(1, slotsAt + slotOf[i]);

        // T starts triangular, so the rows from before a member joined mostly have no part in it.
        firstWeight = 0;
        while (firstWeight < count - 1 && column[firstWeight] == 0)
        {
            firstWeight++;
        }

        double squares = 0;
        for (int m = firstWeight; m < count; m++)
        {
            squares += column[m] * column[m];
        }

        double scale = 1 / Math.Sqrt(squares);
        for (int m = firstWeight; m < count; m++)
        {
            weights[m] = column[m] * scale;
        }

        ref double direction = ref vectors[2, 0];
        RowCombination.Sum(
            ref direction,
            new Strided(weights.AsSpan(firstWeight)),
            panel.From(1 + firstWeight, 0),
            count - firstWeight,
            width
        );
        z = vectors[2, j];
        return ref direction;
    }

    /// <summary>t += sign w^2 and r += sign w z.</summary>
    private void Explain(ref double w, double z, double sign)
    {
        ref double t = ref Variances,
            r = ref Residuals;
        Vector512<double> signedZ = Vector512.Create(sign * z);
        for (nuint at = 0, width = (nuint)Width; at < width; at += Lanes)
        {
            Vector512<double> entries = Load(ref w, at);
            Fma(entries * sign, entries, Load(ref t, at)).StoreUnsafe(ref t, at);
            Fma(signedZ, entries, Load(ref r, at)).StoreUnsafe(ref r, at);
        }
    }

    private void ClearNextSlots()
    {
        for (int m = 1; m <= count; m++)
        {
            Vector512<double>.Zero.StoreUnsafe(ref panel[m, slotsAt + count]);
        }

        Vector512<double>.Zero.StoreUnsafe(ref vectors[0, slotsAt + count]);
        Vector512<double>.Zero.StoreUnsafe(ref vectors[1, slotsAt + count]);
    }

    private static void MoveColumn(Strided rows, int rowCount, int from, int to)
    {
        for (int m = 0; m < rowCount; m++)
        {
            Unsafe.Add(ref rows[m], to) = Unsafe.Add(ref rows[m], from);
            Unsafe.Add(ref rows[m], from) = 0;
        }
    }
}
