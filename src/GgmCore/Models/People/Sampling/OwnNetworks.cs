using GgmCore.Exchange;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// The people's own temporal and contemporaneous networks. A sweep calls <see cref="Centre"/>, <see cref="Condense"/> and
/// <see cref="Draw"/> in turn, because the steps between them sum out what the last one draws.
/// </summary>
internal sealed class OwnNetworks
{
    private readonly Population population;
    private readonly PersonState[] people;
    private readonly Scatters[] scatters;
    private readonly double[] workspace,
        roots,
        ownRoots;

    public OwnNetworks(Population population, PersonState[] people)
    {
        (this.population, this.people, PeopleShape shape) = (population, people, population.Shape);
        scatters = [.. people.Select(_ => new Scatters(shape.Size, shape.Lags))];
        (workspace, roots, ownRoots) = (
            new double[shape.Width * (shape.Lags + 1)],
            new double[shape.Size],
            new double[shape.Size]
        );
        Autoregressions = shape.Lags == 0 ? null : new OwnAutoregressions(population, people);
        Precisions = new OwnPrecisions(population, people, scatters);
    }

    /// <summary>Null without lags.</summary>
    public OwnAutoregressions? Autoregressions { get; }

    public OwnPrecisions Precisions { get; }

    /// <summary>Takes the people's rows about their means. A sampler can then redraw B.</summary>
    public void Centre(EffectSampler? sampler)
    {
        for (int i = 0; i < people.Length; i++)
        {
            scatters[i].Clear();
            scatters[i].Add(people[i], workspace);
        }
        Autoregressions?.Prepare(scatters, sampler);
    }

    /// <summary>Takes the residuals at each person's autoregressions. K and the spreads can then be redrawn.</summary>
    public void Condense()
    {
        for (int i = 0; Autoregressions is not null && i < people.Length; i++)
        {
            scatters[i].Subtract(Autoregressions.EffectsOf(i));
        }
        Precisions.Prepare();
    }

    public void Draw(RandomStream random)
    {
        for (int i = 0; i < people.Length; i++)
        {
            Crew.ThrowIfCancelled();
            RowLaw law = people[i].Laws[^1];
            Precisions.Draw(i, random);
            if (Autoregressions is not null)
            {
                law.Effects.Add(1, Autoregressions.EffectsOf(i));
            }
            population.UpdateForm(law);
        }
    }

    /// <summary>The root mean square of the people's deviations: in the autoregressions and the cross-lagged effects, if there are lags, and in the partial correlations.</summary>
    public void ReadVariation(Span<double> values)
    {
        (int size, RowLaw shared) = (roots.Length, population.Laws[^1]);
        double loops = 0,
            crossed = 0,
            partial = 0;
        ReadRoots(shared.Precision, roots);
        foreach (PersonState person in people)
        {
            RowLaw own = person.Laws[^1];
            ReadRoots(own.Precision, ownRoots);
            for (int j = 0; j < size; j++)
            {
                for (int k = 0; k < j; k++)
                {
                    double gap =
                        (own.Precision[j, k] * ownRoots[j] * ownRoots[k])
                        - (shared.Precision[j, k] * roots[j] * roots[k]);
                    partial += gap * gap;
                }
                for (int k = 0; Autoregressions is not null && k < size; k++)
                {
                    double gap = own.Effects[j, k] - shared.Effects[j, k];
                    (j == k ? ref loops : ref crossed) += gap * gap;
                }
            }
        }
        double pairs = (double)people.Length * Pairs.Count(size);
        ReadOnlySpan<double> all =
        [
            Math.Sqrt(loops / (people.Length * size)),
            Math.Sqrt(crossed / (2 * pairs)),
            Math.Sqrt(partial / pairs),
        ];
        all[^values.Length..].CopyTo(values);
    }

    public void Transfer(Archive archive)
    {
        archive.Field("spreads", population.Spreads);
        Autoregressions?.Transfer(archive);
        Precisions.Transfer(archive);
        int cells = roots.Length * roots.Length;
        double[] entries = new double[people.Length * cells];
        foreach ((int i, PersonState person) in people.Index())
        {
            person.Laws[^1].Precision.CopyTo(entries.AsSpan(i * cells));
        }
        archive.Field("precisions", entries);
        foreach ((int i, PersonState person) in people.Index())
        {
            person.Laws[^1].Precision.CopyFrom(entries.AsSpan(i * cells));
        }
    }

    private static void ReadRoots(Matrix precision, double[] inverseRoots)
    {
        for (int j = 0; j < inverseRoots.Length; j++)
        {
            inverseRoots[j] = 1 / Math.Sqrt(precision[j, j]);
        }
    }
}
