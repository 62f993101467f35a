using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.Compare;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models.Compare;

internal static class CompareExamples
{
    public static (string, object)[] Listed(string stem, params Matrix[] groups) =>
        [.. groups.Select((group, g) => ($"{stem}_{g + 1}", (object)group))];

    public static Outcome Fit(params (string, object)[] inputs) =>
        Engine.Run("compare", [("seed", 1), ("chains", 2), .. inputs]);

    public static Outcome FitBriefly(params (string, object)[] inputs) =>
        Fit([("iter", 300), ("warmup", 100), .. inputs]);

    public static string Printed(this Outcome fit) => string.Join("\n", fit.Texts("overview"));

    public static Matrix EquallyCorrelated(int size, double correlation) =>
        Matrix.Of(size, size, (i, j) => i == j ? 1 : correlation);

    /// <summary>Where only the first two variables have this partial correlation, and later neighbours have 0.3.</summary>
    public static Matrix PathPrecision(int size, double first) => Matrix.Of(size, size, (i, j) => i == j ? 1
            : i + j == 1 ? -first
            : Math.Abs(i - j) == 1 ? -0.3
            : 0);

    public static Matrix Rows(Matrix precision, int count, RandomStream random)
    {
        Matrix factor = precision.Copy(),
            rows = Examples.Normals(count, precision.Rows, random);
        Cholesky.Factor(factor, precision.Rows);
        for (int row = 0; row < count; row++)
        {
            Cholesky.SolveUpper(factor, rows.Row(row));
        }

        return rows;
    }

    /// <summary>A sample covariance by Bartlett's decomposition, which needs no rows.</summary>
    public static Matrix SampleCovariance(Matrix precision, double df, RandomStream random)
    {
        int size = precision.Rows;
        Matrix factor = precision.Copy(),
            rows = Matrix.Of(size, size, (i, j) => i == j ? Math.Sqrt(random.ChiSquared(df - i))
                : i < j ? random.Normal()
                : 0);
        Cholesky.Factor(factor, size);
        for (int row = 0; row < size; row++)
        {
            Cholesky.SolveUpper(factor, rows.Row(row));
        }

        return Matrix.Of(size, size, (i, j) => Enumerable.Range(0, size).Sum(k => rows[k, i] * rows[k, j]) / df);
    }

    /// <summary>
    /// A draw from the whole prior by rejection, with all scales 1. Under the prior 1/t, any fixed scales are calibrated.
    /// The shapes are those of the two Beta priors.
    /// </summary>
    public static Networks DrawPrior(
        int size,
        double[] dfs,
        (BetaDensity Shared, BetaDensity Differs) shapes,
        double differenceSd,
        RandomStream random
    )
    {
        var prior = new ComparePrior(
            new BetaEdgePrior(size, shapes.Shared),
            new BetaEdgePrior(size, shapes.Differs),
            differenceSd
        );
        var state = new Networks(prior, dfs);
        double Density(BetaDensity beta) => MathNet.Numerics.Distributions.Beta.Sample(random, beta.A, beta.B);
        do
        {
            (double shared, double differs) = (Density(shapes.Shared), Density(shapes.Differs));
            state.Normal().EdgeVariance = 0.04 / random.Exponential();
            foreach ((int i, int j) in Pairs.All(size))
            {
                var switches = new Switches(random.Uniform() < shared, random.Uniform() < differs);
                state.Normal().Strong.Set(i, j, random.Uniform() < 0.01);
                double sd = state.Normal().Strong.Has(i, j) ? 0.5 : Math.Sqrt(state.Normal().EdgeVariance),
                    common = switches.Shared ? sd * random.Normal() : 0;
                state.Set(i, j, switches, common);
                foreach (GroupPrecision group in state.Groups)
                {
                    double deviation = switches.Differs ? differenceSd / Math.Sqrt(2) * random.Normal() : 0;
                    group.Unit.SetSymmetric(i, j, common + deviation);
                }
            }
        } while (!Array.TrueForAll(state.Groups, group => group.TryInvert()));
        return state;
    }

    public static NormalSlab Normal(this Networks state) => (NormalSlab)state.Slab;

    public static void SetScatter(this GroupPrecision group, Matrix covariance) =>
        group.Scatter.CopyFrom(Matrix.Of(group.Size, group.Size, (i, j) => group.Df * covariance[i, j]));

    /// <summary>From its definition.</summary>
    public static double LogLikelihood(this GroupPrecision group)
    {
        Matrix precision = Matrix.Of(group.Size, group.Size, (i, j) =>
            group.Scales[i] * group.Unit[i, j] * group.Scales[j]
        );
        double trace = Enumerable.Range(0, group.Size).Sum(i => Kernels.Dot(precision.Row(i), group.Scatter.Row(i)));
        Cholesky.Factor(precision, group.Size);
        return ((group.Df * Cholesky.LogDeterminant(precision, group.Size)) - trace) / 2;
    }

    public static double[] Draws(this Outcome fit, string what) =>
        Engine.Run("draws", [.. fit.Stored(), ("what", what)])["draws"].Items;

    public static Value Labels(params string[] labels) => Value.Texts(labels);
}
