using GgmCore.Exchange;
using GgmCore.Inference.Recording;

namespace GgmCore.Inference.Chains;

/// <summary>How long and how many chains run. Only <see cref="Cores"/> leaves the result unchanged.</summary>
public sealed record RunSettings(int Chains, int Iter, int Warmup, int Thin, int Cores, long Seed, double MaxDrawsMb)
{
    /// <summary>Warm-up and run together must count in 32 bits.</summary>
    public const int MostSweeps = 1_000_000_000;

    /// <summary>One chain's draws must fit in one array.</summary>
    private const double MostBytesPerChain = 2e9;

    /// <summary>R-hat needs several chains, and most machines can run this many at once.</summary>
    private const int UsualChains = 4;

    /// <summary>Small enough that a fit can be saved, and held twice, on a laptop.</summary>
    private const double UsualMaxDrawsMb = 500;

    /// <summary>The inputs that say how to run a model, and so are no part of it.</summary>
    public static IReadOnlyList<string> InputNames { get; } =
    [
        "chains",
        "iter",
        "mcse",
        "max_iter",
        "warmup",
        "thin",
        "cores",
        "seed",
        "default_seed",
        "max_draws_mb",
        "checkpoint",
        "split",
    ];

    public int DrawsPerChain => Iter / Thin;

    /// <summary>An automatic run gives the sweeps of its first round.</summary>
    public static RunSettings Read(Inputs inputs, IModel model, (int Iter, int Warmup)? first = null)
    {
        // A host's own generator may supply the seed. Unlike `seed`, that one gives way to a checkpoint's.
        long? defaultSeed = inputs.Whole("default_seed", 0, int.MaxValue);
        var settings = new RunSettings(
            ReadChains(inputs),
            first?.Iter ?? inputs.Whole("iter", 1, MostSweeps) ?? model.DefaultSweeps.Iter,
            first?.Warmup ?? inputs.Whole("warmup", 0, MostSweeps) ?? model.DefaultSweeps.Warmup,
            inputs.Whole("thin", 1) ?? 1,
            ReadCores(inputs),
            inputs.Has("seed") ? inputs.Seed() : defaultSeed ?? inputs.Seed(),
            inputs.Number("max_draws_mb", above: 0) ?? UsualMaxDrawsMb
        );
        return settings.Thin <= settings.Iter
            ? settings.ThinnedToFit(model)
            : throw GgmException.Invalid($"`thin` must be at most `iter`, {settings.Iter}, was {settings.Thin}.");
    }

    public static int ReadChains(Inputs inputs) => inputs.Whole("chains", 1, 1000) ?? UsualChains;

    public static int ReadCores(Inputs inputs) =>
        Math.Min(inputs.Whole("cores", 1) ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Doubles `thin` until the draws fit. A longer run so keeps a subset of a shorter run's draws.</summary>
    public RunSettings ThinnedToFit(IModel model)
    {
        double perChain = Math.Min(MaxDrawsMb * 1e6 / Chains, MostBytesPerChain);
        double perDraw = model.Quantities.Sum(quantity => quantity.BudgetPerDraw);
        int thin = Thin;
        while (Iter / thin * perDraw > perChain && Iter / thin > 1)
        {
            thin *= 2;
        }

        return this with
        {
            Thin = thin,
        };
    }

    /// <summary>Refuses a run that cannot fit. A chain's state is held twice: live, and saved in the fit.</summary>
    public void RequireMemory(IModel model) =>
        MemoryLimit.Require(
            Chains
                * (
                    (2 * model.ChainBytes)
                    + model.Quantities.Sum(each => each.ChainBytes + (DrawsPerChain * each.BudgetPerDraw))
                )
                + model.Quantities.Sum(quantity => quantity.ReportBytes),
            $"This fit with {Wording.Count(Chains, "chain")}",
            "Use fewer chains or variables, or a smaller `max_draws_mb`."
                + Prose.If(
                    model.Quantities is [GraphQuantity { Group: "", IsSparse: false }, ..],
                    " With the adaptive prior, `storage = 'sparse'` needs far less."
                )
        );
}
