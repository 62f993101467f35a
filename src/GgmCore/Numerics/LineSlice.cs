namespace GgmCore.Numerics;

/// <summary>A density along a line through the present state.</summary>
internal interface ILine
{
    /// <summary>The log density at this distance, less that at zero. NaN counts as minus infinity.</summary>
    double LogRatio(double distance);
}

/// <summary>
/// Neal's (2003) slice step where each try is a pass over the data. Unlike <see cref="Slice"/> it need not evaluate
/// the start or step out, which takes two tries in place of five.
/// </summary>
internal static class LineSlice
{
    /// <summary>Each shrinks the interval by more than a third on average, so these leave nothing of it.</summary>
    private const int MostShrinks = 200;

    /// <summary>Returns the distance moved. Unless it is zero, it is the last one that the line was asked about.</summary>
    /// <param name="line">The target.</param>
    /// <param name="width">Of the first interval. It must be the same from every point of the line.</param>
    /// <param name="stepsOut">Whether to widen that until it holds the slice, which needs a density with one mode.</param>
    /// <param name="random">The chain's stream.</param>
    public static double Step(ILine line, double width, bool stepsOut, RandomStream random)
    {
        double level = -random.Exponential(),
            low = -width * random.Uniform(),
            high = low + width;
        while (stepsOut && line.LogRatio(low) > level)
        {
            low += low - width;
        }

        while (stepsOut && line.LogRatio(high) > level)
        {
            high += high + width;
        }

        for (int shrink = 0; shrink < MostShrinks; shrink++)
        {
            double distance = double.Lerp(low, high, random.Uniform());
            if (line.LogRatio(distance) > level)
            {
                return distance;
            }

            (low, high) = distance < 0 ? (distance, high) : (low, distance);
        }

        return 0;
    }
}
