using GgmCore.Numerics;

namespace GgmCore.Models.Types.Numeric;

/// <summary>
/// Draws a normal row's missing cells m given the observed o:
/// y[m] ~ Normal(K[m,m]^-1 ((K mean)[m] - K[m,o] y[o]), K[m,m]^-1). Rows that miss the same cells share one factor.
/// </summary>
internal sealed class GapFiller(int size)
{
    private readonly Matrix factor = new(size);
    private readonly double[] pull = new double[size],
        draw = new double[size];
    private readonly int[] factored = new int[size];
    private int factoredCount;
    private Matrix precision = new(0);

    public void Begin(Matrix current, ReadOnlySpan<double> mean)
    {
        precision = current;
        factoredCount = 0;
        for (int column = 0; column < size; column++)
        {
            pull[column] = Kernels.Dot(precision.Row(column), mean);
        }
    }

    /// <summary>For a row with a mean of its own.</summary>
    public void MoveMean(ReadOnlySpan<double> mean, ReadOnlySpan<int> missing)
    {
        foreach (int column in missing)
        {
            pull[column] = Kernels.Dot(precision.Row(column), mean);
        }
    }

    /// <summary>The noise is multiplied by <paramref name="sd"/>, so zero gives the conditional mean.</summary>
    public void Fill(Span<double> row, ReadOnlySpan<int> missing, double sd, RandomStream random)
    {
        if (!missing.SequenceEqual(factored.AsSpan(0, factoredCount)))
        {
            missing.CopyTo(factored);
            factoredCount = missing.Length;
            Cholesky.FactorBlock(precision, missing, factor);
        }

        Span<double> y = draw.AsSpan(0, missing.Length);
        foreach (int column in missing)
        {
            row[column] = 0;
        }

        for (int a = 0; a < y.Length; a++)
        {
            y[a] = pull[missing[a]] - Kernels.Dot(row, precision.Row(missing[a]));
        }

        Cholesky.Draw(factor, y, sd, random);
        for (int a = 0; a < y.Length; a++)
        {
            row[missing[a]] = y[a];
        }
    }
}
