using GgmCore.Models.Hidden;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;

namespace GgmCore.Tests.Adaptive;

public class HiddenStepTests
{
    private readonly RandomStream random = new(1);

    /// <summary>A row for each factor, from its prior.</summary>
    internal static (double[] Variances, Matrix Loadings) DrawFactors(Matrix precision, int count, RandomStream random)
    {
        double least = 0.01 / precision.Rows;
        double[] variances =
        [
            .. Enumerable.Range(0, count).Select(_ => least * Math.Pow(1e4 / least, random.Uniform())),
        ];
        Matrix rows = CompareExamples.Rows(precision, count, random);
        return (variances, Matrix.Of(count, precision.Rows, (h, j) => Math.Sqrt(variances[h]) * rows[h, j]));
    }

    internal static Matrix Covariance(Matrix precision, Matrix loadings)
    {
        Matrix residual = Cholesky.Inverse(precision);
        return Matrix.Of(precision.Rows, precision.Rows, (i, j) =>
            residual[i, j] + Enumerable.Range(0, loadings.Rows).Sum(h => loadings[h, i] * loadings[h, j])
        );
    }

    /// <summary>
    /// K is Wishart here, so that its step is a plain draw. The rows are fewer than the variables, too few for a whole
    /// triangle of Bartlett's, or enough.
    /// </summary>
    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(30)]
    public void TheFactorsKeepTheJointLaw(int df)
    {
        const int size = 5,
            count = 3,
            priorDf = 8;
        (HiddenFactors factors, WishartSampler wishart) = (new(new(new(size), df), count, df, random), new(size));
        (Matrix precision, Matrix scatter) = (Matrix.Identity(size), new(size));
        void Sweep()
        {
            factors.RedrawScores(precision);
            CrossProducts.Update(scatter, factors.Root.Scatter, -1, factors.Explained);
            wishart.Draw(
                priorDf + df,
                Matrix.Of(size, size, (i, j) => scatter[i, j] + (i == j ? 1 : 0)),
                precision,
                random
            );
            factors.RedrawLoadings(precision, Cholesky.Inverse(precision));
        }

        List<double[]> changes = [];
        for (int repeat = 0; repeat < 15_000; repeat++)
        {
            wishart.Draw(priorDf, Matrix.Identity(size), precision, random);
            (double[] variances, Matrix loadings) = DrawFactors(precision, count, random);
            Matrix rows = CompareExamples.Rows(Cholesky.Inverse(Covariance(precision, loadings)), df, random);
            factors.Root.Scatter.CopyFrom(CrossProducts.Of(df, size, (row, j) => rows[row, j]));
            factors.Root.Factor();
            variances.CopyTo(factors.Variances, 0);
            factors.Loadings.CopyTransposed(loadings);
            double[] before = Statistics(factors, precision);
            Sweep();
            Sweep();
            changes.Add([.. Statistics(factors, precision).Zip(before, (after, earlier) => after - earlier)]);
        }

        // The first of all sweeps starts from the components.
        Assert.All(Enumerable.Range(0, changes[0].Length), k =>
            MonteCarlo.AssertNoDrift([.. changes.Skip(1).Select(change => change[k])], $"{k}")
        );
    }

    /// <summary>The test above seldom meets factors of middling strength, whose scores follow their scales most.</summary>
    [Fact]
    public void TheScoresMatchTheLoadingsAsTheyWereRescaled()
    {
        const int size = 5,
            count = 3,
            df = 20;
        (ScatterRoot root, FactorLaw law) = (new(new(size), df), new(size, count));
        Matrix precision = CompareExamples.PathPrecision(size, 0.3),
            loadings = Examples.Normals(count, size, random),
            rows = Examples.Normals(df, size, random);
        root.Scatter.CopyFrom(CrossProducts.Of(df, size, (row, j) => rows[row, j]));
        root.Factor();
        law.Loadings.CopyTransposed(loadings);
        var scores = new FactorScores(root, count, df, random);
        List<double[]> errors = [];
        for (int repeat = 0; repeat < 5000; repeat++)
        {
            double[] variances = [1, 1, 1];
            scores.Redraw(law, precision, variances);

            // The mean of F'X is L Q U, for the rows' own precision Q.
            Matrix rescaled = Matrix.Of(count, size, (h, j) => Math.Sqrt(variances[h]) * loadings[h, j]),
                own = Cholesky.Inverse(Covariance(precision, rescaled));
            double Mean(int h) =>
                Enumerable.Range(0, size).Sum(j => Kernels.Dot(rescaled.Row(h), own.Row(j)) * root.Scatter[j, h]);
            errors.Add([.. Enumerable.Range(0, count).Select(h => scores.Products[h, h] - Mean(h))]);
        }

        Assert.All(Enumerable.Range(0, count), h => MonteCarlo.AssertMean(0, errors.Select(error => error[h]), $"{h}"));
    }

    [Fact]
    public void TheRowsOwnMatricesAreThoseOfTheDefinition()
    {
        const int size = 61,
            count = 11;
        Matrix precision = CompareExamples.PathPrecision(size, 0.5),
            loadings = Examples.Normals(count, size, random);
        (FactorLaw law, Matrix own, Matrix covariance) = (new(size, count), new(size), new(size));
        law.Loadings.CopyTransposed(loadings);
        law.WritePrecision(precision, own);
        law.WriteCovariance(Cholesky.Inverse(precision), covariance);
        Matrix expected = Covariance(precision, loadings);
        Assert.Equal((double[])expected.ToValue().Items, (double[])covariance.ToValue().Items, (a, b) =>
            Math.Abs(a - b) < 1e-10
        );
        Assert.Equal((double[])Cholesky.Inverse(expected).ToValue().Items, (double[])own.ToValue().Items, (a, b) =>
            Math.Abs(a - b) < 1e-10
        );
    }

    private static double[] Statistics(HiddenFactors factors, Matrix precision)
    {
        (Matrix own, Matrix factor) = (new(precision.Rows), new(precision.Rows));
        factors.Law.WritePrecision(precision, own);
        factors.Law.Weigh(precision);
        Matrix gram = factors.Law.Gram;
        double LogDeterminant(Matrix matrix)
        {
            Cholesky.Factor(matrix, factor);
            return Cholesky.LogDeterminant(factor, matrix.Rows);
        }

        return
        [
            LogDeterminant(precision),
            LogDeterminant(own),
            Enumerable.Range(0, own.Rows).Sum(j => Kernels.Dot(own.Row(j), factors.Root.Scatter.Row(j))),
            factors.Variances.Sum(Math.Log),
            Math.Log(factors.Variances.Max()),
            Math.Log(factors.Variances[0] / factors.Variances[^1]),
            Enumerable.Range(0, gram.Rows).Sum(h => gram[h, h] / factors.Variances[h]),
            gram[0, 1] * gram[0, 1] / (gram[0, 0] * gram[1, 1]),
        ];
    }
}
