using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// A symmetric matrix K that starts at the identity. A sparse one holds only the entries that are not zero, until it is first
/// asked for whole.
/// </summary>
internal sealed class PrecisionEntries(int size, bool isSparse)
{
    /// <summary>By <see cref="Key"/>. Empty once the matrix is whole.</summary>
    private readonly Dictionary<int, double> listed = Enumerable
        .Range(0, isSparse ? size : 0)
        .ToDictionary(i => Key(i, i), _ => 1.0);
    private Matrix? dense = isSparse ? null : Matrix.Identity(size);

    public Matrix Whole => dense ?? MakeWhole();

    public double this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => dense is null ? Find(i, j) : dense[i, j];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSymmetric(int i, int j, double value)
    {
        if (dense is null)
        {
            List(i, j, value);
        }
        else
        {
            dense.SetSymmetric(i, j, value);
        }
    }

    /// <summary>K becomes F K F, for the diagonal F with these entries.</summary>
    public void Rescale(ReadOnlySpan<double> factors)
    {
        dense?.Rescale(factors);
        foreach (int key in listed.Keys)
        {
            (int i, int j) = Ends(key);
            CollectionsMarshal.GetValueRefOrNullRef(listed, key) *= factors[i] * factors[j];
        }
    }

    /// <summary>For each row, the sum of its entries times those of the same row of the other matrix.</summary>
    public void DotRows(Strided other, Span<double> sums)
    {
        for (int i = 0; i < size; i++)
        {
            sums[i] = dense is null ? 0 : Kernels.Dot(dense.Row(i), MemoryMarshal.CreateSpan(ref other[i], size));
        }

        foreach ((int key, double value) in listed)
        {
            (int i, int j) = Ends(key);
            sums[i] += value * Unsafe.Add(ref other[i], j);
            sums[j] += i == j ? 0 : value * Unsafe.Add(ref other[j], i);
        }
    }

    /// <summary>Writes a multiple of K.</summary>
    public void CopyTo(Matrix target, double factor)
    {
        for (int i = 0; i < size; i++)
        {
            Crew.ThrowIfCancelled();
            target.Row(i).Clear();
            if (dense is not null)
            {
                Kernels.AddScaled(target.Row(i), factor, dense.Row(i));
            }
        }

        foreach ((int key, double value) in listed)
        {
            (int i, int j) = Ends(key);
            target.SetSymmetric(i, j, factor * value);
        }
    }

    private static int Key(int i, int j) => (Math.Max(i, j) << 16) | Math.Min(i, j);

    private static (int, int) Ends(int key) => (key >> 16, key & 0xFFFF);

    private double Find(int i, int j) => listed.GetValueOrDefault(Key(i, j));

    private void List(int i, int j, double value)
    {
        if (value == 0)
        {
            listed.Remove(Key(i, j));
        }
        else
        {
            listed[Key(i, j)] = value;
        }
    }

    private Matrix MakeWhole()
    {
        var whole = new Matrix(size);
        CopyTo(whole, 1);
        listed.Clear();
        return dense = whole;
    }
}
