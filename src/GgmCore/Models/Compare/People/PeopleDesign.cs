using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.People;

/// <summary>What one figure of each person says of the groups.</summary>
/// <param name="Means">By group, of the people who are in no other.</param>
/// <param name="Squares">Theirs around that mean, by group. Last, those of the other people around their own means.</param>
/// <param name="Scores">By group, the sum of those other people's deviations from their own means.</param>
internal sealed record GroupFigures(double[] Means, double[] Squares, double[] Scores);

/// <summary>Who is in which groups. People in several groups enter by their own differences, and the rest by their groups' means.</summary>
internal sealed class PeopleDesign
{
    /// <summary>With fewer, a variance is too uncertain for a mean to have a posterior mean.</summary>
    public const int LeastPeople = 3;

    /// <summary>Keeps a variance above zero where all people agree exactly.</summary>
    private const double LeastVariance = 1e-6;

    private readonly PersonEstimate[][] singles,
        repeated;

    public PeopleDesign(PersonEstimate[] estimates, string[] labels)
    {
        PersonEstimate[][] people = [.. estimates.GroupBy(each => each.Label, (_, own) => own.ToArray())];
        singles =
        [
            .. labels.Select(
                (_, g) => people.Where(own => own.Length == 1 && own[0].Group == g).Select(own => own[0]).ToArray()
            ),
        ];
        bool areCompared = singles.Count(own => own.Length >= LeastPeople) > 1;
        singles = [.. singles.Select(own => areCompared && own.Length >= LeastPeople ? own : [])];
        repeated = Array.FindAll(people, own => own.Length > 1);
        repeated = repeated.Sum(own => own.Length - 1) >= labels.Length + LeastPeople - 2 ? repeated : [];
        Counts = [.. singles.Select(own => own.Length), repeated.Sum(own => own.Length - 1)];
        Information = Matrix.Of(labels.Length, labels.Length, (g, h) =>
            repeated
                .Where(own => own.Any(each => each.Group == g) && own.Any(each => each.Group == h))
                .Sum(own => (g == h ? 1 : 0) - (1.0 / own.Length))
        );
        RequireLinked(labels);
    }

    public int Groups => singles.Length;

    /// <summary>By group, the people who are in no other. Last, the degrees of freedom of the other people's differences.</summary>
    public int[] Counts { get; }

    /// <summary>What those differences say of the groups, at a variance of 1.</summary>
    public Matrix Information { get; }

    public int SinglePeople => singles.Sum(own => own.Length);

    public int RepeatedPeople => repeated.Length;

    public GroupFigures Summarise(Func<PersonEstimate, double> figure)
    {
        Crew.ThrowIfCancelled();
        double[] means = [.. singles.Select(own => own.Select(figure).DefaultIfEmpty().Average())],
            squares =

            [
                .. singles.Select(
                    (own, g) =>
                        (LeastVariance * (own.Length + 1)) + own.Sum(each => Math.Pow(figure(each) - means[g], 2))
                ),
                LeastVariance * (Counts[^1] + 1),
            ],
            scores = new double[Groups];
        foreach (PersonEstimate[] own in repeated)
        {
            double[] figures = [.. own.Select(figure)];
            foreach ((PersonEstimate each, double value) in own.Zip(figures))
            {
                double deviation = value - figures.Average();
                scores[each.Group] += deviation;
                squares[^1] += deviation * deviation;
            }
        }
        return new(means, squares, scores);
    }

    private void RequireLinked(string[] labels)
    {
        bool AreLinked(int g, int h) => Information[g, h] != 0 || (Counts[g] > 0 && Counts[h] > 0);
        List<int> reached = [0];
        for (int k = 0; k < reached.Count; k++)
        {
            reached.AddRange([.. Enumerable.Range(0, Groups).Except(reached).Where(g => AreLinked(reached[k], g))]);
        }
        if (reached.Count < Groups)
        {
            throw GgmException.Invalid(
                $"There are too few people to compare group '{labels[0]}' with {Wording.List(labels.Where((_, g) => !reached.Contains(g)))}. "
                    + $"That needs {LeastPeople} people in each, or {LeastPeople} in both, with at least {PersonEstimates.LeastRows} rows there."
            );
        }
    }
}
