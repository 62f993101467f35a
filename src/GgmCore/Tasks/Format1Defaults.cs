using GgmCore.Exchange;
using GgmCore.Inference.Saving;

namespace GgmCore.Tasks;

/// <summary>
/// Format 1 stored only the inputs that a call gave. These are the defaults that it ran under. They are written out, and
/// share nothing with the readers, because they must stay as they are when a default changes.
/// </summary>
internal static class Format1Defaults
{
    private static readonly (string Tasks, string Name, Value Value)[] Plain =
    [
        ("fit matrix mcar", "sampler", Value.Text("gibbs")),
        ("fit matrix mcar", "prior_only", Value.Flag(false)),
        ("fit matrix", "center", Value.Flag(true)),
        ("fit matrix", "standardize", Value.Flag(true)),
        ("matrix mcar", "prior", Value.Text("invariant")),
        ("matrix mcar", "tau2", Value.Number(1)),
        ("mcar", "spatial", Value.Text("gwishart")),
        ("mcar", "family", Value.Text("gaussian")),
        ("mcar", "intercept", Value.Flag(true)),
        ("mcar", "rho", Value.Number(0.99)),
        ("mcar", "df_row", Value.Number(30)),
    ];

    private static readonly Dictionary<string, string[]> GraphSuffixes = new()
    {
        ["fit"] = [""],
        ["matrix"] = ["_row", "_col"],
        ["mcar"] = ["_col"],
    };

    /// <summary>A stored fit's inputs, with its own defaults filled in.</summary>
    public static IReadOnlyDictionary<string, Value> InputsOf(Recipe recipe)
    {
        if (recipe.Version > 1)
        {
            return recipe.Inputs;
        }

        var inputs = new Dictionary<string, Value>(recipe.Inputs);
        if (recipe.Task == "fit" && inputs.GetValueOrDefault("type")?.Items is null or string[] and ["auto"])
        {
            bool hasCategories =
                inputs.GetValueOrDefault("data.kinds")?.Items is string[] kinds && kinds.Any(kind => kind != "numeric");
            inputs["type"] = Value.Text(hasCategories ? "copula" : "gaussian");
            inputs[Inputs.AutomaticMark("type")] = Value.Flag(true);
        }

        foreach ((string tasks, string name, Value value) in Plain)
        {
            if (tasks.Split(' ').Contains(recipe.Task))
            {
                inputs.TryAdd(name, value);
            }
        }

        if (inputs.GetValueOrDefault("sampler")?.Items is string[] and ["rj"])
        {
            inputs.TryAdd("sigma_m", Value.Number(0.5));
            inputs.TryAdd("sigma_g", Value.Number(0.5));
        }

        foreach (string suffix in GraphSuffixes.GetValueOrDefault(recipe.Task, []))
        {
            inputs.TryAdd($"df{suffix}", Value.Number(3));
            if (recipe.Task != "mcar" && !inputs.ContainsKey($"inv_scale{suffix}"))
            {
                inputs[$"inv_scale{suffix}.identity"] = Value.Number(1);
            }

            string[] alternatives = [$"graph{suffix}", $"edge_prior{suffix}", $"edge_prior{suffix}.beta", "edge_prior"];
            if (!alternatives.Any(inputs.ContainsKey))
            {
                inputs.TryAdd("edge_prior.beta", Value.Numbers([1, 1]));
            }
        }

        return inputs;
    }
}
