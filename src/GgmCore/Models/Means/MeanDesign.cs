using GgmCore.Numerics;

namespace GgmCore.Models.Means;

/// <summary>
/// A row's mean is its level's own mean plus slopes times its covariates. A common mean is one level, and a mean of zero
/// is none. The levels are kept apart from the covariates so that thousands of them, such as people, cost little.
/// </summary>
/// <param name="Levels">Their count.</param>
/// <param name="LevelOfRow">Null where there is at most one level.</param>
/// <param name="Covariates">One row for each covariate, and a column for each row of the table.</param>
internal sealed record MeanDesign(int Levels, int[]? LevelOfRow, Matrix Covariates)
{
    /// <summary>The prior of a level's mean has the precision K times this. Zero is a flat prior.</summary>
    public double LevelRidge { get; init; }

    /// <summary>The same for each covariate's slopes.</summary>
    public double[] SlopeRidges { get; init; } = new double[Covariates.Rows];

    /// <summary>Whether the levels are <see cref="RandomLevels"/>. The ridge then sets only the scale of their prior.</summary>
    public bool LearnsLevels { get; init; }

    public int Slopes => Covariates.Rows;

    /// <summary>Whether all rows have the same mean.</summary>
    public bool IsConstant => Levels <= 1 && Slopes == 0;

    /// <summary>Each of these takes one degree of freedom from the scatter.</summary>
    public int FlatCoefficients => (LevelRidge == 0 ? Levels : 0) + SlopeRidges.Count(ridge => ridge == 0);

    public static MeanDesign Constant(bool center) => new(center ? 1 : 0, null, new Matrix(0));

    public int LevelOf(int row) => LevelOfRow?[row] ?? 0;
}
