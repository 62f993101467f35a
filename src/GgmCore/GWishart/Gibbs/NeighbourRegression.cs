using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

// Derivation. Let k = K[N,j], let A = S - s s'/s_j be the inverse of K without node j, and g = K_jj - k'A[N,N] k.
// Then |K| is g/|A|, and given the rest of K the density of W_G(df, D) splits into
//
//     g^(df/2 - 1) exp(-D_jj g/2)   times   exp(-D_jj k'A[N,N] k/2 - k'D[N,j]).
//
// The first factor is the same for every N. Take any T with T'T = A[N,N]^-1, and put z = T D[N,j] and k = T'y. The
// second factor makes y normal with mean -z/D_jj and variance 1/D_jj, which is DrawColumn, and it integrates to
//
//     m(N) = (2 pi/D_jj)^(|N|/2) |A[N,N]|^(-1/2) exp(|z|^2/(2 D_jj)).
//
// For a node i outside N, let c = T A[N,i], t = A_ii - c'c and r = D_ij - c'z. Adding i to N appends the row
// [-c'T, 1]/sqrt(t) to T. That multiplies |A[N,N]| by t and appends r/sqrt(t) to z, so the edge's Bayes factor is
//
//     m(N + i)/m(N) = sqrt(2 pi/(D_jj t)) exp(r^2/(2 D_jj t)).
//
// With w the new row of T A[N,.], every other node's t falls by w^2 and its r by w r/sqrt(t): that is Add. Remove
// rotates T until one row alone involves the member, and undoes the same step. For a member i, the inverse of a
// partitioned matrix gives its figures without itself: t = 1/(A[N,N]^-1)_ii and r = t (A[N,N]^-1 D[N,j])_i.

/// <summary>
/// Column j of K as a regression on j's neighbours N, kept current while neighbours come and go. Each row below has a
/// column for every node, and then a slot for every member of N. Row m of the panel, from 1, is [T A[N,.] | T], and its
/// otherwise empty column j holds z. Row 0 is s/sqrt(s_j), which turns a row of S into a row of A.
/// </summary>
internal sealed class NeighbourRegression(int size)
{
    /// <summary>A t below this share of S_ii, about 50 rounding errors, has no correct digit to speak of.</summary>
    public const double SmallestPivot = 1e-14;

    /// <summary>An entry of a unit vector this near to zero may owe its sign to rounding.</summary>
    public const double NegligibleWeight = 1e-6;

    // The rows of the figures: t, r, the latest combination of the panel's rows, and one that stays zero.
    private const int VarianceRow = 0,
        ResidualRow = 1,
        CombinationRow = 2,
        ZeroRow = 3;

    private readonly int slotsAt = Pad(size);
    private readonly Matrix figures = new(4, 2 * Pad(size));
    private readonly int[] members = new int[size];
    private readonly int[] slotOf = new int[size];
    private readonly double[] weights = new double[size],
        sixWeights = new double[SixRows.Count * size];
    private Matrix panel = new(
        Math.Min(size, Workspace.FirstCapacity) + 1,
        Pad(size) + Pad(Math.Min(size, Workspace.FirstCapacity))
    );
    private DelayedCovariance covariance = null!;
    private int j,
        count,
        firstWeight;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    /// <summary>For each i outside N: t = A_ii - A[i,N] A[N,N]^-1 A[N,i]. In the slots: -diag(A[N,N]^-1).</summary>
    public ref double Variances => ref figures[VarianceRow, 0];

    /// <summary>For each i outside N: r = D_ij - A[i,N] A[N,N]^-1 D[N,j]. In the slots: -A[N,N]^-1 D[N,j].</summary>
    public ref double Residuals => ref figures[ResidualRow, 0];

    private int Width => slotsAt + Pad(count);

    /// <summary>Starts with no neighbours. The node's row of S must be current.</summary>
    public void Begin(DelayedCovariance source, Matrix inverseScale, int node)
    {
        covariance = source;
        j = node;
        count = 0;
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
            return (figures[VarianceRow, i], figures[ResidualRow, i]);
        }

