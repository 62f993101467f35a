using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>What each person adds to B's diagonal, and the steps that have the person's other deviations summed out.</summary>
internal sealed class OwnAutoregressions
{
    private static readonly (double, double) Positive = (0, double.PositiveInfinity);

    private readonly Population population;
    private readonly PersonState[] people;
    private readonly RidgeRegression regression;

    /// <summary>Each person's XX and XY.</summary>
    private readonly (Matrix Earlier, Matrix Cross)[] discounted;

    /// <summary>People x variables.</summary>
    private readonly Matrix values;

    private readonly Matrix effects,
        pull,
        precision,
        factor;
    private readonly double[] linear;
    private readonly Func<double, double> densityGivenShapes,
        densityGivenValues;

    /// <summary>The log likelihood of c times all values is c Slope - c^2 Curvature/2. Squares is the values' own sum.</summary>
    private double slope,
        curvature,
        squares;

    public OwnAutoregressions(Population population, PersonState[] people)
    {
        (this.population, this.people) = (population, people);
        (int size, int predictors) = (population.Shape.Size, population.Shape.Predictors);
        regression = new RidgeRegression(size, population.Shape.Lags);
        discounted = [.. people.Select(_ => (new Matrix(predictors), new Matrix(predictors, size)))];
        (values, effects, pull) = (new(people.Length, size), new(predictors, size), new(predictors, size));
        (precision, factor, linear) = (new(size), new(size), new double[size]);
        densityGivenShapes = tau =>
            (tau / population.AutoregressionTau is double c ? c * (slope - (c * curvature / 2)) : 0)
            - (tau / PeoplePrior.MeanAutoregressionSpread);
        densityGivenValues = logTau =>
            ((1 - (people.Length * size)) * logTau)
            - (squares / 2 * Math.Exp(-2 * logTau))
            - (Math.Exp(logTau) / PeoplePrior.MeanAutoregressionSpread);
    }

    /// <summary>B with the person's diagonal. Valid until the next call.</summary>
    public Matrix EffectsOf(int person)
    {
        effects.CopyFrom(population.Effects);
        for (int j = 0; j < values.Columns; j++)
        {
            effects[j, j] += values[person, j];
        }
        return effects;
    }

    /// <summary>Sums out the deviations, for the steps below. A sampler is handed each person's term of B's likelihood.</summary>
    public void Prepare(Scatters[] scatters, EffectSampler? sampler)
    {
        for (int i = 0; i < people.Length; i++)
        {
            Crew.ThrowIfCancelled();
            regression.Discount(scatters[i], population.Tau, discounted[i].Earlier, discounted[i].Cross);
            sampler?.SetTerm(i, discounted[i].Earlier, PullAt(i, EffectsOf(i)), people[i].Laws[^1].Precision);
        }
    }

    public void Redraw(RandomStream random)
    {
        slope = curvature = 0;
        for (int i = 0; i < people.Length; i++)
        {
            Matrix weights = people[i].Laws[^1].Precision,
                own = PullAt(i, population.Effects);
            Span<double> drawn = values.Row(i);
            for (int j = 0; j < drawn.Length; j++)
            {
                drawn[j] = linear[j] = Kernels.Dot(weights.Row(j), own.Row(j));
                for (int k = 0; k < drawn.Length; k++)
                {
                    precision[j, k] = weights[j, k] * discounted[i].Earlier[j, k];
                }
            }
            factor.CopyFrom(precision);
            factor.AddToDiagonal(Math.Pow(population.AutoregressionTau, -2));
            Cholesky.Factor(factor, factor.Rows);
            Cholesky.Draw(factor, drawn, 1, random);
            slope += Kernels.Dot(drawn, linear);
            for (int j = 0; j < drawn.Length; j++)
            {
                curvature += drawn[j] * Kernels.Dot(drawn, precision.Row(j));
            }
        }
    }

    /// <summary>After <see cref="Redraw"/>: tau_a with the values over tau_a held, B's diagonal against their mean, and tau_a alone.</summary>
    public void RedrawPopulation(RandomStream random)
    {
        double tau = Slice.Step(densityGivenShapes, population.AutoregressionTau, 0.1, Positive, random);
        values.Scale(tau / population.AutoregressionTau);
        double weight = 1 / (tau * tau),
            total = (people.Length * weight) + population.LagPrecisions[0];
        squares = 0;
        for (int j = 0; j < values.Columns; j++)
        {
            double sum = people.Length * population.Effects[j, j];
            for (int i = 0; i < people.Length; i++)
            {
                sum += values[i, j];
            }
            double shift = (weight * sum / total) + (random.Normal() / Math.Sqrt(total)) - population.Effects[j, j];
            population.Effects[j, j] += shift;
            for (int i = 0; i < people.Length; i++)
            {
                values[i, j] -= shift;
                squares += values[i, j] * values[i, j];
            }
        }
        population.AutoregressionTau = Math.Exp(
            Slice.Step(densityGivenValues, Math.Log(tau), 1, (double.NegativeInfinity, double.PositiveInfinity), random)
        );
    }

    public void Transfer(Archive archive) => values.Transfer(archive, "autoregressions");

    /// <summary>XY - XX A.</summary>
    private Matrix PullAt(int person, Matrix at)
    {
        pull.CopyFrom(discounted[person].Cross);
        CrossProducts.Add(pull, -1, discounted[person].Earlier, at);
        return pull;
    }
}
