using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Running;
using GgmCore.Inference.Saving;
using GgmCore.Tests.Support;

namespace GgmCore.Tests.Inference;

/// <summary>The test plays the chains and the clock.</summary>
public class RunForecastTests
{
    private static readonly Goal Automatic = new(0.02, MaxIter: 20_000, Thin: 1, Warmup: null, IsWarming: true);

    private double now;
    private RunForecast forecast = null!;

    [Fact]
    public void ALongRunSaysSoAfterAMinute()
    {
        ChainPace chain = Begin(Run(sweeps: 7200))[0];
        Assert.Equal("", Sweep(chain, 29, seconds: 2));
        Assert.Equal("This run will take about 4 hours at its present pace. Advice.", Sweep(chain, 1, seconds: 2));
    }

    [Fact]
    public void ARunJustUnderAnHourSaysNothing() => Assert.Equal("", Sweep(Begin(Run(3599))[0], 3599, seconds: 1));

    [Fact]
    public void StartUpASlowFirstSweepAndABusyMomentDoNotMakeAShortRunLong()
    {
        ChainPace chain = Begin(Run(6000), startUp: 300)[0];
        Assert.Equal("", Sweep(chain, 1, seconds: 100));
        Assert.Equal("", Sweep(chain, 1000, seconds: 0.1));
        Assert.Equal("", Sweep(chain, 10, seconds: 5));
        Assert.Equal("", Sweep(chain, 1000, seconds: 0.1));
        Assert.Equal("", Sweep(chain, 1, seconds: 200));
        Assert.Equal("", Sweep(chain, 3988, seconds: 0.1));
    }

    [Fact]
    public void ASweepThatHasNotEndedGivesALowerBound()
    {
        Begin(Run(750));
        now = 119;
        Assert.Equal("", forecast.Read());
        now = 120;
        Assert.Contains("at least 25 hours", forecast.Read());
    }

    [Fact]
    public void SweepsOfMinutesKeepTheirPaceBetweenTheirEnds()
    {
        Sweep(Begin(Run(120))[0], 2, seconds: 300);
        now += 130;
        Assert.Contains("about 10 hours", forecast.Read());
    }

    [Fact]
    public void ARunThatSlowsDownSaysSoThen()
    {
        ChainPace chain = Begin(Run(2000))[0];
        Assert.Equal("", Sweep(chain, 200, seconds: 1));
        Assert.Contains("about 5 hours", Sweep(chain, 8, seconds: 10));
    }

    [Theory]
    [InlineData(3, "")]
    [InlineData(2, "This run will take about 80 minutes at its present pace. Advice.")]
    [InlineData(1, "This run will take about 2 hours at its present pace. Advice.")]
    public void ChainsThatWaitForACoreCount(int cores, string expected) =>
        Assert.Equal(expected, Sweep(Begin(Run(2400, chains: 3), cores)[0], 60, seconds: 1));

    [Fact]
    public void ManyShortChainsAddUp()
    {
        ChainPace[] chains = Begin(Run(40, chains: 270));
        Assert.Equal("", Sweep(chains[0], 40, seconds: 1));
        chains[1].Begin();
        Assert.Contains("about 3 hours", Sweep(chains[1], 20, seconds: 1));
    }

    [Theory]
    [InlineData(98_000, "")]
    [InlineData(89_200, "This run will take about 3 hours at its present pace. Advice.")]
    public void AResumedRunCountsOnlyWhatIsLeft(int made, string expected)
    {
        Dictionary<string, Value> state = [];
        Archive.SavingTo(state).Field("sweeps", ref made);
        SavedRun run = Run(100_000) with { Chains = [new SavedChain(1, 0, 1, state, [])] };
        Assert.Equal(expected, Sweep(Begin(run)[0], 60, seconds: 1));
    }

    [Fact]
    public void AnAutomaticRunCountsTheRoundsToComeAndSaysThatItGuesses()
    {
        ChainPace chain = Begin(Run(1800) with { Goal = Automatic }, share: 0.25)[0];
        Assert.Equal(
            "This run may take 2 hours or more. With `iter = \"auto\"` its length is not known, but its present round "
                + "needs about 29 minutes more. Advice.",
            Sweep(chain, 60, seconds: 1)
        );
    }

    [Fact]
    public void AnAutomaticRunCountsItsEarlierRounds()
    {
        Assert.Equal("", Sweep(Begin(Run(1700) with { Goal = Automatic }, share: 0.5)[0], 1700, seconds: 1));
        ChainPace next = forecast.BeginRound(Run(1700) with { Goal = Automatic }, share: 0.5)[0];
        next.Begin();
        Assert.Contains("may take 85 minutes or more", Sweep(next, 60, seconds: 1));
    }

    [Fact]
    public void NoRoundFollowsMaxIter()
    {
        ChainPace chain = Begin(Run(1800) with { Goal = Automatic with { MaxIter = 1800 } }, share: 0.25)[0];
        Assert.Equal("", Sweep(chain, 60, seconds: 1));
    }

    [Fact]
    public void AJobHasAnEmptyForecastThatIsNoResult()
    {
        GgmCore.Tasks.Job job = Engine.Start("toy", ("labels", "a"));
        Assert.Equal([""], (string[])job.Get("forecast").Items);
        job.Wait(-1);
        Assert.DoesNotContain("forecast", job.ResultNames);
    }

    internal static SavedRun Run(int sweeps, int chains = 1) =>
        SavedRun.Unstarted(
            null!,
            new RunSettings(chains, sweeps, Warmup: 0, Thin: 1, Cores: 1, Seed: 1, MaxDrawsMb: 1)
        );

    /// <summary>Only the first chain has begun.</summary>
    private ChainPace[] Begin(SavedRun run, int cores = 1, double share = 1, double startUp = 0)
    {
        forecast = new RunForecast(cores, "Advice.", () => now);
        ChainPace[] chains = forecast.BeginRound(run, share);
        now += startUp;
        Assert.Equal("", forecast.Read());
        chains[0].Begin();
        return chains;
    }

    /// <summary>Returns the first forecast that a host reads, just before and after each sweep's end.</summary>
    private string Sweep(ChainPace chain, int count, double seconds)
    {
        List<string> read = [];
        for (int k = 0; k < count; k++)
        {
            now += seconds;
            read.Add(forecast.Read());
            chain.CountSweep();
            read.Add(forecast.Read());
        }

        return read.Find(text => text != "") ?? "";
    }
}
