using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Exchange;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Adaptive;

/// <summary>The Bayes factor exp(Exponent) times Factor, which most users need no logarithm of.</summary>
internal readonly record struct Evidence(double Exponent, double Factor)
{
    public double Odds(double priorLogOdds) =>
        Factor * Math.Exp(double.MinNative(priorLogOdds + Exponent, Neighbourhood.LargestExponent));
}

/// <summary>One chain's shares of the <see cref="EdgeSizes"/>, and the size that each edge has picked.</summary>
internal sealed class SizeMixture
{
    public const int None = -1;

    private const double LargestExponent = 600;

    private readonly int count;

    /// <summary>Padded with copies of the last size, whose share is zero.</summary>
    private readonly double[] means,
        variances,
        precisions,
        inverseSds,
        shares,
        logShares,
        terms,
        roots;

    /// <summary>By pair: one more than the size, and zero for no edge.</summary>
    private readonly byte[] picks;
    private readonly int[] counts;

    public SizeMixture(EdgeSizes sizes, int pairs)
    {
        count = sizes.Values.Length;
        means = [.. Enumerable.Range(0, Pad(count)).Select(q => sizes.Values[Math.Min(q, count - 1)])];
        inverseSds = Array.ConvertAll(means, mean => 1 / Math.Abs(EdgeSizes.RelativeSd * mean));
        precisions = Array.ConvertAll(inverseSds, each => each * each);
        variances = Array.ConvertAll(precisions, each => 1 / each);
        shares = [.. means.Select((_, q) => q < count ? 1.0 / count : 0)];
        logShares = Array.ConvertAll(shares, Math.Log);
        (terms, roots) = (new double[means.Length], new double[means.Length]);
        (picks, counts) = (new byte[pairs], new int[count + 1]);
        counts[0] = picks.Length;
    }

    public ReadOnlySpan<double> Shares => shares.AsSpan(0, count);

    public int EdgeCount => picks.Length - counts[0];

    public int this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[Pairs.Index(i, j)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => this[Pairs.Index(i, j)] = value;
    }

    public int this[int pair]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => picks[pair] - 1;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            ref byte pick = ref picks[pair];
            counts[pick]--;
            counts[pick = (byte)(value + 1)]++;
        }
    }

    public double LogShare(int size) => logShares[size];

    public double Mean(int size) => means[size];

    public double Precision(int size) => precisions[size];

    /// <summary>The prior mean of exp(pull x - information x^2/2) over an edge x. <see cref="Pick"/> may follow.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Evidence Weigh(double information, double pull)
    {
        for (int at = 0; at < means.Length; at += Lanes)
        {
            Vector512<double> mean = means.At(at),
                variance = variances.At(at),
                narrowing = Vector512<double>.One / Fma(variance, Vector512.Create(information), Vector512<double>.One),
                gain = Fma(mean, Vector512.Create(-information / 2), Vector512.Create(pull));
            (Fma(mean, gain, variance * (pull * pull / 2)) * narrowing).StoreUnsafe(ref terms[at]);
            Vector512.Sqrt(narrowing).StoreUnsafe(ref roots[at]);
        }

        return Sum(roots);
    }

    /// <summary>Draws a size by its part in the evidence that was last weighed.</summary>
    public int Pick(Evidence evidence, RandomStream random)
    {
        double left = evidence.Factor * random.Uniform();
        int size = 0;
        for (int q = 0; q < count - 1; q++)
        {
            left -= terms[q];
            size += left > 0 ? 1 : 0;
        }

        return size;
    }

    /// <summary>Draws an edge of this size, given the likelihood of <see cref="Weigh"/>.</summary>
    public double DrawValue(int size, double information, double pull, RandomStream random)
    {
        double precision = precisions[size] + information;
        return ((pull + (precisions[size] * means[size])) / precision) + (random.Normal() / Math.Sqrt(precision));
    }

    /// <summary>Draws the size of an edge with this value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Classify(double value, RandomStream random)
    {
        for (int at = 0; at < means.Length; at += Lanes)
        {
            Vector512<double> distance = means.At(at) - Vector512.Create(value);
            (distance * distance * precisions.At(at) * -0.5).StoreUnsafe(ref terms[at]);
        }

        return Pick(Sum(inverseSds), random);
    }

    public void RedrawShares(RandomStream random)
    {
        for (int q = 0; q < count; q++)
        {
            shares[q] = random.Gamma(EdgeSizes.Concentration + counts[q + 1], 1);
        }

        Scale(shares, 1 / SpanKernels.Sum(shares));
        ReadShares();
    }

    public void TransferShares(Archive archive)
    {
        archive.Field("size_shares", shares.AsSpan(0, count));
        ReadShares();
    }

    /// <summary>The edges are those of the graph that has been restored.</summary>
    public void Transfer(Archive archive, Func<int, int, bool> isEdge) =>
        Transfer(archive, pair => Pairs.At(pair) is var (i, j) && isEdge(i, j));

    public void Transfer(Archive archive, Func<int, bool> isEdge)
    {
        TransferShares(archive);
        archive.Field("sizes", picks);
        if (!archive.IsRestoring)
        {
            return;
        }

        Array.Clear(counts);
        for (int pair = 0; pair < picks.Length; pair++)
        {
            counts[
                picks[pair] <= count && picks[pair] > 0 == isEdge(pair)
                    ? picks[pair]
                    : throw GgmException.Invalid("The saved state is damaged: `sizes` is impossible.")
            ]++;
        }
    }

    private void ReadShares()
    {
        for (int q = 0; q < count; q++)
        {
            logShares[q] = Math.Log(shares[q]);
        }
    }

    /// <summary>The terms come as exponents, and leave as each size's part.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Evidence Sum(double[] factors)
    {
        Vector512<double> most = terms.At(0),
            total = default;
        for (int at = Lanes; at < terms.Length; at += Lanes)
        {
            most = Vector512.MaxNative(most, terms.At(at));
        }

        double largest = SpanKernels.Largest(most);
        for (int at = 0; at < terms.Length; at += Lanes)
        {
            Vector512<double> parts =
                VectorExp.Within(terms.At(at) - Vector512.Create(largest), LargestExponent)
                * (shares.At(at) * factors.At(at));
            parts.StoreUnsafe(ref terms[at]);
            total += parts;
        }

        return new(largest, Vector512.Sum(total));
    }
}
