using GgmCore.Exchange;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Steps;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

internal readonly record struct Turn(bool WarmingUp, CancellationToken Cancellation);

/// <summary>A move that leaves the posterior as it is, or that prepares for one. Tests pick steps by name.</summary>
internal sealed record Step(string Name, Action<Turn> Run, Action<Archive>? TransferTuning = null);

/// <summary>Lists the steps of one sweep. docs/methods-maps.md describes them.</summary>
internal sealed class Schedule(McarModel model, McarChain chain, RandomStream random)
{
    /// <summary>With more outcomes than this, or rows a region that cannot be pooled, one round costs about as much as K_R's sweep.</summary>
    private const int FewOutcomes = 6;

    /// <summary>Proposals and reflections take turns, so the rounds come in pairs.</summary>
    private const int ManyRounds = 4,
        FewRounds = 2;

    private readonly LatentField latent = chain.Field;
    private readonly FieldScatter scatter = new(chain.Field, ignored: model.Prior.PriorOnly);
    private readonly CountField[] counts = [.. chain.Field.Outcomes.OfType<CountField>()];
    private readonly NoiseStep[] noises =
    [
        .. model.Recorded.Noisy.Select(outcome => new NoiseStep(chain.Field, outcome, chain.Coefficients)),
    ];

    private IEnumerable<ExcessZeroStep> ExcessZeros =>
        counts
            .Where(each => each.Outcome.IsZeroInflated)
            .Select(each => new ExcessZeroStep(each, latent.Layout.SlotOfNode));

    private IEnumerable<DispersionStep> Dispersions =>
        counts.Where(each => each.Counts.Family.HasDispersion).Select(each => new DispersionStep(each));

    /// <summary>Rounds of all but K_R, which together take about as long as that, and then K_R.</summary>
    public IEnumerable<Step> OfPosterior()
    {
        // Without latent values more rounds and moves would add nothing, and the paper's sampler takes each step once.
        bool interweaves =
            model.Sampler.HasFullSweeps
            && !model.Data.Sites.All.All(at => model.Prior.IsObserved(model.Data.Outcomes[at.Outcome], at.Node));
        double repeats = counts
            .Where(each => !each.Counts.Family.Pools)
            .Sum(each => each.Regression.Outcome.Cells.Length - model.Data.Nodes);
        int rounds =
            !interweaves ? 1
            : latent.Outcomes.Length + (repeats / model.Data.Nodes) <= FewOutcomes ? ManyRounds
            : FewRounds;
        var values = new LatentStep(latent);
        TimeSchedule? time = model.Data.Time is null ? null : new(model, chain, random);
        Step[] missing =

            [
                .. latent
                    .Outcomes.OfType<GaussianField>()
                    .Select(each => new Step("missing", _ => each.RedrawMissing(random))),
            ],
            proposals = values.Moving is [] ? [] : [new("proposals", _ => values.Update(reflect: false, random))],
            reflections = values.Moving is [] ? [] : [new("reflections", _ => values.Update(reflect: true, random))],
            parameters =

            [
                .. interweaves ? NonCentred() : [],
                new("product", _ => latent.RefreshProduct()),
                .. noises.Select(noise => new Step("noise", _ => noise.Update(random))),
                new("coefficients", _ => chain.Coefficients.Draw(random)),
                .. time?.Trends ?? [],
            ];
        return
        [
            .. counts
                .Where(each => each.HasCensored)
                .Select(each => new Step("censored", turn => each.RedrawCensored(random, turn.Cancellation))),
            .. ExcessZeros.Select(step => new Step("zeros", _ => step.Update(random))),
            .. Dispersions.Select(step => new Step("dispersion", _ => step.Update(random))),
            .. Enumerable
                .Range(0, rounds)
                .SelectMany<int, Step>(round =>
                    [
                        .. missing,
                        .. round % 2 == 0 ? proposals : reflections,
                        .. time?.Moves(round, rounds) ?? [],
                        .. parameters,
                        .. round == 0 ? Lines() : [],
                        BetweenOutcomes(),
                    ]
                ),
            BetweenRegions(),
        ];
    }

    /// <summary>Without data the effects are summed out of the other moves, and then drawn exactly.</summary>
    public IEnumerable<Step> OfPrior()
    {
        var effects = new PriorEffects(latent, model.Plan, chain.Spatial.Values);
        return
        [
            new("phi", _ => chain.Correlation?.DrawFromPrior(random)),
            .. latent.Outcomes.Select(each => new Step("trend", _ => each.Trend?.DrawFromPrior(random))),
            .. ExcessZeros.Select(step => new Step("zeros", _ => step.DrawFromPrior(random))),
            .. Dispersions.Select(step => new Step("dispersion", _ => step.DrawFromPrior(random))),
            BetweenOutcomes(),
            BetweenRegions(),
            new("effects", turn => effects.Draw(random, turn.Cancellation)),
            .. noises.Select(noise => new Step("noise", _ => noise.DrawFromPrior(random))),
            new("coefficients", _ => chain.Coefficients.DrawFromPrior(random)),
        ];
    }

    /// <summary>Small counts say less about the parameters than the latent values do, and these moves use that room.</summary>
    public IEnumerable<Step> NonCentred()
    {
        var coefficients = new CoefficientShift(latent, chain.Coefficients);
        var cliques = new CliqueShift(latent, chain.Outcomes, model.Prior.Outcomes, model.Prior.Scale.IsPaper);
        void Move(int outcome)
        {
            coefficients.Update(outcome, random);
            cliques.Update(outcome, random);
            cliques.UpdateEdge(outcome, random);
            cliques.UpdateEdge(outcome, random);
        }

        return
        [
            .. Enumerable
                .Range(0, latent.Outcomes.Length)
                .Where(cliques.CanMove)
                .Select(outcome => new Step("non-centred", _ => Move(outcome))),
            .. noises.Select(noise => new Step("non-centred", _ => noise.ScaleWithLatentValues(random))),
        ];
    }

    /// <summary>These take several passes over all the rows, so once a sweep must do.</summary>
    private IEnumerable<Step> Lines() =>
        counts
            .Where(each => each.Regression.HeldTerms.Length > 0)
            .Select(each => new WithinStep(each, chain.Coefficients))
            .Select(
                (step, k) =>
                    new Step(
                        "lines",
                        turn => step.Update(turn.WarmingUp, random, turn.Cancellation),
                        archive => step.Transfer(archive.Group($"lines_{k + 1}"))
                    )
            );

    private Step BetweenOutcomes() => new("between outcomes", turn =>
        {
            scatter.Refresh();
            chain.Outcomes.Update(scatter.BetweenOutcomes, scatter.Regions, turn.Cancellation);
        });

    private Step BetweenRegions() => new("between regions", turn =>
        {
            chain.Spatial.Update(chain.Outcomes, scatter, random, turn.Cancellation);
            chain.LoadSpatial();
        });
}
