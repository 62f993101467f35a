using GgmCore.Exchange;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Field;

/// <summary>One chain's trend g of an outcome, which all regions share: a random walk that sums to zero.</summary>
internal sealed class OutcomeTrend(int periods, NoisePrior prior)
{
    private double sd = prior.Mean;

    public NoisePrior Prior => prior;

    /// <summary>Of a step.</summary>
    public ref double Sd => ref sd;

    public double[] Values { get; } = new double[periods];

    public void DrawFromPrior(RandomStream random)
    {
        sd = prior.Mean * random.Exponential();
        for (int period = 1; period < periods; period++)
        {
            Values[period] = Values[period - 1] + (sd * random.Normal());
        }

        Centre();
    }

    /// <summary>Returns the mean that it took off.</summary>
    public double Centre()
    {
        double mean = SpanKernels.Sum(Values) / periods;
        SpanKernels.Map(Values, mean, 1, 0);
        return mean;
    }

    public void Transfer(Archive archive)
    {
        archive.Field("trend", Values);
        archive.Field("trend_sd", ref sd);
    }
}
