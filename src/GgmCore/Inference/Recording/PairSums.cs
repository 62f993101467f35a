using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>A probability for each pair, in the order of <see cref="Pairs"/>, with its Monte Carlo standard error.</summary>
public sealed record PairSummary(double[] Prob, double[] Mcse);

/// <summary>One chain's sums of its estimates of each pair's probability, and their batches.</summary>
public sealed class PairSums(int pairs)
{
    private const int MostBatches = 16;

    /// <summary>The sums at the end of each batch, as floats. When they run out, neighbouring batches merge.</summary>
    private readonly byte[][] batchEnds =
    [
        .. Enumerable.Range(0, MostBatches).Select(_ => new byte[sizeof(float) * pairs]),
    ];
    private int sweeps;

    /// <summary>The recorder adds each sweep's estimates here, and then calls <see cref="EndSweep"/>.</summary>
    public double[] Sums { get; } = new double[pairs];

    /// <summary>The power of two that leaves 8 to 15 whole batches.</summary>
    private int BatchLength => (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(sweeps / MostBatches) + 1);

    private int Batches => sweeps / BatchLength;

    /// <summary>Of chains of equal length. A pair that the prior fixes has no error.</summary>
    public static PairSummary Pool(PairSums[] chains, EdgePrior prior) =>
        Pool(chains, pair => Pairs.At(pair) is var (i, j) && prior.IsFree(i, j));

    public static PairSummary Pool(PairSums[] chains, Func<int, bool> isFree)
    {
        double total = chains.Sum(chain => (double)chain.sweeps);
        int count = chains[0].Sums.Length;
        return new PairSummary(
            LongLoops.Map(count, pair => Math.Clamp(Sum(chains, pair) / total, 0, 1)),
            LongLoops.Map(count, pair => isFree(pair) ? Mcse(chains, pair, Sum(chains, pair) / total, total) : 0)
        );
    }

    /// <summary>The errors of the pairs whose pooled probability lies between the bounds.</summary>
    public static List<double> ErrorsBetween(PairSums[] chains, double least, double most)
    {
        double total = chains.Sum(chain => (double)chain.sweeps);
        List<double> errors = [];
        for (int pair = 0; pair < chains[0].Sums.Length; pair++)
        {
            Crew.ThrowIfCancelled();
            double mean = Sum(chains, pair) / total;
            if (mean > least && mean < most)
            {
                errors.Add(Mcse(chains, pair, mean, total));
            }
        }

        return errors;
    }

    public void EndSweep()
    {
        if (++sweeps % BatchLength != 0)
        {
            return;
        }

        if (BatchLength > 1 && Batches == MostBatches / 2)
        {
            for (int batch = 0; batch < Batches; batch++)
            {
                (batchEnds[batch], batchEnds[(2 * batch) + 1]) = (batchEnds[(2 * batch) + 1], batchEnds[batch]);
            }
        }

        Span<float> end = End(Batches - 1);
        for (int pair = 0; pair < end.Length; pair++)
        {
            end[pair] = (float)Sums[pair];
        }
    }

    /// <summary>The recorder saves the count of sweeps.</summary>
    public void Transfer(Archive archive, int recorded)
    {
        sweeps = recorded;
        archive.Field("edges", Sums);
        for (int batch = 0; batch < Batches; batch++)
        {
            Crew.ThrowIfCancelled();
            if (archive.IsLast)
            {
                archive.HandOver($"batch_{batch}", batchEnds[batch]);
            }
            else
            {
                archive.Field($"batch_{batch}", batchEnds[batch]);
            }
        }
    }

    private static double Sum(PairSums[] chains, int pair)
    {
        double sum = 0;
        foreach (PairSums chain in chains)
        {
            sum += chain.Sums[pair];
        }

        return sum;
    }

    /// <summary>By batch means around the pooled mean, so that disagreement between chains counts.</summary>
    private static double Mcse(PairSums[] chains, int pair, double mean, double total)
    {
        double squares = 0;
        (int batches, int length) = (chains[0].Batches, chains[0].BatchLength);
        foreach (PairSums chain in chains)
        {
            double before = 0;
            for (int batch = 0; batch < batches; batch++)
            {
                double end = chain.End(batch)[pair],
                    deviation = ((end - before) / length) - mean;
                (squares, before) = (squares + (deviation * deviation), end);
            }
        }

        int degrees = (batches * chains.Length) - 1;
        return degrees == 0 ? double.NaN : Math.Sqrt(squares / degrees * length / total);
    }

    private Span<float> End(int batch) => MemoryMarshal.Cast<byte, float>(batchEnds[batch].AsSpan());
}
