using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// The last sweep's estimates of the edges' probabilities, as lists. A pair, by its index in <see cref="Pairs"/>, may come
/// several times. The indicators alone are unbiased. The corrections have a mean of zero given all earlier sweeps, and take
/// away most of the indicators' noise.
/// </summary>
/// <param name="pairs">How many there are. The lists start with room for all that a small graph can need.</param>
public sealed class EdgeEstimates(int pairs = 0)
{
    /// <summary>Each edge counts once for each of its ends.</summary>
    public const double Weight = 0.5;

    private const int MostPairsAtFirst = 1 << 14;

    public List<int> Indicators { get; } = new(2 * Math.Min(pairs, MostPairsAtFirst));

    public List<(int Pair, double Term)> Corrections { get; } = new(2 * Math.Min(pairs, MostPairsAtFirst));

    public void Clear()
    {
        Indicators.Clear();
        Corrections.Clear();
    }

    public void AddTo(Span<double> sums)
    {
        foreach (int pair in Indicators)
        {
            sums[pair] += Weight;
        }

        foreach ((int pair, double term) in Corrections)
        {
            sums[pair] += Weight * term;
        }
    }
}
