using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Hidden;

/// <summary>What a fit records of its hidden factors: how many are in use, what they explain, and their loadings.</summary>
internal sealed class HiddenReport(Variables variables, int most)
{
    /// <summary>The number of factors that the model has room for.</summary>
    public int Most => most;

    public VectorQuantity InUse { get; } = VectorQuantity.Learned(HiddenInput.Name);

    public VectorQuantity Explained { get; } =
        new("explained", variables.Names, Scrutiny.Ordinary) { ReportsMean = true };

    /// <summary>By variable, in the data's units. Any rotation fits as well, so users are not shown them.</summary>
    public VectorQuantity Loadings { get; } = VectorQuantity.Unlisted("loadings", variables.Count * most);

    public IEnumerable<VectorQuantity> Quantities => [InUse, Explained, Loadings];

    /// <summary>The covariance is the residuals', and the reader gives the factors that take K to the data's units.</summary>
    public IEnumerable<Recorder> Recorders(HiddenFactors factors, Matrix covariance, StateReader readUnits)
    {
        double[] units = new double[variables.Count];
        void ReadExplained(Span<double> shares)
        {
            for (int j = 0; j < shares.Length; j++)
            {
                double common = Kernels.Dot(factors.Loadings.Row(j), factors.Loadings.Row(j));
                shares[j] = common / (common + covariance[j, j]);
            }
        }

        void ReadLoadings(Span<double> values)
        {
            readUnits(units);
            for (int j = 0; j < units.Length; j++)
            {
                factors.Loadings.Row(j).CopyTo(values[(j * most)..]);
                Kernels.Scale(values.Slice(j * most, most), 1 / units[j]);
            }
        }

        return
        [
            new VectorRecorder(InUse, values => values[0] = factors.InUse),
            new VectorRecorder(Explained, ReadExplained),
            new VectorRecorder(Loadings, ReadLoadings),
        ];
    }

    /// <summary>Adds the result `factor_covariance`, unless the fit is sparse, and returns the lines to print.</summary>
    public IEnumerable<string> Report(Posterior posterior, Results results)
    {
        if (!posterior.IsSparse)
        {
            results.Add(
                "factor_covariance",
                MeanCovariance(posterior.DrawsOf(Loadings)).ToValue(),
                variables.Names,
                variables.Names
            );
        }

        return Describe(posterior);
    }

    /// <summary>Of L'L, which is the same for every rotation.</summary>
    private Matrix MeanCovariance(Draws draws)
    {
        (Matrix sums, Matrix rows) = (new(variables.Count), new(most, variables.Count));
        double[] values = new double[draws.Width];
        double weight = 1 / Math.Sqrt(draws.Count);
        for (int draw = 0; draw < draws.Count; draw++)
        {
            Crew.ThrowIfCancelled();
            draws.Read(draw, values);
            for (int at = 0; at < values.Length; at++)
            {
                rows[at % most, at / most] = weight * values[at];
            }

            CrossProducts.AddLower(sums, rows, rows, most);
        }

        CrossProducts.Mirror(sums);
        return sums;
    }

    private IEnumerable<string> Describe(Posterior posterior)
    {
        VectorSummary used = posterior.Of(InUse);
        (double lower, double upper) = (Math.Round(used.Lower[0]), Math.Round(used.Upper[0]));
        string interval = lower < upper ? $" (95% credible interval {lower} to {upper})" : "";
        yield return $"Hidden factors: {used.Median[0]:F0} in use{interval}, of at most {most}. They explain "
            + $"{100 * posterior.Of(Explained).Mean.Average():F0}% of the variance.";
        yield return "The graph is that of what they leave.";
        if (lower == most)
        {
            yield return "All the factors are in use, so there may be more: try a larger `hidden`.";
        }
    }
}
