using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Inference.Prediction;

/// <summary>The posterior of a normal law for a matrix, or for a vector, which is a matrix of one column.</summary>
/// <param name="Rows">The precision between rows.</param>
/// <param name="Columns">That between columns, or null.</param>
/// <param name="Centre">The posterior mean of the mean, column by column, unless it has draws.</param>
/// <param name="Means">Draws of the mean, where the chains made them.</param>
/// <param name="MeanShare">The covariance of the mean around the centre, as a share of one observation's.</param>
internal sealed record NormalPosterior(
    GraphDraws Rows,
    GraphDraws? Columns,
    double[] Centre,
    Draws? Means,
    double MeanShare
)
{
    /// <summary>Draws of each cell's coefficients, which add to the mean.</summary>
    public CoefficientDraws? Coefficients { get; init; }

    /// <summary>Gives a draw's degrees of freedom, where the observations are t and the precision is that of their scale.</summary>
    public Func<int, double>? Nu { get; init; }

    /// <summary>Draws of a vector's loadings on hidden factors, by variable. The precision is then that of what they leave.</summary>
    public Draws? Loadings { get; init; }

    public int[] Shape => Columns is null ? [Rows.Names.Length] : [Rows.Names.Length, Columns.Names.Length];

    public string[]?[] Labels => Columns is null ? [Rows.Names] : [Rows.Names, Columns.Names];
}

/// <summary>One draw of that law at a time. Its precision Q is K_C (x) K_R, which is never formed.</summary>
internal sealed class NormalLaw
{
    private readonly NormalPosterior posterior;
    private readonly Matrix byRow,
        byColumn,
        rowFactor,
        columnFactor,
        deviation;
    private readonly double[] buffer,
        noise,
        coefficients;
    private readonly DrawReader? readCoefficients;
    private readonly FactorLaw? factors;
    private readonly double[] loadings;
    private readonly int rows,
        columns;

    public NormalLaw(NormalPosterior posterior)
    {
        this.posterior = posterior;
        rows = posterior.Rows.Names.Length;
        columns = posterior.Columns?.Names.Length ?? 1;
        GraphDraws.RequireRoom(rows, matrices: 2.5, "Each thread of this task");
        (byRow, byColumn, rowFactor, columnFactor) = (new(rows), Matrix.Identity(columns), new(rows), new(columns));
        (buffer, noise) = (new double[Pairs.Count(Math.Max(rows, columns) + 1)], new double[Size]);
        deviation = new Matrix(columns, rows);
        Mean = new double[Size];
        coefficients = new double[posterior.Coefficients?.Variables.Length ?? 0];
        readCoefficients = posterior.Coefficients?.Reader();
        loadings = new double[posterior.Loadings?.Width ?? 0];
        factors = loadings is [] ? null : new FactorLaw(rows, loadings.Length / rows);
    }

    public int Size => rows * columns;

    public double[] Mean { get; }

    public StudentTails Tails { get; private set; } = new(double.PositiveInfinity);

    /// <summary>Of Q. It needs <see cref="Factor"/>.</summary>
    public double LogDeterminant =>
        (columns * Cholesky.LogDeterminant(rowFactor, rows)) + (rows * Cholesky.LogDeterminant(columnFactor, columns));

    /// <summary>For a vector, this is Q.</summary>
    public Matrix RowPrecision => byRow;

    public double this[int i, int j] => byRow[i % rows, j % rows] * byColumn[i / rows, j / rows];

    public void Load(int draw)
    {
        posterior.Rows.Read(draw, byRow, buffer);
        if (factors is not null)
        {
            posterior.Loadings!.Read(draw, loadings);
            for (int j = 0, count = factors.Loadings.Columns; j < rows; j++)
            {
                loadings.AsSpan(j * count, count).CopyTo(factors.Loadings.Row(j));
            }

            factors.WritePrecision(byRow, byRow);
        }

        posterior.Columns?.Read(draw, byColumn, buffer);
        posterior.Centre.CopyTo(Mean, 0);
        posterior.Means?.Read(draw, Mean);
        readCoefficients?.Invoke(draw, coefficients);
        Tails = posterior.Nu is null ? Tails : new StudentTails(posterior.Nu(draw));
    }

    public double MeanOf(int cell, DesignMatrix? design, int observation) =>
        Mean[cell] + (design?.Times(observation, coefficients.AsSpan(cell * (coefficients.Length / Size))) ?? 0);

    public void Factor()
    {
        Cholesky.Factor(byRow, rowFactor);
        Cholesky.Factor(byColumn, columnFactor);
    }

    /// <summary>Draws the mean that the sampler had integrated out. It needs <see cref="Factor"/>.</summary>
    public void DrawMean(RandomStream random) =>
        Kernels.AddScaled(Mean, Math.Sqrt(posterior.MeanShare), DrawDeviation(random));

    /// <summary>Normal(0, Q^-1), valid until the next call. It needs <see cref="Factor"/>.</summary>
    public ReadOnlySpan<double> DrawDeviation(RandomStream random)
    {
        for (int column = 0; column < columns; column++)
        {
            random.FillNormal(deviation.Row(column));
            Cholesky.SolveUpper(rowFactor, deviation.Row(column));
        }

        Cholesky.SolveUpper(columnFactor, deviation);
        for (int column = 0; column < columns; column++)
        {
            deviation.Row(column).CopyTo(noise.AsSpan(column * rows));
        }

        return noise;
    }

    /// <summary>product = Q vectors, for the first columns of each. The graphs' zeros cost nothing.</summary>
    public void Multiply(Matrix vectors, int count, Matrix scratch, Matrix product)
    {
        for (int cell = 0; cell < Size; cell++)
        {
            Combine(scratch.Row(cell)[..count], byRow.Row(cell % rows), vectors, cell - (cell % rows), 1);
        }

        for (int cell = 0; cell < Size; cell++)
        {
            Combine(product.Row(cell)[..count], byColumn.Row(cell / rows), scratch, cell % rows, rows);
        }
    }

    private static void Combine(Span<double> target, ReadOnlySpan<double> weights, Matrix source, int first, int step)
    {
        target.Clear();
        for (int k = 0; k < weights.Length; k++)
        {
            if (weights[k] != 0)
            {
                Kernels.AddScaled(target, weights[k], source.Row(first + (k * step)));
            }
        }
    }
}
