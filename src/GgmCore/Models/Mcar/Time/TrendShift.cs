using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Time;

/// <summary>
/// The non-centred moves of one outcome's trend and its sd, which carry the latent values along. They serve periods with few
/// events or none. So that the trend still sums to zero, the mean of a step goes to the effects.
/// </summary>
internal sealed class TrendShift(LatentField field, int outcome, IShiftTerms terms)
{
    private readonly RegionLayout layout = field.Layout;
    private readonly OutcomeTrend trend = field.Outcomes[outcome].Trend!;
    private readonly Stretches stretches = new(field.Layout.Periods);
    private readonly ShiftSums sums = new(field.Layout.Slots);
    private readonly SdShift scaling = new(terms, field.Layout.Slots, field.Outcomes[outcome].Trend!.Prior);
    private readonly double[] steps = new double[field.Layout.Periods];

    public void Update(int length, RandomStream random)
    {
        LoadPrior();
        LoadLikelihood(moved: false);
        stretches.Cut(length, random);
        stretches.Propose(random);
        for (int t = 0; t < steps.Length; t++)
        {
            steps[t] = stretches.Steps[t][0];
        }

        Spread(steps, sums.Shift);
        LoadLikelihood(moved: true);
        (double pull, double precision) = PriorOfLevel();
        foreach ((int start, int end) in stretches.All)
        {
            double mean = SpanKernels.Sum(steps.AsSpan(start..end)) / steps.Length;
            if (stretches.LogRatio(start, end)[0] - (mean * (pull + (precision * mean / 2))) > -random.Exponential())
            {
                pull += precision * mean;
            }
            else
            {
                steps.AsSpan(start..end).Clear();
            }
        }

        Spread(steps, sums.Shift);
        terms.Accept(sums, 1);
        AddScaled(trend.Values, 1, steps);
        Array.Fill(steps, trend.Centre());
        layout.AddByPeriod(field.Effects.Row(outcome), 1, steps);
    }

    public void UpdateSd(RandomStream random)
    {
        Spread(trend.Values, scaling.Values);
        Scale(trend.Values, scaling.Move(ref trend.Sd, random));
    }

    private void Spread(double[] byPeriod, Span<double> bySlot)
    {
        bySlot.Clear();
        layout.AddByPeriod(bySlot, 1, byPeriod);
    }

    private void LoadPrior()
    {
        (double[] g, double walk) = (trend.Values, 1 / (trend.Sd * trend.Sd));
        stretches.Adjacent = Vector512.Create(-walk);
        for (int t = 0; t < g.Length; t++)
        {
            stretches.Diagonal[t] = Vector512.Create(walk * field.Spatial.Time.NeighboursOf(t));
            stretches.Pulls[t] = Vector512.Create(
                walk * ((2 * g[t]) - g[Math.Max(t - 1, 0)] - g[Math.Min(t + 1, g.Length - 1)])
            );
        }
    }

    private void LoadLikelihood(bool moved)
    {
        sums.Clear();
        terms.Add(sums, 1, moved);
        for (int t = 0; t < steps.Length; t++)
        {
            stretches.Likelihood[t] = (Total(sums.Scores, t), Total(sums.Weights, t), Total(sums.Changes, t));
        }
    }

    private Vector512<double> Total(double[] bySlot, int period) =>
        Vector512.Create(Dot(layout.In(bySlot, period), layout.Ones));

    /// <summary>Adding m to all the outcome's effects changes their log density by -m (pull + precision m/2).</summary>
    private (double Pull, double Precision) PriorOfLevel()
    {
        (double pull, double rowSums) = (0, 0);
        ReadOnlySpan<double> weights = field.OutcomePrecision.Row(outcome);
        for (int t = 0; t < steps.Length; t++)
        {
            double rowSum = field.Spatial.Time.RowSum(t);
            rowSums += rowSum;
            for (int other = 0; other < weights.Length; other++)
            {
                pull += rowSum * weights[other] * Dot(field.Spatial.RegionSums, layout.In(field.Effects.Row(other), t));
            }
        }

        return (pull, weights[outcome] * rowSums * SpanKernels.Sum(field.Spatial.RegionSums));
    }
}
