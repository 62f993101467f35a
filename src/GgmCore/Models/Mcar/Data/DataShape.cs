namespace GgmCore.Models.Mcar.Data;

/// <summary>The shape of the input `y`, and so of the results that have the data's rows.</summary>
/// <param name="Rows">How many it has.</param>
/// <param name="RowNames">The regions' ids if each has one row at most, and otherwise the data's own labels, if any.</param>
/// <param name="Columns">The outcomes, or the name of the one column of long data.</param>
/// <param name="IsLong">Whether each row belongs to one outcome.</param>
internal sealed record DataShape(int Rows, string[]? RowNames, string[] Columns, bool IsLong)
{
    /// <summary>The number that the host gives its first row.</summary>
    public int FirstIndex { get; init; } = 1;

    public int[] Extents => [Rows, Columns.Length];

    public string[]?[] Labels => [RowNames, Columns];

    /// <summary>In such an array, column by column.</summary>
    public int PlaceOf(Observation value) => value.Row + (IsLong ? 0 : Rows * value.Outcome.Index);
}
