using GgmCore.Exchange;
using GgmCore.Inference.Chains;

namespace GgmCore.Inference.Saving;

/// <summary>What a run with `iter = "auto"` is to reach. It goes on in rounds, and the run's own size is that of the latest.</summary>
/// <param name="Mcse">The Monte Carlo error that 90% of the uncertain pairs must be under.</param>
/// <param name="MaxIter">The most sweeps after warm-up.</param>
/// <param name="Thin">As the call gave it. The run's grows with its length.</param>
/// <param name="Warmup">Null unless the call fixed it.</param>
/// <param name="IsWarming">Whether the latest round may yet be counted as warm-up.</param>
public sealed record Goal(double Mcse, int MaxIter, int Thin, int? Warmup, bool IsWarming)
{
    public const string Word = "auto";

    private const double UsualMcse = 0.02;

    /// <summary>The default of `max_iter`, in default runs.</summary>
    private const long MostUsualRuns = 20;

    /// <summary>By the names of their inputs.</summary>
    public Dictionary<string, Value> Sizes =>
        new Dictionary<string, int?>
        {
            ["max_iter"] = MaxIter,
            ["thin"] = Thin,
            ["warmup"] = Warmup,
        }
            .Where(size => size.Value is not null)
            .Select(size => KeyValuePair.Create(size.Key, Value.Number(size.Value!.Value)))
            .Append(KeyValuePair.Create("mcse", Value.Number(Mcse)))
            .ToDictionary();

    /// <summary>Null unless `iter` is "auto".</summary>
    public static Goal? ForNewRun(Inputs inputs, IModel model)
    {
        if (!IsAsked(inputs))
        {
            return null;
        }

        int? warmup = inputs.Whole("warmup", 0, RunSettings.MostSweeps);
        Goal goal = Read(inputs, model, made: 0, inputs.Whole("thin", 1) ?? 1, warmup);
        return goal.Thin <= goal.MaxIter
            ? goal
            : throw GgmException.Invalid($"`thin` must be at most `max_iter`, {goal.MaxIter}, was {goal.Thin}.");
    }

    /// <summary>Null unless `iter` is "auto". The fit keeps its warm-up, and `max_iter` counts the sweeps that it has.</summary>
    public static Goal? ForContinuing(Inputs inputs, IModel model, SavedRun run) =>
        IsAsked(inputs) ? Read(inputs, model, run.Iter, run.Thin, run.Warmup) : null;

    /// <summary>Null if there are no such entries. The run's checksum shows if only some are missing.</summary>
    public static Goal? Load(Dictionary<string, Value> entries)
    {
        double? Size(string name) => entries.GetValueOrDefault(name)?.Items is double[] and [double size] ? size : null;
        return Size("mcse") is double mcse
            ? new Goal(
                mcse,
                (int)(Size("max_iter") ?? 0),
                (int)(Size("thin") ?? 0),
                (int?)Size("warmup"),
                Size("warming") == 1
            )
            : null;
    }

    public Dictionary<string, Value> ToStored() => new(Sizes) { ["warming"] = Value.Number(IsWarming ? 1 : 0) };

    private static bool IsAsked(Inputs inputs)
    {
        if (inputs.Find("iter") is { Kind: ValueKind.Text })
        {
            return inputs.Text("iter") == Word
                ? true
                : throw GgmException.Invalid(
                    $"`iter` must be a whole number or '{Word}', was '{inputs.Text("iter")}'."
                );
        }

        // A wrapper may pass on the default that the bindings show.
        if (inputs.Number("mcse") != UsualMcse)
        {
            inputs.Refuse("mcse", $"it says when a run with `iter` '{Word}' stops");
        }

        inputs.Refuse("max_iter", $"it limits a run with `iter` '{Word}'");
        return false;
    }

    private static Goal Read(Inputs inputs, IModel model, int made, int thin, int? warmup)
    {
        long usualLimit = Math.Min(
            Math.Max(MostUsualRuns * model.DefaultSweeps.Iter, 4L * made),
            RunSettings.MostSweeps
        );
        return new Goal(
            inputs.Number("mcse", above: 0, below: 1) ?? UsualMcse,
            inputs.Whole("max_iter", Math.Max(made, 1), RunSettings.MostSweeps) ?? (int)usualLimit,
            thin,
            warmup,
            IsWarming: warmup is null
        );
    }
}
