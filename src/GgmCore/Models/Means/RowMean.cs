using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Means;

/// <summary>
/// One chain's coefficients of the mean. K is drawn with them integrated out, so <see cref="Draw"/> must come between an
/// update of K and any step that uses them.
/// </summary>
internal sealed class RowMean(MeanDesign design, int size, RandomStream random) : IMeanCoefficients
{
    private readonly Matrix factor = new(size);

    /// <summary>
    /// With U the covariates and X the values, both centred within levels: F and F'^-1 U'X side by side, where
    /// F'F = U'U plus the ridges.
    /// </summary>
    private readonly Matrix regression = new(design.Slopes, design.Slopes + size);

    public MeanDesign Design => design;

    /// <summary>The source of the rows writes these, and <see cref="Absorb"/> uses them up.</summary>
    public RowMoments Moments { get; } = new(design, size);

    public Matrix LevelMeans { get; } = new(design.Levels, size);

    public Matrix Slopes { get; } = new(design.Slopes, size);

    /// <summary>Null unless the design learns them. They are then held fixed here, and not integrated out.</summary>
    public RandomLevels? RandomLevels => design.LearnsLevels ? field ??= new(this, size, random) : null;

    /// <summary>Writes the scatter that is left when the coefficients are integrated out. Little must cancel.</summary>
    public void Absorb(Matrix scatter)
    {
        Matrix within = RandomLevels?.Subtract() ?? CentreWithinLevels();
        int slopes = design.Slopes;
        for (int k = 0; k < slopes; k++)
        {
            for (int i = 0; i < within.Rows; i++)
            {
                regression[k, i] = i < k ? 0 : within[i, k] + (i == k ? design.SlopeRidges[k] : 0);
            }
        }

        if (!Cholesky.TryEliminate(regression, slopes, within.Rows))
        {
            throw Cholesky.Breakdown();
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> row = scatter.Row(i)[..(i + 1)];
            within.Row(slopes + i).Slice(slopes, i + 1).CopyTo(row);
            for (int k = 0; k < slopes; k++)
            {
                Kernels.AddScaled(row, -regression[k, slopes + i], regression.Row(k)[slopes..]);
            }
        }

        CrossProducts.Mirror(scatter);
    }

    /// <summary>
    /// The slopes are F^-1 (F'^-1 U'X + E), with rows of E from Normal(0, K^-1). Given them, a level's mean is normal around
    /// its rows' average residual, with the precision K times their weight.
    /// </summary>
    public void Draw(Matrix precision)
    {
        Cholesky.Factor(precision, factor);
        int slopes = design.Slopes;
        for (int k = slopes - 1; k >= 0; k--)
        {
            Kernels.AddScaled(DrawDeviation(Slopes.Row(k)), 1, regression.Row(k)[slopes..]);
        }

        Cholesky.SolveUpper(regression, Slopes);

        for (int level = 0; level < design.Levels && !design.LearnsLevels; level++)
        {
            double weight = WeightOf(level);
            ReadOnlySpan<double> sums = Moments.LevelSums.Row(level);
            Span<double> mean = DrawDeviation(LevelMeans.Row(level));
            Kernels.Scale(mean, 1 / Math.Sqrt(weight));
            Kernels.AddScaled(mean, 1 / weight, sums[slopes..]);
            for (int k = 0; k < slopes; k++)
            {
                Kernels.AddScaled(mean, -sums[k] / weight, Slopes.Row(k));
            }
        }
    }

    /// <summary>Writes the mean of one of the table's rows.</summary>
    public void OfRow(int row, Span<double> mean)
    {
        mean.Clear();
        if (design.Levels > 0)
        {
            LevelMeans.Row(design.LevelOf(row)).CopyTo(mean);
        }

        for (int k = 0; k < design.Slopes; k++)
        {
            Kernels.AddScaled(mean, design.Covariates[k, row], Slopes.Row(k));
        }
    }

    /// <summary>All that the next draw needs. The levels' weights are listed only where they can differ from the rows' count.</summary>
    public void TransferMoments(Archive archive, bool withWeights)
    {
        if (design.Levels > 0)
        {
            Moments.LevelSums.Transfer(archive, "row_sums");
        }

        if (withWeights)
        {
            archive.Field("level_weights", Moments.LevelWeights);
        }

        if (design.Slopes > 0)
        {
            regression.Transfer(archive, "regression");
        }
    }

    public void TransferCoefficients(Archive archive)
    {
        if (design.Levels > 0)
        {
            LevelMeans.Transfer(archive, "mean");
        }

        if (design.Slopes > 0)
        {
            Slopes.Transfer(archive, "slopes");
        }
    }

    private double WeightOf(int level) => Moments.LevelWeights[level] + design.LevelRidge;

    private Matrix CentreWithinLevels()
    {
        Matrix products = Moments.Products;
        for (int level = 0; level < design.Levels; level++)
        {
            ReadOnlySpan<double> sums = Moments.LevelSums.Row(level);
            double weight = WeightOf(level);
            for (int i = 0; i < sums.Length; i++)
            {
                Kernels.AddScaled(products.Row(i)[..(i + 1)], -sums[i] / weight, sums);
            }
        }

        return products;
    }

    private Span<double> DrawDeviation(Span<double> target)
    {
        random.FillNormal(target);
        Cholesky.SolveUpper(factor, target);
        return target;
    }
}
