using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>The table `strength`: each group's sum of absolute partial correlations, and its difference from the first's.</summary>
internal sealed class Strengths(string[] labels, VectorSummary summary)
{
    private readonly (double Lower, double Upper)[] gaps = IntervalsOfGaps(summary.Draws);

    public void Write(Results results) =>
        results.AddTable(
            "strength",
            ("group", Value.Texts(labels)),
            ("strength", Value.Numbers(summary.Mean)),
            ("lower", Value.Numbers(summary.Lower)),
            ("upper", Value.Numbers(summary.Upper)),
            ("difference", Value.Numbers([.. labels.Select((_, g) => Gap(g))])),
            ("difference_lower", Value.Numbers([.. gaps.Select(gap => gap.Lower)])),
            ("difference_upper", Value.Numbers([.. gaps.Select(gap => gap.Upper)]))
        );

    public IEnumerable<string> Describe(Group[] groups) =>
        Wording
            .Table(
                [
                    ["group", "n", "strength", "95% credible interval", "difference", "95% credible interval"],
                    .. groups.Select(
                        (group, g) =>
                            new[]
                            {
                                group.Label,
                                $"{group.Observations:N0}",
                                Wordings.Figure(summary.Mean[g]),
                                Wordings.Interval(summary.Lower[g], summary.Upper[g]),
                                g == 0 ? "" : Wordings.Figure(Gap(g)),
                                g == 0 ? "" : Wordings.Interval(gaps[g].Lower, gaps[g].Upper),
                            }
                    ),
                ],
                textColumns: 1
            )
            .Select(line => line.TrimEnd());

    private static (double, double)[] IntervalsOfGaps(Draws draws)
    {
        double[][] traces = draws.Traces();
        return Array.ConvertAll(traces, trace =>
            draws.Analyse(trace.Zip(traces[0], (own, first) => own - first)).Interval(TraceAnalysis.UsualLevel)
        );
    }

    private double Gap(int group) => summary.Mean[group] - summary.Mean[0];
}
