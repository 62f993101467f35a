namespace GgmCore.Numerics;

/// <summary>The law of rows L'f + e, where the scores f are standard normal and e has a sparse precision K.</summary>
internal sealed class FactorLaw(int size, int count)
{
    private readonly Matrix rows = new(count, size);
    private readonly int[] nodes = new int[size];
    private readonly double[] entries = new double[size];

    /// <summary>L': a row for each variable.</summary>
    public Matrix Loadings { get; } = new(size, count);

    /// <summary>K L', as of the last <see cref="Weigh"/>.</summary>
    public Matrix Pulls { get; } = new(size, count);

    /// <summary>L K L', likewise. Its user may change it.</summary>
    public Matrix Gram { get; } = new(count);

    public void Weigh(ISparseRows precision)
    {
        for (int j = 0; j < size; j++)
        {
            int found = precision.ReadRow(j, nodes, entries);
            RowCombination.Sum(
                ref Pulls[j, 0],
                new Strided(entries),
                new ChosenRows(Loadings, nodes),
                found,
                Kernels.Pad(count)
            );
        }

        Gram.Clear();
        CrossProducts.AddLower(Gram, Loadings, Pulls, size);
        CrossProducts.Mirror(Gram);
    }

    /// <summary>The rows' own precision, K - K L'(I + L K L')^-1 L K. It may take the place of K.</summary>
    public void WritePrecision(Matrix residual, Matrix target)
    {
        Weigh(residual);
        for (int h = 0; h < count; h++)
        {
            Gram[h, h]++;
        }

        Cholesky.Factor(Gram, count);
        rows.CopyTransposed(Pulls);
        Cholesky.SolveLower(Gram, rows);
        CrossProducts.Update(target, residual, -1, rows);
    }

    /// <summary>K^-1 + L'L.</summary>
    public void WriteCovariance(Matrix residual, Matrix target)
    {
        rows.CopyTransposed(Loadings);
        CrossProducts.Update(target, residual, 1, rows);
    }
}
