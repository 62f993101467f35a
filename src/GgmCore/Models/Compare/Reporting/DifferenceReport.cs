using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>The results `difference_prob` and `differences`.</summary>
internal sealed class DifferenceReport
{
    private const int PairsShown = 10,
        CandidatesShown = 3;

    private static readonly string[] DifferenceHeadings = ["difference", "95% credible interval"];

    private readonly DifferenceQuantities recorded;
    private readonly PairSummary differs;
    private readonly EdgeTable[] groups;

    /// <summary>Null for more than two groups.</summary>
    private readonly VectorSummary? difference;
    private readonly (int First, int Second)[] pairs;

    /// <summary>Most probable first, and then largest first.</summary>
    private readonly int[] order;

    public DifferenceReport(DifferenceQuantities recorded, Posterior posterior)
    {
        this.recorded = recorded;
        differs = posterior.Of(recorded.Differs);
        groups = [.. recorded.Graphs.Select(graph => posterior.Of(graph).Edges)];
        difference = recorded.Difference is null ? null : posterior.Of(recorded.Difference);
        pairs = [.. Pairs.All(Names.Length)];
        order =
        [
            .. Enumerable
                .Range(0, pairs.Length)
                .OrderByDescending(pair => differs.Prob[pair])
                .ThenByDescending(pair => Math.Abs(StoredComparison.Gap(groups, pair))),
        ];
    }

    /// <summary>Whether the groups' graphs were fitted apart, so that a difference is not the gap between them.</summary>
    public bool AreGraphsApart { get; init; }

    private string[] Names => recorded.Names;

    public void Write(Results results)
    {
        int size = Names.Length;
        Matrix probabilities = Matrix.Of(size, size, (i, j) => i == j ? 0 : differs.Prob[Pairs.Index(i, j)]);
        results.Add("difference_prob", probabilities.ToValue(), Names, Names);
        Value Column(double[] cells) => Value.Numbers([.. order.Select(pair => cells[pair])]);
        results.AddTable(
            "differences",
            ("from", Value.Texts(order.Select(pair => Names[pairs[pair].First]))),
            ("to", Value.Texts(order.Select(pair => Names[pairs[pair].Second]))),
            ("prob", Column(differs.Prob)),
            ("mcse", Column(differs.Mcse))
        );
        if (difference is not null)
        {
            results.AddTable(
                "differences",
                ("difference", Column(difference.Mean)),
                ("lower", Column(difference.Lower)),
                ("upper", Column(difference.Upper))
            );
        }

        StoredComparison.Store(
            results,
            differs.Prob,
            [.. pairs.Select(at => recorded.Differs.Prior.Probability(at.First, at.Second))],
            AreGraphsApart ? difference?.Mean : null
        );
    }

    public string[] Describe(bool withCandidates)
    {
        int likely = differs.Prob.Count(prob => prob > 0.5),
            shown = likely > 0
                ? Math.Min(likely, PairsShown)
                : Math.Min(withCandidates ? CandidatesShown : 0, pairs.Length);
        string count = $"Pairs that differ with a posterior probability above 0.5: {likely:N0} of {pairs.Length:N0}.";
        if (shown == 0)
        {
            return [count];
        }

        string[] labels = recorded.Labels;
        string which = shown == likely ? "Their" : "The most probable, with their",
            sign = difference is null ? "" : $" (difference: '{labels[1]}' minus '{labels[0]}')";
        return
        [
            count,
            $"{which} partial correlations in each group{sign}:",
            .. Wording.Table(
                [
                    ["from", "to", "prob", .. labels, .. difference is null ? [] : DifferenceHeadings],
                    .. order.Take(shown).Select(Row),
                ],
                textColumns: 2
            ),
        ];
    }

    private string[] Row(int pair) =>
        [
            Names[pairs[pair].First],
            Names[pairs[pair].Second],
            Wordings.Probability(differs.Prob[pair]),
            .. groups.Select(group => Wordings.Figure(group.Weights[pair])),
            .. difference is null
                ? []
                : new[]
                {
                    Wordings.Figure(difference.Mean[pair]),
                    Wordings.Interval(difference.Lower[pair], difference.Upper[pair]),
                },
        ];
}
