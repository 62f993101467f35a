using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Time;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>The steps that a map over time adds to each round of a <see cref="Schedule"/>.</summary>
internal sealed class TimeSchedule
{
    /// <summary>Long stretches carry a region's level, and short ones are still accepted where the counts are skewed.</summary>
    private const int LongStretch = 32,
        ShortStretch = 8;

    private readonly McarChain chain;
    private readonly RandomStream random;
    private readonly SeriesStep? series;
    private readonly (TrendShift Step, bool IsFree)[] shifts;
    private readonly CorrelationStep centred;
    private readonly CorrelationShift? nonCentred;

    public TimeSchedule(McarModel model, McarChain chain, RandomStream random)
    {
        (this.chain, this.random) = (chain, random);
        LatentField field = chain.Field;
        bool[] follows = Array.ConvertAll(field.Outcomes, each => each.Terms is not null || each.Noise is not null);
        series = follows.Contains(true) ? new SeriesStep(field) : null;
        bool HasEmptyPeriod(OutcomeField outcome) =>
            outcome.DataPrecisions.Chunk(field.Layout.Width).Any(period => period.All(precision => precision == 0));
        shifts =
        [
            .. from outcome in field.Outcomes
            where follows[outcome.Index] || HasEmptyPeriod(outcome)
            select (
                new TrendShift(field, outcome.Index, outcome.NewShiftTerms() ?? new EmptyPeriodTerms(outcome)),
                follows[outcome.Index]
            ),
        ];
        centred = new CorrelationStep(field, chain.Correlation!, chain.Outcomes, !model.Prior.Scale.IsPaper);
        nonCentred = follows.Contains(false) ? null : new CorrelationShift(field, chain.Correlation!);
        Trends =
        [
            .. field
                .Outcomes.Select(each => new TrendStep(field, each.Index, chain.Coefficients))
                .Select(step => new Step("trend", _ => step.Update(random))),
        ];
    }

    /// <summary>These need the field's product, and keep it up to date.</summary>
    public Step[] Trends { get; }

    /// <summary>These leave the product out of date.</summary>
    public IEnumerable<Step> Moves(int round, int rounds)
    {
        if (series is not null)
        {
            yield return new("series", _ => series.Update(round % 2 == 0 ? LongStretch : ShortStretch, random));
        }

        foreach ((TrendShift step, bool isFree) in shifts)
        {
            yield return new("trend shift", _ => step.Update(isFree && round % 2 == 1 ? ShortStretch : 1, random));
            if (isFree && round == 0)
            {
                yield return new("trend shift", _ => step.UpdateSd(random));
            }
        }

        if (round % 2 == 1 || rounds == 1)
        {
            yield return new("phi", _ => MovePhi());
        }

        if (round == 0 && nonCentred is not null)
        {
            yield return new("phi shift", _ => ShiftPhi());
        }
    }

    private void MovePhi()
    {
        centred.Update(random);
        chain.LoadSpatial();
    }

    private void ShiftPhi()
    {
        nonCentred!.Update(random);
        chain.LoadSpatial();
    }
}
