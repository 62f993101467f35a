using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>
/// The last sweep's estimates of the edges' probabilities, as lists. A pair, by its index in <see cref="Pairs"/>, may come
/// several times. The indicators alone are unbiased. The corrections have a mean of zero given all earlier sweeps, and take
/// away most of the indicators' noise.
/// </summary>
public sealed class EdgeEstimates
{
    /// <summary>Each edge counts once for each of its ends.</summary>
    public const double Weight = 0.5;

    public List<int> Indicators { get; } = [];

    public List<(int Pair, double Term)> Corrections { get; } = [];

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
