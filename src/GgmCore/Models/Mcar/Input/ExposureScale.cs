using GgmCore.Exchange;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Finds an exposure that was given as an offset, or an offset that was given as an exposure.</summary>
internal static class ExposureScale
{
    public const string OffsetAdvice = "An offset is the logarithm of an exposure: take it, or use `exposure`";

    /// <summary>No population, area or time at risk is e^40 or more, in any unit.</summary>
    private const double LargestLogarithm = 40;

    /// <summary>Real differences in risk add to both deviances, so a ratio counts, and a margin against chance.</summary>
    private const double DevianceRatio = 3,
        DevianceMargin = 30;

    /// <summary>Expected counts usually add up to the counts, as nearly as they were rounded.</summary>
    private const double TotalTolerance = 0.002;

    /// <summary>The counts are by row, with NaN for an empty cell.</summary>
    public static Finding? Find(string outcome, double[] counts, RowValues exposure)
    {
        int[] rows = [.. Enumerable.Range(0, counts.Length).Where(k => counts[k] >= 0 && exposure.Values[k] > 0)];
        double[] observed = Array.ConvertAll(rows, row => counts[row]),
            used = Array.ConvertAll(rows, row => exposure.Values[row]),
            other = Array.ConvertAll<double, double>(used, exposure.IsOffset ? Math.Log : Math.Exp);
        bool isPossible = rows.Length > 0 && other.Min() >= 0 && (exposure.IsOffset || used.Max() <= LargestLogarithm);
        return
            isPossible && ((exposure.IsOffset && other.Max() > LargestLogarithm) || FitsBetter(observed, other, used))
            ? new Finding(
                "offset_scale",
                [outcome],
                exposure.IsOffset
                    ? $"The offset of '{outcome}' runs from {other.Min():G3} to {other.Max():G3}, and looks like an "
                        + $"exposure and not like its logarithm. {OffsetAdvice}."
                    : $"For '{outcome}', {exposure.Source} looks like a logarithm: the counts follow its "
                        + "exponential. Give the population or the expected count itself."
            )
            : null;
    }

    private static bool FitsBetter(double[] counts, double[] other, double[] used)
    {
        (double theirs, double ours) = (Deviance(counts, other), Deviance(counts, used));
        bool addsUp = Math.Abs(other.Sum() - counts.Sum()) < TotalTolerance * counts.Sum();
        return ours > (addsUp ? theirs : DevianceRatio * theirs) + DevianceMargin;
    }

    /// <summary>Of one rate for all the rows.</summary>
    private static double Deviance(double[] counts, double[] exposures)
    {
        double rate = counts.Sum() / exposures.Sum();
        return 2
            * counts.Zip(exposures, (count, size) => count > 0 ? count * Math.Log(count / (rate * size)) : 0).Sum();
    }
}
