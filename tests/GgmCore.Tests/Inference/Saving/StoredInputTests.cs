using GgmCore.Inference.Saving;
using GgmCore.Numerics;
using GgmCore.Tasks;
using GgmCore.Tests.Architecture;
using static GgmCore.Tests.Inference.Saving.Problems;

namespace GgmCore.Tests.Inference.Saving;

/// <summary>A fit stores the model that it ran, and not how the call asked for it.</summary>
public class StoredInputTests
{
    private static readonly double[] Uniform = [1, 1];

    private static readonly Dictionary<string, (string, object)[]> SpelledOut = new()
    {
        ["gaussian"] =
        [
            ("type", "gaussian"),
            ("df", 3),
            ("inv_scale", Matrix.Identity(4)),
            ("edge_prior.beta", Uniform),
            ("sampler", "gibbs"),
            ("sigma_m", 0.5),
            ("center", true),
            ("standardize", true),
            ("prior_only", false),
        ],
        ["known_graph"] = [("type", "auto"), ("edge_prior.beta", Uniform)],
        ["gaussian_rj"] = [("sigma_m", 0.5), ("sigma_g", 0.5)],
        ["matrix"] =
        [
            ("prior", "invariant"),
            ("tau2", 1),
            ("df_row", 3),
            ("inv_scale_col", Matrix.Identity(2)),
            ("edge_prior.beta", Uniform),
            ("center", true),
            ("standardize", true),
            ("prior_only", false),
        ],
        ["matrix_paper"] = [("tau2", 1)],
        ["mcar_gaussian"] = [("spatial", "gwishart"), ("df_row", 30), ("df_col", 3), ("edge_prior.beta", Uniform)],
    };

    public static TheoryData<string> Spelled => [.. SpelledOut.Keys];

    [Theory]
    [MemberData(nameof(Spelled))]
    public void ADefaultThatIsSpelledOutCombines(string problem)
    {
        Outcome plain = Fit(problem, ("seed", 1));

        AssertIdentical(
            Engine.Run("combine", Numbered(plain, Fit(problem, ("seed", 2)))),
            Engine.Run("combine", Numbered(plain, Fit(problem, [("seed", 2), .. SpelledOut[problem]])))
        );
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Problems))]
    public void AFreshFitIsRebuiltWithoutAnyDefault(string problem)
    {
        Recipe stored = Recipe.Load(Fit(problem).Values);

        Assert.Equal(stored.Checksum.Items, ModelCatalogue.Rebuild(stored, default).Recipe.Checksum.Items);
    }

    [Fact]
    public void TheChosenTypeIsStoredAndItsMessageKept()
    {
        Matrix table = Data(30, 2);
        (string, object)[] call =
        [
            ("data", Matrix.Of(30, 2, (i, j) => j == 0 ? i % 2 : table[i, j])),
            ("data.kinds", new[] { "logical", "numeric" }),
        ];
        Outcome fit = Fit("gaussian", [.. call, ("seed", 1)]);

        Assert.Equal(["copula"], fit.Texts("stored.input.type"));
        Assert.Contains("type", fit.Notices);
        AssertIdentical(Fit("gaussian", [.. call, ("seed", 1), ("iter", 40)]), Engine.Run("continue", fit.Stored()));
        Assert.Equal(4, Engine.Run("combine", Numbered(fit, Fit("copula", [.. call, ("seed", 2)]))).Number("chains"));
    }

    [Fact]
    public void AnOldFitContinuesUnderItsOwnDefaults()
    {
        Outcome old = ToyModelTests.Run(("seed", 1)),
            longer = ToyModelTests.Run(("seed", 1), ("iter", 1000));
        ToyModel.LaterRelease.Value = new ToyRelease(UsualSize: 0.8, UsualIter: 70);
        Outcome later = ToyModelTests.Run(("seed", 2), ("iter", 500));

        Assert.Equal(0.8, Engine.Run("draws", [.. later.Stored(), ("what", "men_partial_cor")])["draws"].Items.Max());
        AssertIdentical(longer, Engine.Run("continue", old.Stored()));
        Assert.Contains("`size` differs (0.5 and 0.8)", Engine.Refusal("combine", Numbered(old, later)));
    }

    [Fact]
    public void AnOldFitCombinesWithOneThatLeavesANewOptionAtItsDefault()
    {
        Outcome old = ToyModelTests.Run(("seed", 1));
        ToyModel.LaterRelease.Value = new ToyRelease(HasMood: true);
        Outcome pooled = Engine.Run("combine", Numbered(old, ToyModelTests.Run(("seed", 2))));

        Assert.Equal(["calm"], pooled.Texts("stored.input.mood"));
        Assert.Contains(
            "`mood` differs",
            Engine.Refusal("combine", Numbered(old, ToyModelTests.Run(("mood", "wild"))))
        );
    }
}
