using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>The tables `strength` and `node_strength`: sums of absolute partial correlations, and their differences.</summary>
internal sealed class Strengths(
    DifferenceQuantities recorded,
    (string Heading, int[] Counts) sizes,
    Posterior posterior,
    Difference[][] differences
)
{
    private readonly VectorSummary summary = posterior.Of(recorded.Strength);

    private Difference[] Global => [default, .. differences.Select(group => group[^1])];

    public void Write(Results results)
    {
        string[] labels = recorded.Labels,
            names = recorded.Names;
        results.AddTable(
            "strength",
            [
                ("group", Value.Texts(labels)),
                ("strength", Value.Numbers(summary.Mean)),
                ("lower", Value.Numbers(summary.Lower)),
                ("upper", Value.Numbers(summary.Upper)),
                .. Columns(Global),
            ]
        );
        results.AddTable(
            "node_strength",
            [
                ("variable", Value.Texts(differences.SelectMany(_ => names))),
                ("group", Value.Texts(labels.Skip(1).SelectMany(label => names.Select(_ => label)))),
                .. Columns([.. differences.SelectMany(group => group[..^1])]),
            ]
        );
    }

    public string[] Describe() =>
        [
            .. Wording
                .Table(
                    [
                        [
                            "group",
                            sizes.Heading,
                            "strength",
                            "95% credible interval",
                            "difference",
                            "95% credible interval",
                        ],
                        .. Global.Select(Row),
                    ],
                    textColumns: 1
                )
                .Select(line => line.TrimEnd()),
            Global.Any(each => double.IsNaN(each.Mean))
                ? "A difference in strength needs every partial correlation estimated freely, for which a group's rows are too few."
                : "Differences are estimated without shrinkage, so they are not those of the column `strength`. "
                    + "`node_strength` has each node's.",
        ];

    private static (string, Value)[] Columns(Difference[] rows) =>
        [
            ("difference", Value.Numbers([.. rows.Select(row => row.Mean)])),
            ("difference_lower", Value.Numbers([.. rows.Select(row => row.Lower)])),
            ("difference_upper", Value.Numbers([.. rows.Select(row => row.Upper)])),
        ];

    private string[] Row(Difference difference, int g) =>
        [
            recorded.Labels[g],
            $"{sizes.Counts[g]:N0}",
            Wordings.Figure(summary.Mean[g]),
            Wordings.Interval(summary.Lower[g], summary.Upper[g]),
            .. g == 0 || double.IsNaN(difference.Mean)
                ? ["", ""]
                : new[] { Wordings.Figure(difference.Mean), Wordings.Interval(difference.Lower, difference.Upper) },
        ];
}
