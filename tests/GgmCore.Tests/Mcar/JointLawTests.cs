using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Model;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>
/// Parameters from the prior are a posterior draw for the data that they generate. Exact moves therefore leave the
/// joint law of parameters and data as it was (Geweke 2004), however well they mix.
/// </summary>
public class JointLawTests
{
    [Theory]
    [InlineData("GPBP", "invariant")]
    [InlineData("BGP", "car")]
    public void SweepsKeepTheJointLaw(string families, string options) => AssertJointLaw(families, options);

    [Theory]
    [InlineData("PPP", "invariant")]
    [InlineData("PPPP", "paper")]
    [InlineData("BBB", "invariant")]
    [InlineData("BBB", "paper")]
    [InlineData("GGG", "invariant")]
    [InlineData("GGG", "paper")]
    [InlineData("P", "paper")]
    [InlineData("PB", "paper, only proposals")]
    [InlineData("PB", "paper, only reflections")]
    [InlineData("PBG", "paper, only empty cells")]
    [InlineData("PBPP", "invariant, only non-centred")]
    [Trait("Speed", "Slow")]
    public void EachFamilyAndEachStepKeepsTheJointLaw(string families, string options) =>
        AssertJointLaw(families, options);

    private static void AssertJointLaw(string families, string options)
    {
        foreach ((string name, List<double> values) in Changes(families, options))
        {
            if (IsHeld(name, families, options))
            {
                Assert.True(values.All(change => Math.Abs(change) < 1e-9), $"{name} has changed.");
            }
            else
            {
                MonteCarlo.AssertNoDrift(values, name);
            }
        }
    }

    /// <summary>The statistics whose names hold one of the words must move, and any other may be held.</summary>
    [Theory]
    [InlineData("PBG", "noise", "")]
    [InlineData("PBG", "repeated", "")]
    [InlineData("GPB", "noise, repeated, paper", "")]
    [InlineData("PBG", "noise, repeated, paper, only proposals", "squares|likelihood|errors")]
    [InlineData("PBG", "noise, repeated, paper, only reflections", "squares|likelihood|errors")]
    [InlineData("PBG", "noise, repeated, paper, only empty cells", "squares|Censored")]
    [InlineData("GPB", "noise, gamma, repeated, only non-centred", "sd 1|sd 2|coefficient 2|edges|errors")]
    [InlineData("PG", "noise, gamma, repeated, paper, only noise", "noise")]
    [InlineData("PBP", "repeated, paper, only lines", "coefficient|likelihood")]
    [InlineData("NBP", "inflated", "")]
    [InlineData("NPN", "noise, repeated, inflated, paper", "")]
    [InlineData("N", "paper, only dispersion", "dispersion")]
    [InlineData("NB", "inflated, paper, only zeros", "excess")]
    [InlineData("PGB", "time", "")]
    [InlineData("GG", "time", "coefficient|phi|trend|quadratic")]
    [InlineData("NGB", "time, noise, repeated, inflated, car", "")]
    [InlineData("PB", "time, paper, only proposals", "quadratic|likelihood")]
    [InlineData("PB", "long time, paper, only series", "quadratic|likelihood")]
    [InlineData("GN", "time, noise, paper, only series", "quadratic|squares")]
    [InlineData("PG", "time, paper, only trend", "trend|coefficient")]
    [InlineData("PP", "time, yearly, paper, only trend", "trend|coefficient")]
    [InlineData("PG", "long time, paper, only trend shift", "trend steps|trend sd 0|level")]
    [InlineData("P", "time, only phi", "phi|log z")]
    [InlineData("PG", "time, noise, paper, only phi shift", "phi")]
    public void SweepsWithEachOptionKeepTheJointLaw(string families, string options, string moving)
    {
        Dictionary<string, List<double>> changes = Changes(families, options);
        Assert.All(moving.Split('|'), word => Assert.Contains(changes.Keys, name => name.Contains(word)));
        foreach ((string name, List<double> values) in changes)
        {
            if (moving.Split('|').Any(name.Contains) || values.Any(change => Math.Abs(change) > 1e-7))
            {
                MonteCarlo.AssertNoDrift(values, name);
            }
        }
    }

