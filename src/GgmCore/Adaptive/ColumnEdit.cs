using System.Runtime.CompilerServices;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// Changes single entries of a column k of K, each for one row of S. With A the inverse of K's other rows and columns, it
/// keeps A k, from which the change in k'A k follows.
/// </summary>
internal sealed class ColumnEdit(PrecisionState matrices, int size)
{
    /// <summary>A k is this row plus a multiple of row j of S.</summary>
    private readonly Matrix product = new(1, size);
    private double multiple;
    private int j;

    /// <summary>K_jj - k'A k, as it was when the edit began.</summary>
    public double Schur => 1 / matrices.Covariance.Rows[j, j];

    public void Begin(int node)
    {
        matrices.Covariance.CatchUp(j = node);
        product.Row(0).Clear();
        multiple = -Schur;
    }

    /// <summary>(A k)_i and A_ii. A step d in K_ij adds d (2 Product + d Variance) to k'A k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Product, double Variance) Of(int i)
    {
        DelayedCovariance covariance = matrices.Covariance;
        double shared = covariance.Rows[j, i];
        return (
            product[0, i] + (multiple * shared),
            Unsafe.Add(ref covariance.Diagonal, i) - (shared / covariance.Rows[j, j] * shared)
        );
    }

    /// <summary>The caller sets the entry of K.</summary>
    public void Step(int i, double step)
    {
        Matrix covariance = matrices.Covariance.Rows;
        matrices.Covariance.CatchUp(i);
        Kernels.AddScaled(product.Row(0), step, covariance.Row(i));
        multiple -= step * (covariance[j, i] / covariance[j, j]);
    }

    /// <summary>Sets K_jj, and brings S in step.</summary>
    public void Commit(double diagonal, double schur)
    {
        Kernels.AddScaled(product.Row(0), multiple, matrices.Covariance.Rows.Row(j));
        matrices.ReplaceColumn(j, [], [], ref product[0, 0], diagonal - schur, schur);
    }
}
