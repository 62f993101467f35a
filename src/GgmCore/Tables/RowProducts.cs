using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>The count and the sums of some rows, and the lower triangle of their products.</summary>
internal sealed record RowProducts(int Count, double[] Sums, Matrix Products)
{
    public const int RowsPerBlock = 64;

    /// <summary>Of the rows without a missing cell, each taken as (cell - origin) * factor.</summary>
    public static RowProducts OfCompleteRows(Table table, double[] origins, double[] factors)
    {
        int size = table.Variables.Count,
            total = 0;
        Matrix products = new(size),
            block = new(RowsPerBlock, size);
        double[] sums = new double[size];
        for (int first = 0; first < table.Rows; first += RowsPerBlock)
        {
            Crew.ThrowIfCancelled();
            int count = Math.Min(RowsPerBlock, table.Rows - first),
                complete = 0;
            for (int column = 0; column < size; column++)
            {
                ReadOnlySpan<double> cells = table.Cells(column).Slice(first, count);
                for (int row = 0; row < count; row++)
                {
                    block[row, column] = (cells[row] - origins[column]) * factors[column];
                }
            }

            for (int row = 0; row < count; row++)
            {
                if (!double.IsNaN(Kernels.Dot(block.Row(row), block.Row(row))))
                {
                    Kernels.AddScaled(sums, 1, block.Row(row));
                    block.Row(row).CopyTo(block.Row(complete++));
                }
            }

            CrossProducts.AddLower(products, block, block, complete);
            total += complete;
        }

        return new RowProducts(total, sums, products);
    }

    /// <summary>Overwrites the products with the scatter, in both triangles and around the rows' own average if asked.</summary>
    public Matrix IntoScatter(bool center)
    {
        for (int i = 0; center && Count > 0 && i < Sums.Length; i++)
        {
            Crew.ThrowIfCancelled();
            Span<double> row = Products.Row(i);
            for (int j = 0; j <= i; j++)
            {
                row[j] -= Sums[i] * Sums[j] / Count;
            }
        }

        CrossProducts.Mirror(Products);
        return Products;
    }
}