    [Theory]
    [InlineData("invariant")]
    [InlineData("paper, noise")]
    [InlineData("car")]
    [InlineData("time, inflated")]
    public void WithoutDataTheChainFollowsThePrior(string options)
    {
        McarModel model = new SmallMap(options.Contains("time") ? "NGB" : "PGB", options).PriorModel();
        var chain = (McarChain)model.Start(new RandomStream(12));
        List<Dictionary<string, double>> draws = [];
        for (int sweep = 0; sweep < 20_000; sweep++)
        {
            chain.Sweep(false, default);
            draws.Add(MapStatistics.Parameters(model, chain).ToDictionary());
        }

        void Expect(double mean, string name) =>
            MonteCarlo.AssertMean(mean, draws.Skip(100).Select(draw => draw[name]), name);
        Expect(3 * 0.6, "edges");
        Expect(3 * model.Data.Nodes, "quadratic form");
        Expect((3 * 6) + (2 * 3 * 0.6), "z tr(K_C)");
        if (options == "car")
        {
            Expect(1 / 2.0, "rho");
            Expect(1 / 3.0, "squared rho");

            // The nine joined regions have 16 edges, and the island counts as having one neighbour.
            Expect((((2 * 16) + 1) - (2 * 16 / 2.0)) / model.Prior.Scale.Tau2, "sum of K_R");
        }
        else
        {
            Expect((10 * 7) + (2 * 16), "tr(K_R D_R)");
        }

        if (model.Data.Time is not null)
        {
            Expect(0.5, "phi");
            Expect(1, "trend sd 1");
            Expect(2, "trend steps 1");
            Expect(0.5, "root dispersion 0");
            Expect(0.2, "excess zeros 2");
        }

        if (model.Prior.HasNoise(1))
        {
            Expect(1, "noise sd 1");
            Expect(-MathNet.Numerics.Constants.EulerMascheroni, "log noise sd 1");
            Expect(10, "noise squares 1");
        }

        foreach (int k in Enumerable.Range(0, 5))
        {
            Expect(0, $"coefficient {k}");
            Expect(1, $"squared coefficient {k}");
        }
    }

    private static Dictionary<string, List<double>> Changes(string families, string options)
    {
        var map = new SmallMap(families, options);
        var random = new RandomStream(11);
        McarModel prior = map.PriorModel();
        var truth = (McarChain)prior.Start(random);
        Dictionary<string, List<double>> changes = [];
        for (int replicate = -50; replicate < 4000; replicate++)
        {
            for (int sweep = 0; sweep < 3; sweep++)
            {
                truth.Sweep(false, default);
            }

            double[][] values = map.Simulate(prior, truth, random);
            McarModel model = map.Model(values);
            var chain = (McarChain)model.Start(random);
            Dictionary<string, Value> state = [];
            truth.Transfer(Archive.SavingTo(state, withOptional: false));

            // Tuning must not come from the state that is moved, and restoring a chain without it would take it from there.
            Array.ForEach(chain.Steps, step => step.TransferTuning?.Invoke(Archive.SavingTo(state)));

            chain.Transfer(Archive.RestoringFrom(state));
            Move(chain, options);
            IEnumerable<(string Name, double Value)> Statistics(McarModel owner, McarChain of) =>
                MapStatistics.Parameters(owner, of).Concat(MapStatistics.Fit(model.Data, owner, of));
            IEnumerable<(string, double)> found = Statistics(model, chain)
                .Zip(Statistics(prior, truth), (after, before) => (after.Name, after.Value - before.Value))
                .Concat(MapStatistics.ImputationErrors(model, chain, values));
            foreach ((string name, double change) in replicate < 0 ? [] : found)
            {
                (changes[name] = changes.GetValueOrDefault(name) ?? []).Add(change);
            }
        }

        return changes;
    }

    /// <summary>Whether the model, or the choice of steps, leaves a statistic as it is. All others must move.</summary>
    private static bool IsHeld(string name, string families, string options)
    {
        bool ofCells = name == "quadratic form" || Enum.TryParse(name.Split()[0], out CellKind _);
        return options.Split("only ").ElementAtOrDefault(1) switch
        {
            "proposals" or "reflections" => !ofCells,
            "empty cells" => !ofCells || name.StartsWith("Observed", StringComparison.Ordinal),
            "non-centred" => name is "log z" or "log K_R" or "tr(K_R D_R)",
            _ => (families, name) is ("GGG", "Observed latent") or ("P", "edges" or "sum of log K_C"),
        };
    }

    /// <summary>Later steps of a sweep can hide an error in an earlier one, so each kind also runs alone.</summary>
    private static void Move(McarChain chain, string options)
    {
        string? only = options.Split("only ").ElementAtOrDefault(1)?.Replace("empty cells", "missing");
        Step[] steps = only is null
            ? chain.Steps
            :
            [
                .. new[] { "censored", "zeros", "product", only }
                    .Distinct()
                    .SelectMany(name => chain.Steps.Where(step => step.Name == name).Distinct()),
            ];
        Assert.Contains(steps, step => step.Name == (only ?? "coefficients"));
        for (int repeat = 0; repeat < (only is null ? 2 : 7); repeat++)
        {
            Array.ForEach(steps, step => step.Run(default));
        }
    }
}
