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

    public RowModel Build(ChainUnits units) => ModelOf(new CompleteRows(units.ConvertInPlace(data.Scatter), Df), units);

    public RowModel BuildEmpty(ChainUnits units) => ModelOf(CompleteRows.None(Units.Length), units);

    private RowModel ModelOf(CompleteRows rows, ChainUnits units) =>
        new(rows, new CommonMean(data.Variables, data.Mean), data.N, Df, units.Factors);
}
