using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;

namespace GgmCore.Inference.Recording;

/// <summary>Means and standard deviations over every sweep; medians and 95% intervals over the kept draws.</summary>
public sealed class VectorSummary
{
    private readonly VectorQuantity quantity;
    private readonly Mixing[] mixing;

    internal VectorSummary(VectorQuantity quantity, VectorRecorder[] chains, Draws draws, Effort effort)
    {
        this.quantity = quantity;
        Draws = draws;
        (Mean, Sd) = VectorRecorder.Pool(chains);
        (Lower, Median, Upper) = (new double[draws.Width], new double[draws.Width], new double[draws.Width]);
        mixing = new Mixing[quantity.Scrutiny == Scrutiny.None ? 0 : draws.Width];
        if (!quantity.IsListed)
        {
            return;
        }

        draws.ForEachVariable(effort, (k, positions, values, analysis) =>
        {
            analysis.Load(positions, values);
            (Lower[k], Upper[k]) = analysis.Interval(TraceAnalysis.UsualLevel);
            Median[k] = analysis.Quantile(0.5);
            if (mixing.Length > 0)
            {
                mixing[k] = analysis.Diagnose();
            }
        });
    }

    public Draws Draws { get; }

    public double[] Mean { get; }

    public double[] Sd { get; }

    public double[] Lower { get; }

    public double[] Median { get; }

    public double[] Upper { get; }

    public static string StoredNames(string name) => $"stored.{name}_names";

    internal VectorSummary Report(Results results, Convergence convergence)
    {
        if (quantity.IsListed)
        {
            results.Add(quantity.Group + StoredNames(quantity.Name), Value.Texts(quantity.VariableNames));
        }

        if (quantity.ReportsMean)
        {
            bool isScalar = quantity.Labels is [""];
            results.Add(
                quantity.Group + quantity.Name,
                isScalar ? Value.Number(Mean[0]) : Value.Numbers(Mean),
                [isScalar ? null : quantity.Labels]
            );
        }

        foreach ((string name, Mixing each) in quantity.VariableNames.Zip(mixing))
        {
            convergence.Add(quantity.Place.Prefix + name, each, quantity.Scrutiny == Scrutiny.Central);
        }

        return this;
    }
}
