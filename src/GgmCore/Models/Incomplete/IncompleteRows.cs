using GgmCore.Models.Tables;

namespace GgmCore.Models.Incomplete;

/// <summary>
/// A table with missing cells, around given origins and times given factors. Complete rows are kept only as their
/// sums and products. The others are ordered so that rows that miss the same columns stand together.
/// </summary>
internal sealed class IncompleteRows
{
    private const ulong RowsPerStretch = 8192;

    private readonly double[] cells;
    private readonly int size;

    public IncompleteRows(
        Table table,
        MissingCells missing,
        double[] origins,
        double[] factors,
        CancellationToken cancellation
    )
    {
        size = table.Variables.Count;
        Complete = RowProducts.OfCompleteRows(table, origins, factors, cancellation);
        Rows = [.. Enumerable.Range(0, table.Rows).Where(row => !missing.ColumnsOf(row).IsEmpty)];
        Informative = table.Rows - Rows.Count(row => missing.ColumnsOf(row).Length == size);
        Array.Sort(Array.ConvertAll(Rows, row => SortKey(row, missing.ColumnsOf(row))), Rows);
        cells = new double[Rows.Length * size];
        for (int column = 0; column < size; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> given = table.Column(column);
            for (int k = 0; k < Rows.Length; k++)
            {
                cells[(k * size) + column] = (given[Rows[k]] - origins[column]) * factors[column];
            }
        }
    }

    public RowProducts Complete { get; }

    /// <summary>The table's rows that miss a cell.</summary>
    public int[] Rows { get; }

    /// <summary>The count of the table's rows that hold any value.</summary>
    public int Informative { get; }

    /// <summary>The cells of Rows[k]. A missing one is NaN.</summary>
    public ReadOnlySpan<double> Cells(int k) => cells.AsSpan(k * size, size);

    /// <summary>Rows move only within stretches that fit in the cache.</summary>
    private static ulong SortKey(int row, ReadOnlySpan<int> columns)
    {
        ulong pattern = System.IO.Hashing.Crc32.HashToUInt32(
            System.Runtime.InteropServices.MemoryMarshal.AsBytes(columns)
        );
        (ulong stretch, ulong place) = Math.DivRem((ulong)row, RowsPerStretch);
        return (((stretch << 32) | pattern) * RowsPerStretch) + place;
    }
}
