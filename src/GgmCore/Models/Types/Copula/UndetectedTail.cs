using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Types.Copula;

/// <summary>
/// Values for a column's cells below its detection limit, of which ranks say nothing. As in regression on order statistics,
/// the detected values' normal quantile plot is continued below the limit, in their logarithms if that is straighter.
/// </summary>
public sealed class UndetectedTail
{
    private readonly double limit,
        slope;
    private readonly bool isLogged;

    /// <summary>Takes the detected values, each with its normal score.</summary>
    public UndetectedTail(double limit, double[] values, double[] scores)
    {
        double[] logs = Array.ConvertAll(values, Math.Log);
        isLogged = limit > 0 && Correlation.Pearson(logs, scores) > Correlation.Pearson(values, scores);
        (this.limit, slope) = (limit, MathNet.Numerics.Fit.Line(scores, isLogged ? logs : values).B);
    }

    /// <summary>At a normal score that is so far below the limit's.</summary>
    public double ValueAt(double depth) =>
        Math.Min(double.BitDecrement(limit), isLogged ? limit * Math.Exp(-slope * depth) : limit - (slope * depth));
}
