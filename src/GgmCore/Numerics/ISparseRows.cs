namespace GgmCore.Numerics;

/// <summary>A matrix that is mostly zero.</summary>
public interface ISparseRows
{
    /// <summary>Lists the entries of a row that may not be zero, by rising column. Returns their count.</summary>
    int ReadRow(int row, Span<int> columns, Span<double> entries);
}
