using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Means;

/// <summary>
/// One chain's means of many levels, such as people, which are Normal(0, B) with a B of their own. B is inverse
/// Wishart(size + 1, diag(c w^2)), where w is Normal(0, K^-1) like one more row. So B's correlations are uniform and its
/// standard deviations half-t (Huang and Wand 2013), in units that follow K's and keep K conjugate.
/// </summary>
internal sealed class RandomLevels(RowMean mean, int size, RandomStream random)
{
    private readonly int slopes = mean.Design.Slopes;

    /// <summary>c, which gives the half-t the scale of the other coefficients' prior.</summary>
    private readonly double spread = 2 / mean.Design.LevelRidge;

    /// <summary>Levels with as many rows stand together, and share one Cholesky factor.</summary>
    private readonly int[] byCount =
    [
        .. mean.Design.LevelOfRow!.CountBy(level => level).OrderBy(each => each.Value).Select(each => each.Key),
    ];
    private readonly WishartSampler wishart = new(size);
    private readonly Matrix betweenPrecision = new(size),
        factor = new(size);
    private readonly double[] residual = new double[size];

    /// <summary>w, as one row.</summary>
    public Matrix Scales { get; } = Matrix.Of(1, size, (_, _) => 1);

    private Matrix Means => mean.LevelMeans;

    private int PriorDf => size + 1;

    /// <summary>Each level starts at its rows' average. From zero, B would grow only slowly.</summary>
    public void Start()
    {
        foreach (int level in byCount)
        {
            mean.Moments.LevelSums.Row(level)[slopes..].CopyTo(Means.Row(level));
            Kernels.Scale(Means.Row(level), 1 / mean.Moments.LevelWeights[level]);
        }
    }

    /// <summary>The products become those of the rows less their levels' means, and of w.</summary>
    public Matrix Subtract()
    {
        (Matrix products, Matrix sums) = (mean.Moments.Products, mean.Moments.LevelSums);
        for (int i = 0; i < size; i++)
        {
            Span<double> row = products.Row(slopes + i)[..(slopes + i + 1)];
            Kernels.AddScaled(row[slopes..], Scales[0, i], Scales.Row(0));
            for (int level = 0; level < Means.Rows; level++)
            {
                double left = sums[level, slopes + i] - (mean.Moments.LevelWeights[level] * Means[level, i]);
                Kernels.AddScaled(row, -Means[level, i], sums.Row(level));
                Kernels.AddScaled(row[slopes..], -left, Means.Row(level));
            }
        }

        return products;
    }

    /// <summary>Draws B, w and the means, given K and the slopes. The first slope is the intercept.</summary>
    public void Redraw(Matrix precision)
    {
        DrawCovariance();
        DrawScales(precision);
        DrawMeans(precision);
        Recentre();
    }

    /// <summary>B is redrawn before each use.</summary>
    public void Transfer(Archive archive)
    {
        Means.Transfer(archive, "level_means");
        Scales.Transfer(archive, "level_scales");
    }

    private void DrawCovariance()
    {
        betweenPrecision.Clear();
        CrossProducts.AddLower(betweenPrecision, Means, Means, Means.Rows);
        CrossProducts.Mirror(betweenPrecision);
        for (int j = 0; j < size; j++)
        {
            betweenPrecision[j, j] += spread * Scales[0, j] * Scales[0, j];
        }

        wishart.Draw(PriorDf + Means.Rows, betweenPrecision, betweenPrecision, random);
    }

    /// <summary>w_j has the density |w|^df exp(-(K_jj + c B^jj) w^2/2 - pull w). Its sign is drawn, and then its size.</summary>
    private void DrawScales(Matrix precision)
    {
        Span<double> scales = Scales.Row(0);
        for (int j = 0; j < size; j++)
        {
            double magnitude = Math.Abs(scales[j]);
            scales[j] = 0;
            double pull = Kernels.Dot(scales, precision.Row(j)),
                sign = random.Uniform() * (1 + Math.Exp(2 * magnitude * pull)) < 1 ? 1 : -1,
                curvature = precision[j, j] + (spread * betweenPrecision[j, j]);
            scales[j] = sign * ModifiedHalfNormal.Draw(PriorDf + 1, curvature, sign * pull, random);
        }
    }

    private void DrawMeans(Matrix precision)
    {
        double factored = 0;
        foreach (int level in byCount)
        {
            Crew.ThrowIfCancelled();
            if (mean.Moments.LevelWeights[level] != factored)
            {
                factored = mean.Moments.LevelWeights[level];
                factor.CopyFrom(betweenPrecision);
                for (int i = 0; i < size; i++)
                {
                    Kernels.AddScaled(factor.Row(i), factored, precision.Row(i));
                }

                Cholesky.Factor(factor, size);
            }

            ReadOnlySpan<double> sums = mean.Moments.LevelSums.Row(level);
            sums[slopes..].CopyTo(residual);
            for (int k = 0; k < slopes; k++)
            {
                Kernels.AddScaled(residual, -sums[k], mean.Slopes.Row(k));
            }

            for (int i = 0; i < size; i++)
            {
                Means[level, i] = Kernels.Dot(residual, precision.Row(i));
            }

            Cholesky.Draw(factor, Means.Row(level), 1, random);
        }
    }

    /// <summary>Moves the means' average into the intercept, which the rows cannot tell from it.</summary>
    private void Recentre()
    {
        Span<double> shift = residual;
        Cholesky.Factor(betweenPrecision, factor);
        random.FillNormal(shift);
        Cholesky.SolveUpper(factor, shift);
        Kernels.Scale(shift, 1 / Math.Sqrt(Means.Rows));
        foreach (int level in byCount)
        {
            Kernels.AddScaled(shift, 1.0 / Means.Rows, Means.Row(level));
        }

        Kernels.AddScaled(mean.Slopes.Row(0), 1, shift);
        foreach (int level in byCount)
        {
            Kernels.AddScaled(Means.Row(level), -1, shift);
        }
    }
}
