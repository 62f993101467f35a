using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Hidden;

/// <summary>
/// One chain's hidden factors. A row is L'f + e, where e has the precision K. Row h of L is Normal(0, t_h K^-1), and t_h is
/// log-uniform. A sweep calls <see cref="RedrawScores"/>, updates K, and then calls <see cref="RedrawLoadings"/>.
/// </summary>
internal sealed class HiddenFactors
{
    /// <summary>The range of t starts at the first over the count of variables.</summary>
    public const double LeastTotalVariance = 0.01,
        MostVariance = 1e4;

    /// <summary>Each factor is sheared against at most so many others in a sweep.</summary>
    private const int MostShears = 8;

    private readonly int size,
        count;
    private readonly RandomStream random;
    private readonly FactorScores scores;

    /// <summary>V, where V'V = F'F + diag(1/t).</summary>
    private readonly Matrix factor;
    private readonly Matrix loadings;
    private readonly CovarianceRoot covarianceRoot;
    private bool started;

    public HiddenFactors(ScatterRoot root, int count, double df, RandomStream random)
    {
        (size, this.count, this.random) = (root.Scatter.Rows, count, random);
        (Root, Law) = (root, new FactorLaw(size, count));
        scores = new FactorScores(Root, count, df, random);
        (factor, covarianceRoot, loadings) = (new(count), new(size), new(count, size));
        Variances = [.. Enumerable.Repeat(1.0, count)];
    }

    public ScatterRoot Root { get; }

    public FactorLaw Law { get; }

    /// <summary>L': a row for each variable.</summary>
    public Matrix Loadings => Law.Loadings;

    /// <summary>P = V'^-1 F'X. With L integrated out, K is drawn from the scatter U - P'P.</summary>
    public Matrix Explained => scores.Products;

    /// <summary>t.</summary>
    public double[] Variances { get; }

    /// <summary>A factor is in use if its loadings are, in all, as large as one variable's residual.</summary>
    public int InUse
    {
        get
        {
            int used = 0;
            foreach (double variance in Variances)
            {
                used += size * variance > 1 ? 1 : 0;
            }

            return used;
        }
    }

    public static (double Least, double Most) VarianceRange(int size) => (LeastTotalVariance / size, MostVariance);

    /// <summary>Of a chain's matrices that have a row or a column for each factor.</summary>
    public static double Bytes(int size, int count) => 8.0 * size * 12 * count;

    public void RedrawScores(ISparseRows precision)
    {
        if (started)
        {
            scores.Redraw(Law, precision, Variances);
        }
        else
        {
            scores.Start(workspace: Law.Pulls);
        }

        factor.CopyFrom(scores.Squares);
        for (int h = 0; h < count; h++)
        {
            factor[h, h] += 1 / Variances[h];
        }

        Cholesky.Factor(factor, count);
        Cholesky.SolveLower(factor, scores.Products);
    }

    /// <summary>L = V^-1 (V'^-1 F'X + rows from Normal(0, K^-1)). Then each 1/t_h is Gamma(p/2, L_h K L_h'/2) in its range.</summary>
    public void RedrawLoadings(ISparseRows precision, Matrix covariance)
    {
        for (int j = 0; j < size; j++)
        {
            random.FillNormal(Loadings.Row(j));
        }

        covarianceRoot.Multiply(covariance, Loadings, loadings);
        for (int h = 0; h < count; h++)
        {
            Kernels.AddScaled(loadings.Row(h), 1, scores.Products.Row(h));
        }

        Cholesky.SolveUpper(factor, loadings);
        Loadings.CopyTransposed(loadings);
        Law.Weigh(precision);
        for (int h = 0; h < count; h++)
        {
            for (int k = 0, first = random.Next(count); k < Math.Min(count, MostShears); k++)
            {
                Shear(h, (first + k) % count);
            }
        }

        Loadings.CopyTransposed(loadings);
        (double least, double most) = VarianceRange(size);
        for (int h = 0; h < count; h++)
        {
            double rate = Law.Gram[h, h] / 2;
            Variances[h] =
                rate > 0 && double.IsFinite(rate)
                    ? rate / new TruncatedGamma(size / 2.0, rate / most, rate / least).Draw(random)
                    : throw Cholesky.Breakdown();
        }

        started = true;
    }

    /// <summary>Each factor's loadings move along a direction, by a draw from their prior.</summary>
    public void RedrawAlong(ReadOnlySpan<double> direction, Matrix precision)
    {
        Span<double> pulls = loadings.Row(0);
        for (int j = 0; j < size; j++)
        {
            pulls[j] = Kernels.Dot(precision.Row(j), direction);
        }

        double curvature = Kernels.Dot(pulls, direction);
        for (int h = 0; h < count; h++)
        {
            double step = random.Normal() * Math.Sqrt(Variances[h] / curvature);
            for (int j = 0; j < size; j++)
            {
                step -= pulls[j] * Loadings[j, h] / curvature;
            }

            for (int j = 0; j < size; j++)
            {
                Loadings[j, h] += step * direction[j];
            }
        }
    }

    /// <summary>The scores are redrawn before each use.</summary>
    public void Transfer(Archive archive)
    {
        Loadings.Transfer(archive, "loadings");
        archive.Field("variances", Variances);
        archive.Field("started", ref started);
    }

    /// <summary>Row and column h gain a multiple of row and column g.</summary>
    private static void Shear(Matrix gram, int h, int g, double multiple)
    {
        Span<double> row = gram.Row(h);
        Kernels.AddScaled(row, multiple, gram.Row(g));
        row[h] += multiple * row[g];
        Strided column = gram.From(0, h);
        for (int k = 0; k < row.Length; k++)
        {
            column[k] = row[k];
        }
    }

    /// <summary>
    /// Strong factors pin their scores and loadings to each other. F_h + s F_g with L_g - s L_h fits as well, so only the two
    /// priors judge s, which is normal.
    /// </summary>
    private void Shear(int h, int g)
    {
        if (h == g)
        {
            return;
        }

        double curvature = scores.Squares[g, g] + (Law.Gram[h, h] / Variances[g]),
            pull = (Law.Gram[g, h] / Variances[g]) - scores.Squares[h, g],
            step = (pull / curvature) + (random.Normal() / Math.Sqrt(curvature));
        Shear(scores.Squares, h, g, step);
        Shear(Law.Gram, g, h, -step);
        Kernels.AddScaled(loadings.Row(g), -step, loadings.Row(h));
    }
}
