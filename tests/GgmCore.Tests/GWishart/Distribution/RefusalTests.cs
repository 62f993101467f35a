using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;
using GgmCore.Tasks;

namespace GgmCore.Tests.GWishart.Distribution;

public class RefusalTests
{
    private static readonly (string, object) Path = ("graph", TestGraphs.Path(3));

    [Theory]
    [InlineData("rgwishart", "n")]
    [InlineData("dgwishart", "K")]
    [InlineData("gwishart_log_constant", "seed")]
    [InlineData("gwishart_mode", "df")]
    public void ABadLawIsRefusedWithTheEntryNamed(string task, string other)
    {
        (string, object) rest = (other, other == "K" ? Matrix.Identity(3) : 3);
        double[,] asymmetric =
        {
            { 0, 1, 1 },
            { 1, 0, 0 },
            { 0, 0, 0 },
        };
        double[,] indefinite =
        {
            { 1, 2, 0 },
            { 2, 1, 0 },
            { 0, 0, 1 },
        };
        Assert.Contains("[V1, V3]", Engine.Refusal(task, rest, ("graph", asymmetric)));
        Assert.Contains("[V2, V2]", Engine.Refusal(task, rest, Path, ("inv_scale", indefinite)));
        Assert.Contains("`df` must be above 2", Engine.Refusal(task, rest, Path, ("df", 2)));
    }

    [Fact]
    public void APrecisionOffTheGraphIsRefused()
    {
        double[] good = [2, 1, 1e-17, 1, 2, 1, 1e-17, 1, 2],
            bad = [2, 1, 1e-9, 1, 2, 1, 1e-9, 1, 2];
        Assert.True(Engine.Run("dgwishart", Path, ("K", Value.Numbers(good, 3, 3))).Number("density") > 0);
        Assert.Contains("[V1, V3] is 1E-09", Engine.Refusal("dgwishart", Path, ("K", Value.Numbers(bad, 3, 3))));
        Value both = Value.Numbers([.. good, .. bad], 3, 3, 2);
        Assert.Contains("matrix 2", Engine.Refusal("dgwishart", Path, ("K", both)));
    }

    [Fact]
    public void AnOptionWithoutEffectIsRefused()
    {
        Assert.Contains("`thin`", Engine.Refusal("rgwishart", ("n", 1), Path, ("method", "exact"), ("thin", 2)));
        Assert.Contains("`sigma_m`", Engine.Refusal("rgwishart", ("n", 1), Path, ("sigma_m", 2)));
        Assert.Contains("`prob`", Engine.Refusal("simulate_graph", ("n", 1), Path, ("prob", 0.5)));
        Assert.Contains("3 nodes", Engine.Refusal("simulate_graph", ("n", 1), Path, ("p", 4)));
    }

    [Theory]
    [InlineData("rgwishart", "warmup")]
    [InlineData("gwishart_log_constant", "draws")]
    public void ALongTaskReportsProgressAndStopsWhenCancelled(string task, string effort)
    {
        var job = new Job(task);
        job.Set("graph", Examples.Cycle(5).ToValue());
        job.Set(effort, Value.Number(1e9));
        if (task == "rgwishart")
        {
            job.Set("n", Value.Number(1));
            job.Set("method", Value.Text("mh"));
        }

        job.Start();
        while (job.Progress == 0)
        {
            Assert.False(job.Wait(5));
        }

        job.Cancel();
        Assert.Equal(FailureKind.Cancelled, Assert.Throws<GgmException>(() => job.Wait(-1)).Kind);
    }
}
