using GgmCore.Models.People.Data;
using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// A factor in the prior of nu, so that the people's correlations decide it. Under the Wishart law their variances would
/// scatter too, but standardising has made those alike, which the likelihood would read as people being alike. So the prior is
/// divided by the density of each person's residual variances, which are F with n and nu - p + 1 degrees of freedom.
/// </summary>
internal sealed class VarianceTilt
{
    /// <summary>For each person with enough pairs: n, and each variance over the people's average.</summary>
    private readonly (double Df, double[] Ratios)[] people;

    public VarianceTilt(PeopleData data)
    {
        Matrix effects = PooledEffects(data);
        (double Df, double[] Variances)[] own =
        [
            .. from person in data.People
            where person.Counts[^1] > 1
            select (person.Counts[^1] * (1 - (1.0 / person.Series.Rows.Length)), Variances(data, person, effects)),
        ];
        double[] means =
        [
            .. data.Variables.Names.Select(
                (_, j) => own.Sum(each => each.Df * each.Variances[j]) / own.Sum(each => each.Df)
            ),
        ];
        people =
        [
            .. own.Select(each => (each.Df, each.Variances.Zip(means, (variance, mean) => variance / mean).ToArray())),
        ];
    }

    public double LogFactor(double nu)
    {
        double sum = 0;
        foreach ((double df, double[] ratios) in people)
        {
            double other = nu - ratios.Length + 1;
            sum += ratios.Length * (SpecialFunctions.BetaLn(df / 2, other / 2) + (df * Math.Log(other) / 2));
            foreach (double ratio in ratios)
            {
                sum += (df + other) * Math.Log(1 + (df * ratio / other)) / 2;
            }
        }
        return sum;
    }

    /// <summary>By least squares, with a ridge of one row.</summary>
    private static Matrix PooledEffects(PeopleData data)
    {
        (int size, int predictors) = (data.Shape.Size, data.Shape.Predictors);
        (Person Person, int Row)[] pairs =
        [
            .. data.People.SelectMany(person => person.PairRows, (person, row) => (person, row)),
        ];
        Matrix products = CrossProducts.Of(pairs.Length, size + predictors, (k, at) =>
                data.Deviation(pairs[k].Person, pairs[k].Row + (at / size), at % size) is var cell && double.IsNaN(cell)
                    ? 0
                    : cell
            ),
            factor = Matrix.Of(predictors, predictors, (i, j) => products[size + i, size + j] + (i == j ? 1 : 0)),
            effects = Matrix.Of(predictors, size, (i, j) => products[size + i, j]);
        Cholesky.Factor(factor, predictors);
        Cholesky.SolveLower(factor, effects);
        Cholesky.SolveUpper(factor, effects);
        return effects;
    }

    /// <summary>Of the residuals that are known. Without any, a variance is 1.</summary>
    private static double[] Variances(PeopleData data, Person person, Matrix effects)
    {
        double[][] residuals = [.. person.PairRows.Select(row => data.Residuals(person, row, effects))];
        double rows = person.Series.Rows.Length;
        return
        [
            .. person.Scale.Shortfalls.Select(
                (shortfall, j) =>
                    shortfall
                    + (
                        rows
                        / (rows - 1)
                        * residuals.Select(row => row[j] * row[j]).Where(double.IsFinite).DefaultIfEmpty(1).Average()
                    )
            ),
        ];
    }
}
