using GgmCore.Numerics;

namespace GgmCore.Models.Hidden;

/// <summary>
/// One chain's scores F, as far as the rest of the model sees them: F'F and F'X. The rows are those of a
/// <see cref="ScatterRoot"/>. The scores of the other rows, which are zero, enter through a root of their Wishart scatter.
/// </summary>
internal sealed class FactorScores : ILine
{
    private readonly ScatterRoot root;
    private readonly RandomStream random;
    private readonly int size,
        count,
        rows;
    private readonly double df;

    /// <summary>F', with a column for each row.</summary>
    private readonly Matrix scores,
        means,
        byRow,
        factor,
        covariance;
    private readonly double[] scales,
        column;

    /// <summary>Of one factor's loadings l, with Q the rows' precision without it: l'Q l, l'Q U Q l, and its t.</summary>
    private double signal,
        squares,
        variance;

    public FactorScores(ScatterRoot root, int count, double df, RandomStream random)
    {
        (this.root, this.count, this.df, this.random) = (root, count, df, random);
        (size, rows) = (root.Scatter.Rows, root.Rows.Rows);
        int all = (int)Math.Min(df, rows + count);
        (scores, means, byRow) = (new(count, all), new(1, all), new(all, count));
        (factor, covariance, Squares, Products) = (new(count), new(count), new(count), new(count, size));
        (scales, column) = (new double[count], new double[count]);
    }

    /// <summary>F'F.</summary>
    public Matrix Squares { get; }

    /// <summary>F'X. Its user may change it.</summary>
    public Matrix Products { get; }

    /// <summary>At the principal components, so that the graph is never dense. The workspace has the shape of X'F.</summary>
    public void Start(Matrix workspace)
    {
        root.FindComponents(scores, Products, (byRow, workspace, factor), random);
        for (int h = 0; h < count; h++)
        {
            Kernels.Scale(scores.Row(h), Math.Sqrt(df));
        }

        Summarise();
    }

    /// <summary>Redraws each factor's scale, which changes its variance t, and then the scores. The loadings are used up.</summary>
    public void Redraw(FactorLaw law, ISparseRows precision, double[] variances)
    {
        law.Weigh(precision);
        Array.Fill(scales, 1);
        FactorPosterior(law.Gram);
        Cholesky.Invert(factor, count, covariance);
        CrossProducts.Write(scores, law.Pulls, root.Columns, size);
        for (int h = 0; h < count; h++)
        {
            RedrawScale(h, variances);
        }

        FactorPosterior(law.Gram);
        Cholesky.SolveLower(factor, scores);
        AddNoise();
        Cholesky.SolveUpper(factor, scores);
        for (int h = 0; h < count; h++)
        {
            Kernels.Scale(scores.Row(h), 1 / Math.Sqrt(scales[h]));
        }

        Summarise();
    }

    /// <summary>The distance is log c, where l becomes sqrt(c) l and t becomes c t. The prior is flat in it.</summary>
    double ILine.LogRatio(double distance)
    {
        double c = Math.Exp(distance);
        (double least, double most) = HiddenFactors.VarianceRange(size);
        return c * variance < least || c * variance > most
            ? double.NegativeInfinity
            : (
                (squares * (c - 1) / ((1 + (c * signal)) * (1 + signal)))
                - (df * Math.Log((1 + (c * signal)) / (1 + signal)))
            ) / 2;
    }

    /// <summary>A row's scores have the precision L K L' plus that of their prior.</summary>
    private void FactorPosterior(Matrix gram)
    {
        factor.CopyFrom(gram);
        for (int h = 0; h < count; h++)
        {
            factor[h, h] += 1 / scales[h];
        }

        Cholesky.Factor(factor, count);
    }

    /// <summary>
    /// With the scores integrated out, since given them a factor's scale hardly moves. Larger loadings equal a wider prior
    /// of its scores, which changes their conditional covariance by rank one. Their means are that times L K X'.
    /// </summary>
    private void RedrawScale(int h, double[] variances)
    {
        Crew.ThrowIfCancelled();
        double own = covariance[h, h];
        RowCombination.Sum(
            ref means[0, 0],
            new Strided(covariance.Row(h)),
            scores.From(0, 0),
            count,
            Kernels.Pad(rows)
        );
        (signal, squares, variance) = (
            Math.Max(0, (1 / own) - 1),
            Kernels.Dot(means.Row(0), means.Row(0)) / (own * own),
            variances[h]
        );
        scales[h] = Math.Exp(LineSlice.Step(this, width: 3, stepsOut: false, random));
        variances[h] *= scales[h];
        double change = (1 / scales[h]) - 1,
            weight = change / (1 + (change * own));
        covariance.Row(h).CopyTo(column);
        for (int g = 0; g < count; g++)
        {
            Kernels.AddScaled(covariance.Row(g), -weight * column[g], column);
        }
    }

    /// <summary>Past the root's rows stands Bartlett's triangle, for all the rows of zeros.</summary>
    private void AddNoise()
    {
        for (int h = 0; h < count; h++)
        {
            foreach (ref double score in scores.Row(h)[..Math.Min(rows + h, scores.Columns)])
            {
                score += random.Normal();
            }

            if (rows + h < scores.Columns)
            {
                scores[h, rows + h] = Math.Sqrt(random.ChiSquared(df - rows - h));
            }
        }
    }

    private void Summarise()
    {
        byRow.CopyTransposed(scores);
        Squares.Clear();
        CrossProducts.AddLower(Squares, byRow, byRow, byRow.Rows);
        CrossProducts.Mirror(Squares);
        CrossProducts.Write(Products, byRow, root.Rows, rows);
    }
}
