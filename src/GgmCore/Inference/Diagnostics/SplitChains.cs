using System.Numerics;
using GgmCore.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace GgmCore.Inference.Diagnostics;

/// <summary>R-hat and the effective sample size of half-chains (Vehtari et al. 2021), with Geyer's monotone sequence.</summary>
internal sealed class SplitChains(int length, int count)
{
    /// <summary>Most sequences end after a few lags, which dot products give sooner than a Fourier transform.</summary>
    private const int MostDirectLags = 512;

    private double within,
        between;
    private double[]? spectrumLags;

    /// <summary>The half-chains, one after another. <see cref="Centre"/> them before asking for a figure.</summary>
    public double[] Values { get; } = new double[length * count];

    public double Rhat => Math.Sqrt((between / within) + ((length - 1.0) / length));

    public void Centre()
    {
        double sum = 0,
            squares = 0;
        for (int chain = 0; chain < count; chain++)
        {
            Span<double> half = Values.AsSpan(chain * length, length);
            double mean = SpanKernels.Sum(half) / length;
            SpanKernels.Map(half, mean, 1, 0);
            (sum, squares) = (sum + mean, squares + (mean * mean));
        }

        spectrumLags = null;
        between = (squares - (sum * sum / count)) / (count - 1);
        within = Autocovariance(0) * length / (length - 1);
    }

    public double EffectiveSize()
    {
        if (length < 3)
        {
            return double.NaN;
        }

        double pooled = (within * (length - 1) / length) + between;
        double even = 1,
            pair = 1 + Correlation(1),
            smallest = pair,
            sum = 0;
        int lag = 0;
        for (; lag < length - 5 && pair > 0; lag += 2)
        {
            smallest = Math.Min(smallest, pair);
            sum += smallest;
            even = Correlation(lag + 2);
            pair = even + Correlation(lag + 3);
        }

        // The value at no lags and the cap are those of the R package posterior.
        double time = lag == 0 ? 2 : (2 * sum) - 1 + (pair >= 0 || even > 0 ? even : 0);
        return Values.Length / Math.Max(time, 1 / Math.Log10(Values.Length));

        double Correlation(int at) => 1 - ((within - Autocovariance(at)) / pooled);
    }

    private double Autocovariance(int lag)
    {
        if (lag >= MostDirectLags)
        {
            return (spectrumLags ??= AllLags())[lag] / Values.Length;
        }

        double sum = 0;
        for (int start = 0; start < Values.Length; start += length)
        {
            sum += Kernels.Dot(Values.AsSpan(start, length - lag), Values.AsSpan(start + lag));
        }

        return sum / Values.Length;
    }

    private double[] AllLags()
    {
        int padded = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length));
        Complex[] signal = new Complex[padded],
            power = new Complex[padded];
        for (int start = 0; start < Values.Length; start += length)
        {
            for (int k = 0; k < padded; k++)
            {
                signal[k] = k < length ? Values[start + k] : 0;
            }

            Fourier.Forward(signal, FourierOptions.Matlab);
            for (int k = 0; k < padded; k++)
            {
                power[k] += signal[k] * Complex.Conjugate(signal[k]);
            }
        }

        Fourier.Inverse(power, FourierOptions.Matlab);
        return Array.ConvertAll(power, entry => entry.Real);
    }
}
