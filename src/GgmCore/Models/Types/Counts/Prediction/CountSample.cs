using GgmCore.Inference.Prediction;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Counts.Prediction;

/// <summary>Rows of counts, fitted or new, with their covariates and any known depths.</summary>
internal sealed record CountSample(GivenRows Given, Table? Depth, int Size)
{
    public int Rows => Given.Cells.Length / Size;

    /// <summary>NaN if it is missing.</summary>
    public double this[int row, int column] => Given.Cells[row + (Rows * column)];

    public IEnumerable<double> Observed(int row) =>
        Enumerable.Range(0, Size).Select(column => this[row, column]).Where(double.IsFinite);

    /// <summary>The log count that a draw expects. A free depth is left out.</summary>
    public double MeanOf(NormalLaw law, int row, int column) =>
        law.MeanOf(column, Given.Design, row)
        + (Depth is null ? 0 : Math.Log(Depth.Cells(Depth.Columns.Length == 1 ? 0 : column)[row]));
}
