using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Prediction;

/// <summary>Summaries over the draws of each observation's log density, found without holding the draws.</summary>
/// <param name="LogMeans">The logarithm of the mean density.</param>
/// <param name="Variances">The sample variance of the log density.</param>
internal sealed record PointwiseSums(double[] LogMeans, double[] Variances)
{
    public static PointwiseSums Of(Request request, int[] chosen, int count, Action<int, Span<double>> read)
    {
        int draws = chosen.Length;
        double[] values = new double[count],
            means = new double[count],
            squares = new double[count],
            sums = new double[count];
        double[] peaks = [.. Enumerable.Repeat(double.MinValue, count)];
        for (int draw = 0; draw < draws; draw++)
        {
            Crew.ThrowIfCancelled();
            read(chosen[draw], values);
            for (int k = 0; k < count; k++)
            {
                double value = values[k],
                    step = value - means[k],
                    ratio = Math.Exp(-Math.Abs(value - peaks[k]));
                means[k] += step / (draw + 1);
                squares[k] += step * (value - means[k]);
                (peaks[k], sums[k]) = value > peaks[k] ? (value, (sums[k] * ratio) + 1) : (peaks[k], sums[k] + ratio);
            }

            request.Progress = (double)draw / draws;
        }

        return new(
            [.. sums.Select((sum, k) => peaks[k] + Math.Log(sum / draws))],
            [.. squares.Select(sum => sum / (draws - 1))]
        );
    }
}
