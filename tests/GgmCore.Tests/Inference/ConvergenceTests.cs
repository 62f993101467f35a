using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;

namespace GgmCore.Tests.Inference;

public class ConvergenceTests
{
    [Theory]
    [InlineData(0, 1.0, false, true, null)]
    [InlineData(2, 1.1, false, true, null)]
    [InlineData(2, 1.3, false, true, "mixing")]
    [InlineData(2, 1.1, true, false, "convergence")]
    [InlineData(11, 1.1, false, false, "convergence")]
    public void AFewPoorVariablesAreNamedAndLeaveTheRestAlone(
        int poor,
        double rhat,
        bool central,
        bool passes,
        string? warning
    )
    {
        var convergence = new Convergence();
        for (int k = 0; k < 1000; k++)
        {
            convergence.Add($"x{k}", new Mixing(k < poor ? rhat + (k * 1e-3) : 1, 900, 900), central);
        }

        var results = new Results();
        Verdict verdict = convergence.Report(results, 4, 1000, 1);
        var fit = new Outcome(results.All.ToDictionary());

        Assert.Equal((passes, passes), (fit.Number("converged") == 1, !verdict.MayImprove));
        Assert.Equal(warning, fit.Notices.SingleOrDefault());
        Assert.Equal(Enumerable.Range(0, poor).Reverse().Select(k => $"x{k}"), fit.Texts("poorly_mixed"));
        Assert.Equal(poor > 0, verdict.Lines[^1].Contains($"'x{poor - 1}'"));
        Assert.DoesNotContain(verdict.Lines, line => line.Contains("converged"));
    }
}
