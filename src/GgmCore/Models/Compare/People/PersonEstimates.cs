using GgmCore.Exchange;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.People;

/// <summary>One person in one group, with an estimate of each of their partial correlations there.</summary>
internal sealed record PersonEstimate(int Group, string Label, double[] ByPair);

/// <summary>
/// One step from the pooled partial correlations towards each person's own. It is linear in the person's correlations, so a
/// person may have fewer rows than columns.
/// </summary>
internal static class PersonEstimates
{
    /// <summary>From fewer rows, a correlation's bias cannot be corrected.</summary>
    public const int LeastRows = 5;

    /// <summary>Of the people with enough rows.</summary>
    public static PersonEstimate[] Of(PeopleData[] groups)
    {
        (int Group, string Label, double[] Correlations)[] people =
        [
            .. from g in Enumerable.Range(0, groups.Length)
            from person in groups[g].People
            where person.Series.Rows.Length >= LeastRows
            select (g, person.Label, Correlations(groups[g], person)),
        ];
        int size = groups[0].Shape.Size;
        double[] pooled = LongLoops.Map(Pairs.Count(size), pair =>
            people.Select(person => person.Correlations[pair]).Where(double.IsFinite).DefaultIfEmpty().Average()
        );
        Matrix factor = Matrix.Of(size, size, (i, j) => i == j ? 1 : pooled[Pairs.Index(i, j)]),
            precision = new(size);
        if (!Cholesky.TryFactor(factor, size))
        {
            throw GgmException.Invalid(
                "The people's average correlations are singular, so their partial correlations do not exist. "
                    + "Leave out collinear columns, or use fewer."
            );
        }
        Cholesky.Invert(factor, size, precision);
        (Matrix gaps, Matrix half, Matrix change) = (new(size), new(size), new(size));
        double[] Step(double[] own)
        {
            foreach ((int pair, (int i, int j)) in Pairs.All(size).Index())
            {
                gaps.SetSymmetric(i, j, double.IsNaN(own[pair]) ? 0 : pooled[pair] - own[pair]);
            }
            CrossProducts.Write(half, gaps, precision, size);
            CrossProducts.Write(change, precision, half, size);
            double Estimate(int i, int j)
            {
                double growth = ((change[i, i] / precision[i, i]) + (change[j, j] / precision[j, j])) / 2;
                return -((precision[i, j] * (1 - growth)) + change[i, j])
                    / Math.Sqrt(precision[i, i] * precision[j, j]);
            }
            return [.. Pairs.All(size).Select(at => Estimate(at.First, at.Second))];
        }
        return [.. people.Select(person => new PersonEstimate(person.Group, person.Label, Step(person.Correlations)))];
    }

    /// <summary>By pair, from the rows that have both. NaN where those are too few.</summary>
    private static double[] Correlations(PeopleData data, Person person)
    {
        double Of(int i, int j)
        {
            ReadOnlySpan<double> first = data.Units.Deviations.Cells(i),
                second = data.Units.Deviations.Cells(j);
            double count = 0,
                x = 0,
                y = 0,
                xx = 0,
                yy = 0,
                xy = 0;
            foreach (int row in person.Series.Rows)
            {
                if (!double.IsNaN(first[row] + second[row]))
                {
                    (count, x, y) = (count + 1, x + first[row], y + second[row]);
                    (xx, yy, xy) = (
                        xx + (first[row] * first[row]),
                        yy + (second[row] * second[row]),
                        xy + (first[row] * second[row])
                    );
                }
            }
            double least = PeopleUnits.LeastVariance * (count - 1),
                r =
                    (xy - (x * y / count))
                    / Math.Sqrt(Math.Max(xx - (x * x / count), least) * Math.Max(yy - (y * y / count), least));

            // Olkin and Pratt's correction: a group with fewer rows would otherwise seem to have weaker edges.
            return count < LeastRows ? double.NaN : r * (1 + ((1 - (r * r)) / (2 * (count - 3))));
        }
        return [.. Pairs.All(data.Shape.Size).Select(at => Of(at.First, at.Second))];
    }
}
