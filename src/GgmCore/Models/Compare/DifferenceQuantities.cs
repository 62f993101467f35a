using GgmCore.Graphs.Priors;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare;

/// <summary>What the chains of any comparison record.</summary>
internal class DifferenceQuantities
{
    public DifferenceQuantities(GraphQuantity[] graphs, EdgePrior differs)
    {
        (Graphs, Names) = (graphs, graphs[0].Variables.Names);
        Labels = [.. graphs.Select(graph => graph.Place.Label)];
        Differs = new PairQuantity("difference_prob", differs);
        Strength = new VectorQuantity("strength", Labels, Scrutiny.Ordinary);
        Difference =
            graphs.Length == 2
                ? new(
                    "difference",
                    [.. Pairs.All(Names.Length).Select(at => $"{Names[at.First]},{Names[at.Second]}")],
                    Scrutiny.Ordinary
                )
                : null;
    }

    /// <summary>Of the variables.</summary>
    public string[] Names { get; }

    /// <summary>Of the groups.</summary>
    public string[] Labels { get; }

    public GraphQuantity[] Graphs { get; }

    public PairQuantity Differs { get; }

    public VectorQuantity Count { get; } = new("n_differences", [""], Scrutiny.Central);

    /// <summary>1 in a sweep in which no pair differs, and otherwise 0.</summary>
    public VectorQuantity Equal { get; } = VectorQuantity.WithoutDraws("equal", 1);

    public VectorQuantity Strength { get; }

    /// <summary>The second group's partial correlations minus the first's. Null for more groups.</summary>
    public VectorQuantity? Difference { get; }
}
