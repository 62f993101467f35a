using GgmCore.Exchange;
using MathNet.Numerics.Distributions;

namespace GgmCore.Inference.Diagnostics;

/// <summary>Rank-normalised split R-hat and the bulk and tail effective sample sizes. NaN where one is undefined.</summary>
public readonly record struct Mixing(double Rhat, double EssBulk, double EssTail);

/// <summary>A workspace that sorts one variable's draws once, for its quantiles and its diagnostics.</summary>
public sealed class TraceAnalysis
{
    public const double UsualLevel = 0.95;

    private readonly SortedTrace sorted;
    private readonly SplitChains halves;
    private readonly int[] allDraws,
        places,
        order;
    private readonly double[] keys,
        scores,
        normalScores;
    private int keptZeros;

    public TraceAnalysis(int iterations, int chains)
    {
        int total = iterations * chains,
            half = iterations / 2,
            kept = 2 * half * chains;
        sorted = new SortedTrace(total);
        halves = new SplitChains(half, 2 * chains);
        allDraws = [.. Enumerable.Range(0, total)];
        order = new int[total + 1];
        keys = new double[total + 1];
        scores = new double[total + 1];

        // The middle draw of a chain of odd length belongs to neither half.
        places =
        [
            .. allDraws
                .Select(draw => Math.DivRem(draw, iterations))
                .Select(at =>
                    at.Remainder < half ? (2 * half * at.Quotient) + at.Remainder
                    : at.Remainder >= iterations - half ? (2 * half * (at.Quotient + 1)) + at.Remainder - iterations
                    : -1
                ),
        ];

        // Indexed by twice the rank, because ties share their mean rank.
        normalScores =
        [
            .. Enumerable
                .Range(0, (2 * kept) + 1)
                .Select(twice => twice < 2 ? 0 : Normal.InvCDF(0, 1, ((twice / 2.0) - 0.375) / (kept + 0.25))),
        ];
    }

    public static double ReadLevel(Inputs inputs) => inputs.Number("level", above: 0, below: 1) ?? UsualLevel;

    /// <summary>Takes all the draws, chain after chain.</summary>
    public void Load(ReadOnlySpan<double> values) => Load(allDraws, values);

    /// <summary>Takes some of the draws. The others are zero.</summary>
    public void Load(ReadOnlySpan<int> draws, ReadOnlySpan<double> values)
    {
        sorted.Load(draws, values);
        keptZeros = halves.Values.Length;
        foreach (int draw in draws)
        {
            keptZeros -= places[draw] >= 0 ? 1 : 0;
        }
    }

    public double Quantile(double probability) => sorted.Quantile(probability);

    /// <summary>The draw with this many below it.</summary>
    public double Ranked(int rank) => sorted.Ranked(rank);

    public (double Lower, double Upper) Interval(double level) =>
        (Quantile((1 - level) / 2), Quantile((1 + level) / 2));

    public Mixing Diagnose()
    {
        if (!sorted.IsFinite || !Normalise(sorted.Values, sorted.Draws))
        {
            return new Mixing(double.NaN, double.NaN, double.NaN);
        }

        double rhat = halves.Rhat;
        double bulk = halves.EffectiveSize();
        int count = Fold();
        rhat = Normalise(keys.AsSpan(0, count), order.AsSpan(0, count)) ? Math.Max(rhat, halves.Rhat) : double.NaN;
        return new Mixing(rhat, bulk, Math.Min(TailSize(0.05), TailSize(0.95)));
    }

    private int Weight(int draw) =>
        draw == SortedTrace.Zeros ? keptZeros
        : places[draw] >= 0 ? 1
        : 0;

    /// <summary>Fills the halves with the normal scores of the ranks. False if all ranks are the same.</summary>
    private bool Normalise(ReadOnlySpan<double> rising, ReadOnlySpan<int> draws)
    {
        double zeroScore = 0;
        for (int start = 0, below = 0, end; start < rising.Length; start = end)
        {
            int tied = 0;
            for (end = start; end < rising.Length && rising[end] == rising[start]; end++)
            {
                tied += Weight(draws[end]);
            }

            if (tied == halves.Values.Length)
            {
                return false;
            }

            double score = normalScores[(2 * below) + tied + (tied > 0 ? 1 : 0)];
            for (int k = start; k < end; k++)
            {
                scores[k] = score;
                zeroScore = draws[k] == SortedTrace.Zeros ? score : zeroScore;
            }

            below += tied;
        }

        Array.Fill(halves.Values, zeroScore);
        for (int k = 0; k < draws.Length; k++)
        {
            if (draws[k] != SortedTrace.Zeros && places[draws[k]] >= 0)
            {
                halves.Values[places[draws[k]]] = scores[k];
            }
        }

        halves.Centre();
        return true;
    }

    /// <summary>Orders the draws by their distance from the median, by merging outwards from it.</summary>
    private int Fold()
    {
        ReadOnlySpan<double> values = sorted.Values;
        double median = Quantile(0.5);
        int above = sorted.CountBelow(median),
            below = above - 1;
        for (int k = 0; k < values.Length; k++)
        {
            bool up = below < 0 || (above < values.Length && values[above] - median < median - values[below]);
            int next = up ? above++ : below--;
            (keys[k], order[k]) = (Math.Abs(values[next] - median), sorted.Draws[next]);
        }

        return values.Length;
    }

    /// <summary>The effective size of the indicator of a tail. Its complement has the same, so mark the side without the zeros.</summary>
    private double TailSize(double probability)
    {
        int cut = sorted.CountBelow(Math.BitIncrement(Quantile(probability))),
            marked = 0;
        bool markAbove = sorted.ZeroCount > 0 ? sorted.ZeroAt < cut : probability > 0.5;
        Array.Clear(halves.Values);
        foreach (int draw in markAbove ? sorted.Draws[cut..] : sorted.Draws[..cut])
        {
            if (places[draw] >= 0)
            {
                halves.Values[places[draw]] = 1;
                marked++;
            }
        }

        if (marked == 0 || marked == halves.Values.Length)
        {
            return double.NaN;
        }

        halves.Centre();
        return halves.EffectiveSize();
    }
}
