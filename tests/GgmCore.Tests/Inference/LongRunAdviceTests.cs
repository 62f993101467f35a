using GgmCore.Inference.Chains;
using GgmCore.Inference.Running;
using GgmCore.Inference.Saving;
using GgmCore.Models.TableFit;
using GgmCore.Tests.Models.Tables;
using GgmCore.Tests.Support;
using static GgmCore.Tests.Inference.RunForecastTests;

namespace GgmCore.Tests.Inference;

public class LongRunAdviceTests
{
    private static readonly string[] Options =
    [
        "precision_prior",
        "\"gibbs\"",
        "`hidden",
        "cube",
        "\"auto\"",
        "`mcse`",
        "fewer `chains`",
        "`cluster`",
        "`checkpoint`",
    ];

    [Theory]
    [InlineData(5, "df", 3, "")]
    [InlineData(5, "df", "learn", "precision_prior")]
    [InlineData(5, "sampler", "rj", "\"gibbs\"")]
    [InlineData(100, "df", "learn", "precision_prior `hidden cube")]
    [InlineData(100, "hidden", 2, "cube")]
    [InlineData(100, "prior_only", true, "cube")]
    public void AModelNamesOnlyItsOwnQuickerOptions(int size, string name, object item, string expected) =>
        Assert.Equal(expected, Named(Model(size, (name, item)), Run(100), cores: 1, hasCheckpoint: true));

    [Fact]
    public void ARunNamesOnlyWhatItDoesNotUseYet()
    {
        IModel model = Model(5);
        Assert.Equal("\"auto\" fewer `chains` `cluster` `checkpoint`", Named(model, Run(1000, chains: 4), 2, false));
        Assert.Equal("\"auto\"", Named(model, Run(1000, chains: 4), 4, true));
        Assert.Equal("`mcse`", Named(model, Run(1000) with { Goal = new Goal(0.02, 5000, 1, null, true) }, 1, true));
    }

    private static IModel Model(int size, params (string, object)[] options) =>
        FitInput.Read(Engine.RequestOf([("data", TableExamples.Chain(30, size)), .. options]));

    private static string Named(IModel model, SavedRun run, int cores, bool hasCheckpoint) =>
        string.Join(" ", Options.Where(LongRunAdvice.For(model, run, cores, hasCheckpoint).Contains));
}
