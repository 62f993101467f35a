using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare;

/// <summary>What a comparison's chains record.</summary>
internal sealed class CompareQuantities
{
    public CompareQuantities(Variables variables, Group[] groups, ComparePrior prior)
    {
        EdgePrior edges = new FixedEdgePrior(prior.Size, prior.EdgeProbability);
        string[] names = variables.Names;
        Graphs =
        [
            .. groups.Select(group => new GraphQuantity(group.Place, variables, edges)
            {
                Learned = prior.Shared is FixedEdgePrior ? edges : prior.Shared,
            }),
        ];
        Differs = new PairQuantity("difference_prob", prior.Differs);
        Strength = new VectorQuantity("strength", [.. groups.Select(group => group.Label)], Scrutiny.Ordinary);
        Difference =
            groups.Length == 2
                ? new(
                    "difference",
                    [.. Pairs.All(names.Length).Select(at => $"{names[at.First]},{names[at.Second]}")],
                    Scrutiny.Ordinary
                )
                : null;
        Sizes = prior.Sizes is null ? null : new SizeReport(prior.Sizes);
        Slab = Sizes?.Shares ?? VectorQuantity.Learned("edge_sd");
        All =
        [
            .. Graphs,
            Differs,
            Count,
            Equal,
            Slab,
            Strength,
            .. Difference is null ? [] : new[] { Difference },
            .. groups.SelectMany(group => group.Rows.Quantities),
        ];
        foreach (Group group in groups)
        {
            foreach (VectorQuantity quantity in group.Rows.Quantities)
            {
                quantity.Place = group.Place;
            }
        }
    }

    public GraphQuantity[] Graphs { get; }

    public PairQuantity Differs { get; }

    public VectorQuantity Count { get; } = new("n_differences", [""], Scrutiny.Central);

    /// <summary>1 in a sweep in which no pair differs, and otherwise 0.</summary>
    public VectorQuantity Equal { get; } = VectorQuantity.WithoutDraws("equal", 1);

    /// <summary>Null unless the shared edges have the adaptive prior.</summary>
    public SizeReport? Sizes { get; }

    /// <summary>The shares of those sizes, or else the root of v.</summary>
    public VectorQuantity Slab { get; }

    public VectorQuantity Strength { get; }

    /// <summary>The second group's partial correlations minus the first's. Null for more groups.</summary>
    public VectorQuantity? Difference { get; }

    public IReadOnlyList<Quantity> All { get; }
}
