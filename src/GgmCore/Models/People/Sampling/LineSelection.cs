using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// A normal regression whose coefficients enter and leave one at a time, each with a normal prior. It tells what the data
/// say of one more, with the values of the others summed out.
/// </summary>
internal sealed class LineSelection(int length)
{
    private readonly int[] members = new int[length];
    private readonly double[] priorPrecisions = new double[length],
        priorPulls = new double[length],
        means = new double[length],
        links = new double[length],
        solved = new double[Kernels.Pad(length)];
    private readonly Matrix covariance = new(length);
    private Matrix precision = null!;
    private int firstRow,
        count;
    private double scale;

    /// <summary>The likelihood's linear term.</summary>
    public double[] Pulls { get; } = new double[length];

    /// <summary>Starts with no member. The likelihood's precision is a multiple of some rows of the matrix.</summary>
    public void Begin(Matrix precisions, int first, double factor) =>
        (precision, firstRow, scale, count) = (precisions, first, factor, 0);

    /// <summary>An outsider's log likelihood is Pull x - Information x^2/2. <see cref="Add"/> may follow.</summary>
    public (double Information, double Pull) Weigh(int entry)
    {
        ReadOnlySpan<double> row = precision.Row(firstRow + entry);
        Span<double> link = links.AsSpan(0, count);
        for (int m = 0; m < link.Length; m++)
        {
            link[m] = scale * row[members[m]];
        }
        RowCombination.Sum(ref solved[0], new Strided(links), covariance.From(0, 0), count, Kernels.Pad(count));
        return (Math.Max((scale * row[entry]) - Kernels.Dot(link, solved), 0), Pulls[entry] - Kernels.Dot(link, means));
    }

    /// <summary>Takes in the entry that was last weighed.</summary>
    public void Add(int entry, (double Information, double Pull) data, double priorMean, double priorPrecision)
    {
        double variance = 1 / (data.Information + priorPrecision),
            mean = (data.Pull + (priorPrecision * priorMean)) * variance;
        for (int m = 0; m < count; m++)
        {
            Kernels.AddScaled(covariance.Row(m)[..count], variance * solved[m], solved);
            covariance.SetSymmetric(m, count, -variance * solved[m]);
            means[m] -= mean * solved[m];
        }
        (covariance[count, count], means[count], members[count]) = (variance, mean, entry);
        (priorPrecisions[count], priorPulls[count]) = (priorPrecision, priorPrecision * priorMean);
        count++;
    }

    public void Remove(int entry)
    {
        int place = members.AsSpan(0, count).IndexOf(entry),
            last = count - 1;
        covariance.Row(place)[..count].CopyTo(links);
        double weight = 1 / links[place];
        Kernels.AddScaled(means.AsSpan(0, count), -weight * means[place], links);
        for (int m = 0; m < count; m++)
        {
            Span<double> row = covariance.Row(m)[..count];
            Kernels.AddScaled(row, -weight * links[m], links);
            row[place] = row[last];
        }
        covariance.Row(last)[..last].CopyTo(covariance.Row(place));
        (members[place], means[place]) = (members[last], means[last]);
        (priorPrecisions[place], priorPulls[place]) = (priorPrecisions[last], priorPulls[last]);
        count = last;
    }

    /// <summary>Draws the members' values from a fresh factor, and zeroes the rest. It ends the selection.</summary>
    public void Draw(Span<double> values, RandomStream random)
    {
        Span<double> draws = means.AsSpan(0, count);
        for (int m = 0; m < count; m++)
        {
            Span<double> from = precision.Row(firstRow + members[m]),
                to = covariance.Row(m);
            to[count..Math.Min(length, Kernels.Pad(count))].Clear();
            for (int other = m; other < count; other++)
            {
                to[other] = scale * from[members[other]];
            }
            to[m] += priorPrecisions[m];
            draws[m] = Pulls[members[m]] + priorPulls[m];
        }
        Cholesky.Factor(covariance, count);
        Cholesky.Draw(covariance, draws, 1, random);
        values.Clear();
        for (int m = 0; m < count; m++)
        {
            values[members[m]] = draws[m];
        }
    }
}
