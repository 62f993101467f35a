namespace GgmCore.Models.Mcar.Input;

/// <summary>What a reader of columns needs to know of the rows, be they a fit's or new ones.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="OrderOf">Where each stands in the input of this name.</param>
/// <param name="Name">What a message calls some.</param>
internal sealed record DataRows(int Count, Func<string, int[]> OrderOf, Func<int[], string> Name);
