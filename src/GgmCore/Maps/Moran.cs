using GgmCore.Graphs;

namespace GgmCore.Maps;

/// <summary>Moran's I, the correlation between the values of neighbours.</summary>
public static class Moran
{
    /// <summary>
    /// How many standard deviations I is above its mean for independent normal values. A region whose value is NaN
    /// is left off the map. The result is 0 where I cannot vary.
    /// </summary>
    public static double Z(SparseGraph map, double[] values)
    {
        double[] present = Array.FindAll(values, double.IsFinite);
        double n = present.Length,
            mean = present.Sum() / n,
            squares = present.Sum(value => (value - mean) * (value - mean)),
            products = 0,
            pairs = 0;
        int[] degrees = new int[map.Size];
        foreach ((int first, int second) in map.Edges)
        {
            if (double.IsFinite(values[first] + values[second]))
            {
                products += (values[first] - mean) * (values[second] - mean);
                pairs++;
                degrees[first]++;
                degrees[second]++;
            }
        }

        double expected = -1 / (n - 1),
            spread = degrees.Sum(degree => (double)degree * degree),
            variance =
                (((n * n * pairs) - (n * spread) + (3 * pairs * pairs)) / (((n * n) - 1) * pairs * pairs))
                - (expected * expected);
        return variance > 1e-12 && squares > 0
            ? ((n * products / (pairs * squares)) - expected) / Math.Sqrt(variance)
            : 0;
    }
}
