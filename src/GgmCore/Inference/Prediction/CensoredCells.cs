using GgmCore.Numerics;

namespace GgmCore.Inference.Prediction;

/// <summary>The probability that a row's undetected cells are all below their limits, by the GHK simulator.</summary>
internal sealed class CensoredCells(int most)
{
    /// <summary>A row has the same points under every draw, so their error is no spread between draws.</summary>
    private const int Points = 100;

    private readonly double[] values = new double[most],
        logWeights = new double[Points];

    /// <summary>The missing cells' residuals are U^-1 (noise - w), and the last of them have these bounds.</summary>
    /// <param name="factor">U.</param>
    /// <param name="whitened">w.</param>
    /// <param name="bounds">The limits less the means.</param>
    /// <param name="drawSpread">Of the noise, for t rows. Null if it is 1.</param>
    /// <param name="row">It seeds the points.</param>
    public double LogProbability(
        Matrix factor,
        ReadOnlySpan<double> whitened,
        ReadOnlySpan<double> bounds,
        Func<RandomStream, double>? drawSpread,
        int row
    )
    {
        var random = new RandomStream(row);
        (int end, int start) = (whitened.Length, whitened.Length - bounds.Length);
        Span<double> weights = logWeights.AsSpan(0, drawSpread is null && bounds.Length == 1 ? 1 : Points);
        double peak = double.NegativeInfinity,
            sum = 0;
        for (int point = 0; point < weights.Length; point++)
        {
            double spread = drawSpread?.Invoke(random) ?? 1;
            weights[point] = 0;
            for (int a = end - 1; a >= start; a--)
            {
                double pull = whitened[a] + Kernels.Dot(values.AsSpan((a + 1)..end), factor.Row(a)[(a + 1)..]);
                (double logMass, double noise) = NormalTail.Cut(
                    ((factor[a, a] * bounds[a - start]) + pull) / spread,
                    a == end - 1 ? (point + 0.5) / weights.Length : random.Uniform()
                );
                values[a] = ((spread * noise) - pull) / factor[a, a];
                weights[point] += logMass;
            }

            peak = Math.Max(peak, weights[point]);
        }

        foreach (double weight in weights)
        {
            sum += Math.Exp(weight - peak);
        }

        return peak + Math.Log(sum / weights.Length);
    }
}
