using GgmCore.Exchange;
using GgmCore.Inference.Saving;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Inference.Sparse.SparseExamples;

namespace GgmCore.Tests.Inference.Sparse;

/// <summary>Saved runs with sparse storage, whole and damaged.</summary>
public class SparseRunTests
{
    private static readonly Outcome Fit = Path(Storage);

    [Fact]
    public void AContinuedFitIsTheFitOfOneLongRunAndLeavesTheFirstAsItWas()
    {
        Outcome first = Path(Storage, ("max_draws_mb", 0.3), ("iter", 19)),
            longer = first.Ask("continue", ("iter", 41));
        Assert.True(longer.Number("thin") > first.Number("thin"));
        AssertSame(Path(Storage, ("max_draws_mb", 0.3), ("iter", 60)), longer);

        Outcome once = Fit.Ask("continue", ("iter", 1));
        AssertSame(Path(Storage, ("iter", 41)), once);
        Problems.AssertIdentical(Path(Storage), Fit);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void ALargeChainIsSavedWithoutItsCovarianceAndGoesOnToRounding(int hidden)
    {
        Outcome Run(int iter) =>
            TableExamples
                .Chain(100, 210)
                .Fit(Problems.Adaptive, Storage, ("hidden", hidden), ("chains", 1), ("warmup", 7), ("iter", iter));
        Outcome first = Run(3);
        Assert.DoesNotContain(first.Values.Keys, name => name.Contains("covariance"));
        AssertSame(Run(6), first.Ask("continue", ("iter", 3)));
    }

    [Theory]
    [InlineData("edge_count", -1)]
    [InlineData("edge_pairs", 780)]
    [InlineData("edge_sizes", 200)]
    public void AnImpossibleEdgeInAChainsStateIsRefused(string field, int first)
    {
        SavedRun run = SavedRun.Load(Fit.Values);
        Value saved = run.Chains[0].State[$"state.{field}"];
        byte[] bytes = [.. (byte[])saved.Items];
        BitConverter.GetBytes(first).CopyTo(bytes, 0);
        run.Chains[0].State[$"state.{field}"] = Value.Bytes(bytes, saved.Length);
        Assert.Contains("its list of edges", Engine.Refusal("continue", new Outcome(run.ToStored()).Stored()));
    }

    [Fact]
    public void CombinedFitsHaveThePairsOfBoth()
    {
        Outcome other = Path(Storage, ("seed", 2)),
            both = Engine.Run("combine", Problems.Numbered(Fit, other));
        Assert.Equal(Fit["stored.pairs"].Items.Union(other["stored.pairs"].Items).Order(), both["stored.pairs"].Items);
        AssertClose(
            Fit.Whole("precision").Zip(other.Whole("precision"), (a, b) => (a + b) / 2),
            both.Whole("precision")
        );
        Assert.Contains("`storage`", Engine.Refusal("combine", Problems.Numbered(Fit, Path(("seed", 2)))));
    }

    [Fact]
    public void AFinishedCheckpointGivesTheFitAgain()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        (string, object) checkpoint = ("checkpoint", System.IO.Path.Combine(folder.FullName, "run.ggm"));
        Problems.AssertIdentical(Fit, Path(Storage, checkpoint));
        Problems.AssertIdentical(Fit, Path(Storage, checkpoint));
        folder.Delete(recursive: true);
    }

    [Fact]
    public void TheCoresLeaveNoTrace() =>
        Problems.AssertIdentical(Path(Storage, ("cores", 1)), Path(Storage, ("cores", 2)));

    [Fact]
    public void AnAutomaticRunReachesItsError()
    {
        Outcome fit = Problems.Fit("adaptive", Storage, ("iter", "auto"), ("mcse", 0.01), ("seed", 1));
        Assert.InRange(fit.Number("mcse"), 0.001, 0.01);
        Assert.Contains(fit.Texts("overview"), line => line.StartsWith("Stopped automatically"));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0.5)]
    [InlineData(1e9)]
    [InlineData(double.NaN)]
    public void AnImpossiblePairIsRefused(double pair)
    {
        double[] pairs = Fit["stored.pairs"].Items;
        Assert.All([0, pairs.Length - 1], at =>
        {
            double[] changed = [.. pairs];
            changed[at] = pair;
            Assert.Contains("`stored.pairs`", Engine.Refusal("select", [.. Fit.Stored(), ("stored.pairs", changed)]));
        });
    }

    [Theory]
    [InlineData("stored.pairs")]
    [InlineData("stored.prob")]
    [InlineData("stored.precision_listed_draws_1")]
    public void AMissingPartIsRefused(string name) =>
        Assert.All(["edges", "draws", "graphs"], task =>
            Assert.Contains("damaged", Engine.Refusal(task, [.. Fit.Stored().Where(part => part.Item1 != name)]))
        );

    /// <summary>The places are those of a draw's two counts, and of its first two variables.</summary>
    [Theory]
    [InlineData(0, -1)]
    [InlineData(0, int.MaxValue)]
    [InlineData(1, -1)]
    [InlineData(1, int.MaxValue)]
    [InlineData(2, -1)]
    [InlineData(3, 0)]
    [InlineData(3, int.MaxValue)]
    public void AChangedDrawIsRefused(int place, int whole)
    {
        byte[] log = Log();
        BitConverter.GetBytes(whole).CopyTo(log, 4 * place);
        AssertRefused(log);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void ACutLogIsRefused(int bytes) => AssertRefused(Log()[..^bytes]);

    [Fact]
    public void ADrawnPairThatHasNoRowIsRefused()
    {
        (string, object)[] columns =
        [
            .. "pairs prob mcse prior_prob learned_prob partial_cor"
                .Split(' ')
                .Select(name => ($"stored.{name}", (object)Fit[$"stored.{name}"].Items[1..])),
        ];
        Assert.All(["edges", "draws", "graphs"], task =>
            Assert.Contains("damaged", Engine.Refusal(task, [.. Fit.Stored(), .. columns]))
        );
    }

    private static byte[] Log() => new Inputs(Fit.Values).Bytes("stored.precision_listed_draws_1")!.Value.ToArray();

    private static void AssertRefused(byte[] log) =>
        Assert.All(["edges", "draws", "strength", "continue", "predict"], task =>
            Assert.Contains(
                "damaged",
                Engine.Refusal(
                    task,
                    [.. Fit.Stored(), ("stored.precision_listed_draws_1", Value.Bytes(log, log.Length))]
                )
            )
        );

    /// <summary>Up to rounding, since a sparse chain need not save its caches.</summary>
    private static void AssertSame(Outcome expected, Outcome found)
    {
        string[] names =
        [
            "thin",
            "stored.pairs",
            "stored.prob",
            "stored.learned_prob",
            "precision.value",
            "partial_cor.value",
        ];
        Assert.All(names, name => AssertClose(expected[name].Items, found[name].Items));
        Assert.Equal(expected["stored.mcse"].Items, found["stored.mcse"].Items, (a, b) => Math.Abs(a - b) < 1e-5);
        AssertClose(expected.Ask("draws")["draws"].Items, found.Ask("draws")["draws"].Items);
    }
}
