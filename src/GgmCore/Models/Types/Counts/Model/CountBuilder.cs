using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Models.Means;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Models.Types.Counts.Sampling;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.Types.Counts.Model;

/// <summary>A table of counts. The prior applies to its log rates as they are.</summary>
internal sealed class CountBuilder : IRowBuilder
{
    private readonly Dataset data;
    private readonly CountTable table;

    public CountBuilder(Dataset data, Request request)
    {
        this.data = data;
        CountRules.RequireFit(data, request);
        if (data.Design is not null)
        {
            // It refuses collinear covariates, which the proper prior would hide.
            _ = new LevelRegression(new MeanBasis(data.Design), [.. Enumerable.Range(0, data.Nodes.Rows)], "");
        }

        table = new CountTable(data);
        Units = [.. Enumerable.Repeat(1.0, table.Size)];
    }

    public double[] Units { get; }

    public double Df => 0;

    public double SumOfSquares(int column) => 0;

    public double Variance(int column) => 1;

    public List<int[]> Check(DataChecks checks)
    {
        CountChecks.Run(data, checks);
        return [];
    }

    public RowModel Build(ChainUnits units) => Build(units, table);

    /// <summary>A test may give the table a prior that does not come from its counts.</summary>
    public RowModel Build(ChainUnits units, CountTable counts) =>
        BuildEmpty(units) with
        {
            Source = new CountRows(counts, new CountPilot(counts), units.Factors),
            Mean = counts.Basis is MeanBasis basis
                ? new CoefficientReport(
                    data.Nodes.Variables,
                    basis,
                    (
                        Matrix.Of(counts.Size, basis.Design.Terms.Length, (j, term) =>
                            term == 0 ? counts.Origins[j] : 0
                        ),
                        Units
                    ),
                    drawsLevelsLater: basis.HasManyLevels
                )
                {
                    IsRelative = counts.HasFreeDepths,
                }
                : new CommonMean(data.Nodes.Variables, counts.Origins, Units) { IsRelative = counts.HasFreeDepths },
            Ridge = AdaptivePrior.Ridge,
        };

    public RowModel BuildEmpty(ChainUnits units) =>
        new(
            CompleteRows.None(table.Size),
            new CommonMean(data.Nodes.Variables, table.Origins),
            table.Rows,
            table.Rows - (data.Design?.Terms.Length ?? 1),
            units.Factors
        );
}
