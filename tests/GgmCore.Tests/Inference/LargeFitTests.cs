using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Inference.Saving;
using GgmCore.Numerics;
using GgmCore.Tasks;
using GgmCore.Tests.Inference.Saving;

namespace GgmCore.Tests.Inference;

/// <summary>What a fit of many variables leaves out or packs, to save memory, changes no result.</summary>
public class LargeFitTests
{
    private const int Size = 210;

    private static readonly Outcome Short = Fit(iter: 8);

    [Fact]
    public void APackedStateContinuesAsAPlainRun()
    {
        Outcome longer = Engine.Run("continue", [.. Short.Stored(), ("iter", 8)]),
            plain = Fit(iter: 16);

        Assert.Contains("stored.chain_1.state.precision_sparse", Short.Values.Keys);
        Assert.Contains("stored.chain_1.state.covariance_lower", Short.Values.Keys);
        Assert.All(["edge_prob", "precision", "covariance", "edges/mcse"], name =>
            Assert.Equal(plain[name].Items, longer[name].Items)
        );
    }

    [Fact]
    public void OnlyPairsThatAppearedAreDiagnosed()
    {
        double[] precision = Short["precision"].Items;
        string[] names = Short.Texts("precision:0");
        IEnumerable<string> appeared = Pairs
            .All(Size)
            .Where(pair => precision[pair.First + (Size * pair.Second)] != 0)
            .Select(pair => $"partial_cor[{names[pair.First]},{names[pair.Second]}]");

        Assert.InRange(appeared.Count(), Size - 1, Pairs.Count(Size) / 4);
        Assert.Equal(
            appeared,
            Short.Texts("diagnostics/variable").Where(name => name.StartsWith("partial_cor", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void ARetiredChainLetsGoOfItsSampler()
    {
        SavedRun run = SavedRun.Load(Short.Values);
        var chain = new ChainRun(ModelCatalogue.Rebuild(run.Recipe, default).Model, run.Settings(1), run.Chains[0]);
        WeakReference sampler = Watch(chain);
        chain.Retire();
        GC.Collect();

        Assert.False(sampler.IsAlive);
        Assert.Equal(8, chain.Recorders[0].Sweeps);
    }

    [Fact]
    public void ALongOrderIsThatOfAStableSort()
    {
        var random = new Random(1);
        double Key() => ((2 * random.Next(2)) - 1) * (random.Next(25) / 7.0);
        (double, double)[] keys = [.. Enumerable.Range(0, 1_100_000).Select(_ => (Key(), Key()))];

        Assert.True(
            Enumerable
                .Range(0, keys.Length)
                .OrderBy(at => keys[at])
                .SequenceEqual(LongLoops.Order(keys.Length, at => keys[at]))
        );
    }

    [Fact]
    public void ALongLoopStopsWhenItIsCancelled()
    {
        using var source = new CancellationTokenSource();
        using Crew crew = Crew.Hire(0, source.Token);
        int last = 0;
        int Cancel(int at)
        {
            source.Cancel();
            return last = at;
        }

        Assert.Throws<OperationCanceledException>(() => LongLoops.Map(5_000_000, Cancel));
        Assert.InRange(last, 0, 1_000_000);
    }

    [Fact]
    public void APairIsFoundFromItsIndex() =>
        Assert.All(Enumerable.Range(1, 10_000), j =>
            Assert.Equal([(0, j), (j - 1, j)], [Pairs.At(Pairs.Index(0, j)), Pairs.At(Pairs.Index(j - 1, j))])
        );

    [Fact]
    public void ADamagedSparseFieldIsRefused()
    {
        double[] items = [.. Enumerable.Range(0, 20_001).Select(at => at % 100 == 0 ? at + 0.5 : 0)],
            back = [.. items.Select(_ => 1.0)];
        Dictionary<string, Value> state = [];
        Archive.SavingTo(state).Field("sums", items);
        Archive.RestoringFrom(state).Field("sums", back);

        Assert.Equal(items, back);
        Assert.Throws<GgmException>(() => Archive.RestoringFrom(state).Field("sums", new double[20_000]));
        ((byte[])state["sums_sparse"].Items)[0] ^= 2;
        Assert.Throws<GgmException>(() => Archive.RestoringFrom(state).Field("sums", back));
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static WeakReference Watch(ChainRun chain) => new(((GraphRecorder)chain.Recorders[0]).State);

    private static Outcome Fit(int iter) =>
        Engine.Run(
            "fit",
            ("data", Problems.Data(300, Size)),
            ("chains", 2),
            ("warmup", 3),
            ("iter", iter),
            ("seed", 1)
        );
}
