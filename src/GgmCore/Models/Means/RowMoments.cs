using System.Runtime.CompilerServices;
using GgmCore.Numerics;

namespace GgmCore.Models.Means;

/// <summary>Weighted sums over rows, each of which is taken as its covariates followed by its values.</summary>
internal sealed class RowMoments(MeanDesign design, int size)
{
    /// <summary>Enough rows to amortise a pass over the products, and few enough to stay in the first cache.</summary>
    private const int RowsPerBlock = 64;

    private readonly Matrix block = new(RowsPerBlock, design.Slopes + size);
    private int filled;

    /// <summary>The lower triangle.</summary>
    public Matrix Products { get; } = new(design.Slopes + size);

    /// <summary>One row for each level.</summary>
    public Matrix LevelSums { get; } = new(design.Levels, design.Slopes + size);

    public double[] LevelWeights { get; } = new double[design.Levels];

    /// <summary>Where the caller writes a row's values before it adds the row.</summary>
    public Span<double> NextValues => block.Row(filled)[design.Slopes..];

    public void CopyFrom(RowMoments source)
    {
        Products.CopyFrom(source.Products);
        LevelSums.CopyFrom(source.LevelSums);
        source.LevelWeights.CopyTo(LevelWeights, 0);
    }

    /// <summary>The products lack the latest rows until <see cref="Flush"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, double weight)
    {
        Span<double> cells = block.Row(filled);
        for (int k = 0; k < design.Slopes; k++)
        {
            cells[k] = design.Covariates[k, row];
        }

        if (design.Levels > 0)
        {
            int level = design.LevelOf(row);
            Kernels.AddScaled(LevelSums.Row(level), weight, cells);
            LevelWeights[level] += weight;
        }

        if (weight != 1)
        {
            Kernels.Scale(cells, Math.Sqrt(weight));
        }

        if (++filled == RowsPerBlock)
        {
            Flush();
        }
    }

    public void Flush()
    {
        CrossProducts.AddLower(Products, block, block, filled);
        filled = 0;
    }
}
