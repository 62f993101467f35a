using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GgmCore.Exchange;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>A precision matrix K and its inverse S, kept in step.</summary>
internal sealed class PrecisionState(int size, Workspace workspace, bool isSparse = false)
{
    private const int SweepsBetweenRefreshes = 64;
    private const double DriftAllowed = 1e-9;

    /// <summary>k'A k loses digits as the square of K_jj S_jj, which is large for a nearly collinear variable.</summary>
    private const double LargestPlainInflation = 1e4;

    /// <summary>Beyond this, the error in one update of S would grow in the next.</summary>
    private const double LargestUpdatedInflation = 1e6;

    private readonly double[] rowSums = new double[size];
    private int sweepsSinceRefresh;

    public PrecisionEntries Entries { get; } = new(size, isSparse);

    public Matrix Precision => Entries.Whole;

    public DelayedCovariance Covariance { get; } = new(size);

    /// <summary>
    /// Sets column j of K to k on the neighbours, with Schur complement g. With A = S - s s'/s_j, the caller gives
    /// v = A k and quadratic = k'A k. Then K_jj = g + k'A k, and S = A + v v'/g with v_j = -1.
    /// </summary>
    public void ReplaceColumn(
        int j,
        ReadOnlySpan<int> neighbours,
        ReadOnlySpan<double> k,
        ref double v,
        double quadratic,
        double g
    )
    {
        for (int a = 0; a < neighbours.Length; a++)
        {
            Entries.SetSymmetric(j, neighbours[a], k[a]);
        }

        double inflation = Math.Max(quadratic / g, Entries[j, j] * Covariance.Rows[j, j]);
        Entries.SetSymmetric(j, j, g + (inflation > LargestPlainInflation ? RefinedQuadratic(j, ref v) : quadratic));
        if (inflation > LargestUpdatedInflation)
        {
            Refresh();
            return;
        }

        int slot = Covariance.Reserve(2);
        ref double s = ref Covariance.Rows[j, 0];
        Strided left = Covariance.Left.From(slot, 0),
            right = Covariance.Right.From(slot, 0);
        double oldWeight = 1 / Covariance.Rows[j, j],
            newWeight = -1 / g;
        for (nuint at = 0; at < (nuint)size; at += Lanes)
        {
            Vector512<double> before = Load(ref s, at),
                after = Load(ref v, at);
            before.StoreUnsafe(ref right[0], at);
            (before * oldWeight).StoreUnsafe(ref left[0], at);
            after.StoreUnsafe(ref right[1], at);
            (after * newWeight).StoreUnsafe(ref left[1], at);
        }

        (Covariance.Right[slot + 1, j], Covariance.Left[slot + 1, j]) = (-1, -newWeight);
        Covariance.Commit(2);
    }

    /// <summary>K_ii += change, for which the caller has found that S -= weight a a'.</summary>
    public void ShiftDiagonal(int i, double change, ReadOnlySpan<double> a, double weight)
    {
        Entries.SetSymmetric(i, i, Entries[i, i] + change);
        int slot = Covariance.Reserve(1);
        a[..size].CopyTo(Covariance.Right.Row(slot));
        a[..size].CopyTo(Covariance.Left.Row(slot));
        Scale(Covariance.Left.Row(slot), weight);
        Covariance.Commit(1);
    }

    /// <summary>K += x v v', where v has these few entries. The workspace is left holding the old S v.</summary>
    public void AddTerm(ReadOnlySpan<(int Node, double Entry)> v, double x, Span<double> workspace)
    {
        workspace.Clear();
        foreach ((int i, double entry) in v)
        {
            Covariance.CatchUp(i);
            AddScaled(workspace, entry, Covariance.Rows.Row(i));
        }

        double variance = 0;
        foreach ((int i, double entry) in v)
        {
            variance += entry * workspace[i];
            foreach ((int j, double other) in v)
            {
                if (i <= j)
                {
                    Entries.SetSymmetric(i, j, Entries[i, j] + (x * (entry * other)));
                }
            }
        }

        ShiftDiagonal(v[0].Node, 0, workspace, x / (1 + (x * variance)));
    }

    /// <summary>Brings S up to date, and recomputes it if rounding errors may have built up.</summary>
    public void EndSweep()
    {
        Covariance.Flush();
        if (++sweepsSinceRefresh >= SweepsBetweenRefreshes || HasDrifted())
        {
            Refresh();
        }

        Covariance.ReadDiagonal();
    }

    public void Refresh()
    {
        Inversion.Run(Entries, Covariance, workspace);
        sweepsSinceRefresh = 0;
    }

    /// <summary>Between sweeps: K becomes F K F, for the diagonal F with these entries. They are left inverted.</summary>
    public void Rescale(Span<double> factors)
    {
        Entries.Rescale(factors);
        Covariance.Rows.Rescale(SpanKernels.Invert(factors));
        Covariance.ReadDiagonal();
    }

    /// <summary>Both must be between sweeps.</summary>
    public void CopyFrom(PrecisionState source)
    {
        Precision.CopyFrom(source.Precision);
        Covariance.Rows.CopyFrom(source.Covariance.Rows);
        Covariance.ReadDiagonal();
        sweepsSinceRefresh = source.sweepsSinceRefresh;
    }

    public void Transfer(Archive archive)
    {
        Precision.Transfer(archive, "precision");
        if (!TransferCovariance(archive))
        {
            Refresh();
        }
    }

    /// <summary>False if S was not restored, and needs a refresh.</summary>
    public bool TransferCovariance(Archive archive)
    {
        archive.Optional("sweeps_since_refresh", ref sweepsSinceRefresh);
        bool isCurrent = Covariance.Rows.TransferOptionalSymmetric(archive, "covariance");
        Covariance.ReadDiagonal();
        return isCurrent;
    }

    /// <summary>k'A k = 2 k'v - v'K v over the other nodes, in which an error in v cancels to first order.</summary>
    private double RefinedQuadratic(int j, ref double product)
    {
        Span<double> v = MemoryMarshal.CreateSpan(ref product, size);
        v[j] = 0;
        Entries.DotRows(new Strided(ref product, 0), rowSums);
        return (2 * rowSums[j]) - Dot(v, rowSums);
    }

    private bool HasDrifted()
    {
        Entries.DotRows(Covariance.Rows.From(0, 0), rowSums);
        return !Array.TrueForAll(rowSums, static sum => Math.Abs(sum - 1) < DriftAllowed);
    }
}