        double t = -1 / figures[VarianceRow, slotsAt + slotOf[i]];
        return (t, -t * figures[ResidualRow, slotsAt + slotOf[i]]);
    }

    /// <summary>A_ii.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Variance(int i) => Unsafe.Add(ref covariance.Diagonal, i) - (panel[0, i] * panel[0, i]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> EightVariances(int start)
    {
        Vector512<double> shared = Load(ref panel[0, start], 0);
        return Fma(-shared, shared, Load(ref covariance.Diagonal, (nuint)start));
    }

    /// <summary>A_ik, for a member i.</summary>
    public double Covariance(int i, int k)
    {
        double sum = 0;
        for (int m = 1; m <= count; m++)
        {
            sum += panel[m, i] * panel[m, k];
        }

        return sum;
    }

    /// <summary>
    /// Changes K_ii of a member so that A_ii is divided by the factor. With a = A[.,i], A gains (1/factor - 1) a a'/A_ii.
    /// That stretches the panel along its column i, and leaves the figures of all other nodes as they are. Row j of S
    /// stays too, so column j of K no longer fits it until it is drawn.
    /// </summary>
    public void ShiftDiagonal(PrecisionState state, int i, double factor, double dij)
    {
        double variance = 0;
        for (int m = 0; m < count; m++)
        {
            weights[m] = panel[m + 1, i];
            variance += weights[m] * weights[m];
        }

        Span<double> a = figures.Row(CombinationRow)[..slotsAt];
        RowCombination.Sum(ref a[0], new Strided(weights), panel.From(1, 0), count, slotsAt);
        a[j] = 0;
        double change = (factor - 1) / variance,
            root = Math.Sqrt(factor);
        state.ShiftDiagonal(i, change, a, (1 - (1 / factor)) / variance);

        int slot = slotsAt + slotOf[i];
        for (int m = 0; m < count; m++)
        {
            double share = weights[m] / variance;
            AddScaled(panel.Row(m + 1)[..slotsAt], ((1 / root) - 1) * share, a);
            panel[m + 1, slot] += (root - 1) * share;
            panel[m + 1, j] += (root - 1) * share * dij;
        }

        figures[VarianceRow, slot] -= change;
        figures[ResidualRow, slot] -= change * dij;
    }

    /// <summary>Their rows of S must be current. Six at a time take all earlier members, so that each row of the panel is read once.</summary>
    public void AddAll(ReadOnlySpan<int> nodes)
    {
        while (!nodes.IsEmpty)
        {
            if (covariance.IsNarrow || count < SixRows.Count || nodes.Length < SixRows.Count)
            {
                Add(nodes[0]);
                nodes = nodes[1..];
                continue;
            }

            int taken = count + 1;
            MakeRoom(count + SixRows.Count);
            for (int k = 0; k < SixRows.Count; k++)
            {
                Span<double> row = panel.Row(taken + k);
                covariance.Rows.PaddedRow(nodes[k]).CopyTo(row);
                row.Slice(slotsAt, Pad(count + SixRows.Count)).Clear();
                for (int m = 0; m < taken; m++)
                {
                    sixWeights[(m * SixRows.Count) + k] = panel[m, nodes[k]];
                }
            }

            new SixRows(panel, taken).Add(
                -1,
                new Strided(ref sixWeights[0], SixRows.Count),
                panel.From(0, 0),
                taken,
                0,
                Width
            );
            foreach (int i in nodes[..SixRows.Count])
            {
                Append(i, ref panel[count + 1, 0], ref panel[count + 1, slotsAt], taken);
            }

            nodes = nodes[SixRows.Count..];
        }
    }

    public void Add(int i)
    {
        covariance.CatchUp(i);
        MakeRoom(count + 1);
        Append(i, ref covariance.Rows[i, 0], ref figures[ZeroRow, 0], taken: 0);
    }

    /// <summary>A Householder reflection turns the direction that only i gives into the last row, which is dropped.</summary>
    public void Remove(int i)
    {
        int slot = slotsAt + slotOf[i],
            width = Width;
        ref double direction = ref LeaveOut(i, out double z, width);
        ShiftFigures(ref direction, z, 1);

        // With u the unit weights, row m loses u_m (direction + sign last)/(1 + sign u_last). That weight
        // is often zero but for rounding, which must not choose the sign: equal problems would get different chains.
        double sign = weights[count - 1] < -NegligibleWeight ? -1 : 1,
            norm = 1 / (1 + (sign * weights[count - 1]));
        Span<double> mirror = panel.Row(count)[..width];
        AddScaled(mirror, sign, figures.Row(CombinationRow));
        for (int m = firstWeight; m < count - 1; m++)
        {
            AddScaled(panel.Row(m + 1)[..width], -sign * norm * weights[m], mirror);
        }

        int lastSlot = slotsAt + --count;
        members[slot - slotsAt] = members[count];
        slotOf[members[count]] = slot - slotsAt;
        MoveColumn(panel.From(1, 0), count, lastSlot, slot);
        MoveColumn(figures.From(VarianceRow, 0), rowCount: 2, lastSlot, slot);
    }

    /// <summary>With y = -z/D_jj + normals/sqrt(D_jj), the new column is k = T'y. One sum gives [A k | k], and k'A k is y'y.</summary>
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

        ref double both = ref figures[CombinationRow, 0];
        RowCombination.Sum(ref both, new Strided(weights), panel.From(1, 0), count, Width);
        state.ReplaceColumn(
            j,
            Members,
            figures.Row(CombinationRow)[slotsAt..],
            ref both,
            quadratic,
            random.Gamma(target.Df / 2, djj / 2)
        );
    }

    /// <summary>The unit combination of the panel's rows that a member adds to the others.</summary>
    public ref double LeaveOut(int i) => ref LeaveOut(i, out _, slotsAt);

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

        ref double direction = ref figures[CombinationRow, 0];
        RowCombination.Sum(
            ref direction,
            new Strided(weights.AsSpan(firstWeight)),
            panel.From(1 + firstWeight, 0),
            count - firstWeight,
            width
        );
        z = figures[CombinationRow, j];
        return ref direction;
    }

    /// <summary>t += sign w^2 and r += sign w z.</summary>
    private void ShiftFigures(ref double w, double z, double sign)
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

    /// <summary>The new row is the given one, in two parts, which has taken so many of the panel's first rows already.</summary>
    private void Append(int i, ref double given, ref double givenSlots, int taken)
    {
        (double t, double r) = Without(i, isMember: false);
        if (!(t > SmallestPivot * covariance.Rows[i, i]))
        {
            throw Cholesky.Breakdown();
        }

        if (count % Lanes == 0)
        {
            ClearNextSlots();
        }

        members[count] = i;
        slotOf[i] = count;
        int last = ++count;
        double scale = 1 / Math.Sqrt(t);
        ref double row = ref panel[last, 0],
            slots = ref panel[last, slotsAt];
        RowCombination.Subtract(
            ref row,
            ref given,
            scale,
            panel.From(taken, i),
            panel.From(taken, 0),
            last - taken,
            slotsAt
        );
        RowCombination.Subtract(
            ref slots,
            ref givenSlots,
            scale,
            panel.From(taken, i),
            panel.From(taken, slotsAt),
            last - taken,
            Pad(count)
        );
        ShiftFigures(ref row, r * scale, -1);

        // Single entries go in last: a vector load would stall behind them.
        int slot = slotsAt + last - 1;
        panel[last, j] = r * scale;
        panel[last, slot] = scale;
        figures[VarianceRow, slot] = -scale * scale;
        figures[ResidualRow, slot] = -r * scale * scale;
    }

    private void MakeRoom(int wanted)
    {
        if (wanted >= panel.Rows)
        {
            int capacity = Math.Min(size, 2 * wanted);
            panel = panel.Enlarged(capacity + 1, slotsAt + Pad(capacity));
        }
    }

    private void ClearNextSlots()
    {
        for (int m = 1; m <= count; m++)
        {
            Vector512<double>.Zero.StoreUnsafe(ref panel[m, slotsAt + count]);
        }

        Vector512<double>.Zero.StoreUnsafe(ref figures[VarianceRow, slotsAt + count]);
        Vector512<double>.Zero.StoreUnsafe(ref figures[ResidualRow, slotsAt + count]);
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
