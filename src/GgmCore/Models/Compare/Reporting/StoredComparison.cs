using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>What the tasks that select and draw need of a finished comparison.</summary>
/// <param name="Places">The groups.</param>
/// <param name="Groups">Their edges.</param>
/// <param name="Differences">The differences as if they were edges, with <see cref="Gap"/> for a partial correlation.</param>
internal sealed record StoredComparison(Place[] Places, EdgeTable[] Groups, EdgeTable Differences)
{
    private const string ProbName = "stored.difference_prob",
        PriorName = "stored.difference_prior_prob",
        SizeName = "stored.difference_size";

    /// <summary>The second group's partial correlation minus the first's, or of more groups the largest minus the smallest.</summary>
    public static double Gap(EdgeTable[] groups, int pair) =>
        groups is [EdgeTable first, EdgeTable second]
            ? second.Weights[pair] - first.Weights[pair]
            : groups.Max(group => group.Weights[pair]) - groups.Min(group => group.Weights[pair]);

    /// <summary>The sizes are null where they are the gaps.</summary>
    public static void Store(Results results, double[] prob, double[] priorProb, double[]? sizes)
    {
        if (sizes is not null)
        {
            results.Add(SizeName, Value.Numbers(sizes));
        }
        results.Add(ProbName, Value.Numbers(prob));
        results.Add(PriorName, Value.Numbers(priorProb));
    }

    /// <summary>Null if the inputs are those of another model, or of one graph.</summary>
    public static StoredComparison? Load(Inputs stored)
    {
        if (!stored.Has(ProbName))
        {
            return null;
        }

        Place[] places = Contents.Load(stored).Graphs;
        EdgeTable[] groups = [.. places.Select(place => EdgeTable.Load(stored, place.Group))];
        if (groups.Length < 2 || groups.Any(group => !group.Names.SequenceEqual(groups[0].Names)))
        {
            throw NamedValues.Damaged("The fit");
        }

        int pairs = Pairs.Count(groups[0].Names.Length);
        double[] Probabilities(string name) =>
            stored.Numbers(name)?.Items is double[] cells
            && cells.Length == pairs
            && cells.All(prob => prob is >= 0 and <= 1)
                ? cells
                : throw NamedValues.Damaged("The fit", $"`{name}`");
        double[] gaps = stored.Numbers(SizeName)?.Items
            ?? [.. Enumerable.Range(0, pairs).Select(pair => Gap(groups, pair))];
        if (gaps.Length != pairs || !gaps.All(double.IsFinite))
        {
            throw NamedValues.Damaged("The fit", $"`{SizeName}`");
        }
        var differences = new EdgeTable(groups[0].Names, Probabilities(ProbName), [], Probabilities(PriorName), gaps);
        return new StoredComparison(places, groups, differences);
    }
}
