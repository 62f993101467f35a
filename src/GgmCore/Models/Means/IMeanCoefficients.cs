using GgmCore.Numerics;

namespace GgmCore.Models.Means;

/// <summary>One chain's coefficients of a <see cref="MeanDesign"/>, with a column for each variable.</summary>
internal interface IMeanCoefficients
{
    /// <summary>One row for each level.</summary>
    Matrix LevelMeans { get; }

    /// <summary>One row for each covariate.</summary>
    Matrix Slopes { get; }

    /// <summary>Redraws them, given the rows and their precision matrix.</summary>
    void Draw(Matrix precision);
}
