using GgmCore.Adaptive;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>What a table's rows see of their precision matrix K, whichever model draws it.</summary>
internal interface IRowPrecision
{
    Graph Graph { get; }

    Matrix Precision { get; }

    Matrix Covariance { get; }

    /// <summary>The prior gives log c, in K/c, the log density -Shape log c - Rate/c.</summary>
    (double Shape, double Rate) PriorOfScale { get; }

    /// <summary>The range of c that the prior allows.</summary>
    (double Least, double Most) ScaleLimits => (0, double.PositiveInfinity);

    /// <summary>For rows that move single edges themselves. Null unless K is theirs alone, under the adaptive prior.</summary>
    AdaptiveSampler? EdgeSampler => null;

    void Multiply(double factor);

    /// <summary>The other columns are taken as stretched by these factors already.</summary>
    ColumnScalePrior PriorOfColumn(int column, ReadOnlySpan<double> stretches);

    /// <summary>Divides each row and column of K by its factor. The factors are used up.</summary>
    void Stretch(Span<double> stretches);

    /// <summary>For rows that say nothing along one direction: redraws any hidden factors' loadings along it.</summary>
    void RedrawCommonLoadings(ReadOnlySpan<double> direction) { }

    /// <summary>
    /// For rows that say nothing of any variable's scale. It redraws the scales from the prior alone, and writes the factor
    /// by which each row and column of K grew.
    /// </summary>
    void RedrawScales(Span<double> factors, CancellationToken cancellation);
}
