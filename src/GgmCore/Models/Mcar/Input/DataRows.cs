namespace GgmCore.Models.Mcar.Input;

/// <summary>What a reader of columns needs to know of the rows, be they a fit's or new ones.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="OrderOf">Where each stands in the input of this name.</param>
/// <param name="Name">What a message calls some.</param>
internal sealed record DataRows(int Count, Func<string, int[]> OrderOf, Func<int[], string> Name);

/// <summary>The shape of the input `y`, and so of the results that have the data's rows.</summary>
/// <param name="Rows">How many it has.</param>
/// <param name="RowNames">The regions' ids if each has one row at most, and otherwise the data's own labels, if any.</param>
/// <param name="Columns">The outcomes, or the name of the one column of long data.</param>
/// <param name="IsLong">Whether each row belongs to one outcome.</param>
internal sealed record DataShape(int Rows, string[]? RowNames, string[] Columns, bool IsLong)
{
    /// <summary>The number that the host gives its first row.</summary>
    public int FirstIndex { get; init; } = 1;

    public int Length => Rows * Columns.Length;

    /// <summary>In such an array, column by column.</summary>
    public int PlaceOf(int row, int outcome) => IsLong ? row : row + (Rows * outcome);
}
