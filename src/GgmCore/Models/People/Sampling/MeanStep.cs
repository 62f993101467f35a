using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// Draws the population's coefficients with the people's means summed out, and then those means. Apart, a covariate that is
/// constant within people could hardly move.
/// </summary>
internal sealed class MeanStep
{
    private readonly Population population;
    private readonly PersonState[] people;
    private readonly Matrix priorPrecisions;
    private readonly int size,
        count;

    /// <summary>The coefficients' precision, with their linear term as a last column: of one person's rows, and of all.</summary>
    private readonly Matrix own,
        total;

    /// <summary>For each person's deviation from the mean: its factor, and what that makes of its rows of `own`. Empty for one person.</summary>
    private readonly Matrix[] eliminated;

    private readonly double[] coefficients,
        pulls;

    public MeanStep(Population population, PersonState[] people, PeoplePrior prior)
    {
        (this.population, this.people, priorPrecisions) = (population, people, prior.TermPrecisions);
        PeopleShape shape = population.Shape;
        (size, count) = (shape.Size, shape.Size * shape.Terms);
        (own, total) = (new(count, count + 1), new(count, count + 1));
        eliminated = prior.Between is null ? [] : [.. people.Select(_ => new Matrix(size, size + count + 1))];
        (coefficients, pulls) = (new double[count], new double[size + shape.Predictors]);
    }

    public void Redraw(RandomStream random)
    {
        total.Clear();
        for (int i = 0; i < people.Length; i++)
        {
            Crew.ThrowIfCancelled();
            Weigh(people[i]);
            total.Add(1, own);
            if (eliminated.Length > 0)
            {
                Strided links = Eliminate(eliminated[i]).From(0, size);
                CrossProducts.Add(total, -1, links, links, size, count + 1);
            }
        }
        for (int at = 0; at < count; at++)
        {
            total[at, at] += priorPrecisions[at / size, at % size];
            coefficients[at] = total[at, count];
        }
        Cholesky.Factor(total, count);
        Cholesky.Draw(total, coefficients, 1, random);
        population.Coefficients.CopyFrom(coefficients);
        DrawMeans(random);
    }

    /// <summary>With the population's coefficients as they are.</summary>
    public void RedrawPeople(RandomStream random)
    {
        population.Coefficients.CopyTo(coefficients);
        for (int i = 0; i < eliminated.Length; i++)
        {
            Weigh(people[i]);
            Eliminate(eliminated[i]);
        }
        DrawMeans(random);
    }

    private void DrawMeans(RandomStream random)
    {
        for (int i = 0; i < people.Length; i++)
        {
            double[] mean = people[i].Mean;
            Array.Clear(mean);
            if (eliminated.Length > 0)
            {
                for (int j = 0; j < size; j++)
                {
                    ReadOnlySpan<double> row = eliminated[i].Row(j);
                    mean[j] = row[^1] - Kernels.Dot(coefficients, row[size..]) + random.Normal();
                }
                Cholesky.SolveUpper(eliminated[i], mean);
            }
            Kernels.AddScaled(mean, 1, coefficients);
            people[i].UpdateTerms(population.Coefficients);
        }
    }

    private Matrix Eliminate(Matrix system)
    {
        for (int j = 0; j < size; j++)
        {
            Span<double> row = system.Row(j);
            own.Row(j).CopyTo(row[size..]);
            own.Row(j)[..size].CopyTo(row);
            Kernels.AddScaled(row[..size], 1, population.BetweenPrecision.Row(j));
        }
        return Cholesky.TryEliminate(system, size, system.Columns) ? system : throw Cholesky.Breakdown();
    }

    /// <summary>Writes what a person's rows say of their coefficients, in the chain's units.</summary>
    private void Weigh(PersonState person)
    {
        own.Clear();
        for (int depth = 0; depth < person.Laws.Length; depth++)
        {
            if (person.Moments[depth] is Matrix moments)
            {
                AddWindows(moments, person.Laws[depth].Form, depth);
            }
        }
        PersonScale scale = person.Data.Scale;
        for (int at = 0; at < count; at++)
        {
            Span<double> row = own.Row(at);
            for (int first = 0; population.Varies && first < count; first += size)
            {
                for (int j = 0; j < size; j++)
                {
                    row[first + j] *= scale.Factors[j];
                }
            }
            row[count] += Kernels.Dot(scale.Origins, row);
            Kernels.Scale(row, scale.Factors[at % size]);
        }
    }

    private void AddWindows(Matrix moments, Matrix form, int depth)
    {
        (int width, int terms) = (population.Shape.Width, population.Shape.Terms);
        Span<double> values = pulls.AsSpan(0, form.Columns);
        for (int lag = 0; lag <= depth; lag++)
        {
            for (int k = 0; k < terms; k++)
            {
                ReadOnlySpan<double> products = moments.Row((lag * width) + size + k);
                for (int other = 0; other <= depth; other++)
                {
                    products.Slice(other * width, size).CopyTo(values[(other * size)..]);
                }
                for (int j = 0; j < size; j++)
                {
                    Span<double> row = own.Row((k * size) + j),
                        weights = form.Row((lag * size) + j);
                    row[count] += Kernels.Dot(values, weights);
                    for (int other = 0; other <= depth; other++)
                    {
                        for (int term = 0; term < terms; term++)
                        {
                            Kernels.AddScaled(
                                row.Slice(term * size, size),
                                products[(other * width) + size + term],
                                weights[(other * size)..]
                            );
                        }
                    }
                }
            }
        }
    }
}
