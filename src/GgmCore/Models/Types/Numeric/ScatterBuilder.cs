using GgmCore.Models.Rows;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Types.Numeric;

/// <summary>Complete Gaussian rows, which are known by their scatter.</summary>
internal sealed class ScatterBuilder(SufficientStatistics data, string input) : IRowBuilder
{
    public double[] Units => data.Units;

    public double Df => data.Df;

    public double SumOfSquares(int column) => data.Scatter[column, column];

    public double Variance(int column) => Df > 0 ? SumOfSquares(column) / Df : 1;

    public List<int[]> Check(DataChecks checks) => checks.OfMatrix(data, input);

    public RowModel Build(ChainUnits units) =>
        BuildEmpty(units) with
        {
            Source = new CompleteRows(units.Convert((i, j) => data.Scatter[i, j]), Df),
        };

    public RowModel BuildEmpty(ChainUnits units) =>
        new(CompleteRows.None(Units.Length), new CommonMean(data.Variables, data.Mean), data.N, Df, units.Factors);
}
