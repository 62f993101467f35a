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
    /// <summary>
    /// Near copies of a taxon exchange their edges slowly, which takes five times the usual run. Counts that reveal little
    /// take more. A table of over 100,000 cells gets less, since each of its sweeps takes long.
    /// </summary>
    private const double LeastSlowness = 2,
        UsualSlowness = 5,
        SlownessTimesShare = 3,
        CellsTimesSlowness = 500_000;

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

    public RowModel Build(ChainUnits units)
    {
        var pilot = new CountPilot(table);

        // This sets the prior, and released calls keep theirs. So a change to the pilot must keep this share.
        double ofPair = Math.Pow(pilot.Shares.Average(), 2);
        return BuildEmpty(units) with
        {
            Source = new CountRows(table, pilot, units.Factors),
            Mean = table.Basis is MeanBasis basis
                ? new CoefficientReport(
                    data.Nodes.Variables,
                    basis,
                    (Origins(basis), Units),
                    drawsLevelsLater: basis.HasManyLevels
                )
                {
                    IsRelative = table.HasFreeDepths,
                }
                : new CommonMean(data.Nodes.Variables, table.Origins, Units) { IsRelative = table.HasFreeDepths },
            Ridge = AdaptivePrior.Ridge,
            ShareForSizes = ofPair,
            OwnSlowness = Math.Clamp(
                CellsTimesSlowness / table.Rows / table.Size,
                LeastSlowness,
                Math.Max(UsualSlowness, SlownessTimesShare / ofPair)
            ),
        };
    }

    public RowModel BuildEmpty(ChainUnits units) =>
        new(
            CompleteRows.None(table.Size),
            new CommonMean(data.Nodes.Variables, table.Origins),
            table.Rows,
            table.Rows - (data.Design?.Terms.Length ?? 1),
            units.Factors
        );

    private Matrix Origins(MeanBasis basis) =>
        Matrix.Of(table.Size, basis.Design.Terms.Length, (j, term) => term == 0 ? table.Origins[j] : 0);
}
