using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>Reads the <see cref="TimeQuantities"/> from a chain, in the user's units.</summary>
internal sealed class TimeReaders(McarModel model, McarChain chain, RandomStream random)
{
    private delegate void OutcomeReader(OutcomeField outcome, Span<double> values);

    public StateReader Of(VectorQuantity quantity) =>
        quantity.Name switch
        {
            "time_cor" => values => values[0] = chain.Correlation!.Phi,
            "trend_sd" => ByOutcome((outcome, values) => values[0] = outcome.Trend!.Sd),
            "trend" => ByOutcome(ReadTrend),
            "trend_term" => ByOutcome((outcome, values) => outcome.Trend!.Values.CopyTo(values)),
            "innovation" => Innovations(),
            _ => throw new ArgumentException($"Nothing reads {quantity.Name}."),
        };

    private StateReader ByOutcome(OutcomeReader read) =>
        values =>
        {
            int length = values.Length / chain.Field.Outcomes.Length;
            foreach (OutcomeField outcome in chain.Field.Outcomes)
            {
                Span<double> own = values.Slice(outcome.Index * length, length);
                read(outcome, own);
                Kernels.Scale(own, outcome.Regression.Unit);
            }
        };

    private void ReadTrend(OutcomeField outcome, Span<double> values)
    {
        for (int period = 0; period < values.Length; period++)
        {
            Span<double> effects = model.Layout.In(chain.Field.Effects.Row(outcome.Index), period);
            values[period] = outcome.Trend!.Values[period] + (SpanKernels.Sum(effects) / model.Data.Map.Size);
        }

        SpanKernels.Map(values, SpanKernels.Sum(values) / values.Length, 1, 0);
    }

    private StateReader Innovations()
    {
        var prior = new PriorEffects(chain.Field, model.Plan, chain.Spatial.Values);
        Matrix? drawn = null;
        StateReader copy = ByOutcome((outcome, values) => drawn!.Row(outcome.Index).CopyTo(values));
        return values =>
        {
            drawn = prior.DrawPeriod(random, default);
            copy(values);
        };
    }
}
