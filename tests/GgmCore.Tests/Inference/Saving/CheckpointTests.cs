using GgmCore.Exchange;
using GgmCore.Inference.Saving;
using GgmCore.Numerics;
using GgmCore.Tasks;
using static GgmCore.Tests.Inference.Saving.Problems;

namespace GgmCore.Tests.Inference.Saving;

public sealed class CheckpointTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string PathOfFile => Path.Combine(folder.FullName, "run.ggm");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.6)]
    public void AnInterruptedRunResumesWithoutItsSeed(double share)
    {
        (string, object)[] options =
        [
            ("data", Data(50, 12)),
            ("chains", 3),
            ("warmup", 400),
            ("iter", 800),
            ("thin", 20),
            ("cores", 1),
        ];
        Job job = Start([.. options, ("default_seed", 11), ("checkpoint", PathOfFile)]);
        SpinWait.SpinUntil(() => job.Progress > share || job.IsFinished);
        job.Stop();
        double sweeps = SavedRun.Load(SavedBytes.Decode(File.ReadAllBytes(PathOfFile), "")).SweepsMade;
        Outcome resumed = Fit("gaussian", [.. options, ("default_seed", 12), ("checkpoint", PathOfFile)]);

        Assert.InRange(sweeps, 1, 3600);
        Assert.Equal(["checkpoint"], resumed.Texts("checkpoint_notices/kind"));
        AssertIdentical(Fit("gaussian", [.. options, ("seed", 11)]), resumed);
        Assert.Single(folder.GetFiles());
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Problems))]
    public void AFinishedCheckpointGivesTheFitAgain(string problem)
    {
        Outcome first = Fit(problem, ("seed", 1), ("checkpoint", PathOfFile));
        Outcome again = Fit(problem, ("checkpoint", PathOfFile));

        AssertIdentical(Fit(problem, ("seed", 1)), first);
        AssertIdentical(first, again);
        Assert.Contains("holds the finished run", again.Texts("checkpoint_notices/text")[0]);
    }

    [Fact]
    public void AnotherRunsCheckpointIsRefusedAndKept()
    {
        Fit("gaussian", ("seed", 1), ("checkpoint", PathOfFile));

        AssertRefusedAndKept("`data` differs", ("data", Data(30, 4, seed: 2)));
        AssertRefusedAndKept("`edge_prior`", ("edge_prior", 0.2));
        AssertRefusedAndKept("its `seed` is 1, not 2", ("seed", 2));
        foreach (string size in new[] { "chains", "iter", "warmup", "thin", "max_draws_mb" })
        {
            AssertRefusedAndKept($"its `{size}` is", (size, 5));
        }
    }

    [Fact]
    public void ADamagedOrForeignFileIsRefusedAndKept()
    {
        Fit("gaussian", ("checkpoint", PathOfFile));
        (byte[] good, RandomStream random) = (File.ReadAllBytes(PathOfFile), new RandomStream(1));
        List<byte[]> contents =
        [
            [],
            "a,b\n1,2\n"u8.ToArray(),
            [.. good, 0],
        ];
        for (int trial = 0; trial < 20; trial++)
        {
            int at = random.Next(trial < 5 ? 20 : good.Length);
            contents.AddRange(good[..at], [.. good[..at], (byte)(good[at] ^ 4), .. good[(at + 1)..]]);
        }

        foreach (byte[] content in contents)
        {
            File.WriteAllBytes(PathOfFile, content);
            AssertRefusedAndKept("The checkpoint");
        }
    }

    [Fact]
    public void APathThatCannotBeWrittenIsRefusedBeforeTheRun()
    {
        foreach (
            string path in new[]
            {
                "",
                folder.FullName,
                Path.Combine(PathOfFile, "below"),
                PathOfFile + new string('x', 300),
            }
        )
        {
            GgmException refusal = Assert.Throws<GgmException>(() =>
                Fit("gaussian", ("warmup", 1e9), ("checkpoint", path))
            );
            Assert.Equal(FailureKind.File, refusal.Kind);
        }

        Assert.Empty(folder.GetFileSystemInfos());
    }

    [Fact]
    public void ARefusedCallLeavesNoFile()
    {
        Assert.Throws<GgmException>(() => Fit("gaussian", ("itre", 5), ("checkpoint", PathOfFile)));
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void AFailedWriteCostsOnlyAWarning()
    {
        DirectoryInfo inner = folder.CreateSubdirectory("inner");
        Job job = Start(
            ("data", Data(50, 12)),
            ("warmup", 12_000),
            ("checkpoint", Path.Combine(inner.FullName, "run.ggm"))
        );
        SpinWait.SpinUntil(() => job.Progress > 0 || job.IsFinished);
        Directory.Move(inner.FullName, Path.Combine(folder.FullName, "moved"));
        job.Wait(-1);

        Assert.Contains("could not be updated", ((string[])job.Get("checkpoint_notices/text").Items)[0]);
        Assert.Equal([12, 12], job.Get("edge_prob").Shape);
    }

    [Fact]
    public void ALinkStaysALinkAndDraftsAreTidied()
    {
        string link = Path.Combine(folder.FullName, "link");
        File.CreateSymbolicLink(link, PathOfFile);
        File.WriteAllText($"{PathOfFile}.partial-0123abcd", "");
        File.WriteAllText($"{PathOfFile}.partial-my-notes", "");
        Fit("gaussian", ("checkpoint", link));

        Assert.Equal(PathOfFile, new FileInfo(link).LinkTarget);
        Assert.Equal(
            ["link", "run.ggm", "run.ggm.partial-my-notes"],
            folder.GetFiles().Select(file => file.Name).Order()
        );
    }

    private static Job Start(params (string, object)[] options)
    {
        (string task, (string, object)[] inputs) = Call("gaussian", options);
        return Engine.Start(task, inputs);
    }

    private void AssertRefusedAndKept(string cause, params (string, object)[] change)
    {
        byte[] before = File.ReadAllBytes(PathOfFile);
        (string task, (string, object)[] inputs) = Call("gaussian", [.. change, ("checkpoint", PathOfFile)]);

        Assert.Contains(cause, Engine.Refusal(task, inputs));
        Assert.Equal(before, File.ReadAllBytes(PathOfFile));
    }
}
