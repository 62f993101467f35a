using GgmCore.Tables.Checks;

namespace GgmCore.Models.Rows;

/// <summary>One group's data, measured so that a model can choose its chain's units and then build the rows.</summary>
internal interface IRowBuilder
{
    /// <summary>The prior applies to the columns divided by these, and all below is in those units.</summary>
    double[] Units { get; }

    /// <summary>The degrees of freedom of <see cref="SumOfSquares"/>. Ranks have none.</summary>
    double Df { get; }

    double SumOfSquares(int column);

    double Variance(int column);

    /// <summary>Runs the checks that suit these data. Returns the sets of columns whose scatter is singular.</summary>
    List<int[]> Check(DataChecks checks);

    /// <summary>Call it once, and last: the rows may take over the builder's scatter, and change its units.</summary>
    RowModel Build(ChainUnits units);

    /// <summary>For the prior alone: no rows, but the data's units.</summary>
    RowModel BuildEmpty(ChainUnits units);
}
