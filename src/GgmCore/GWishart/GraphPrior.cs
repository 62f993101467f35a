using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart;

/// <summary>A prior over graphs, and W_G(df, inverse scale) for the precision matrix given the graph.</summary>
public sealed record GraphPrior(double Df, Matrix InverseScale, EdgePrior Edges)
{
    public int Size => InverseScale.Rows;

    public bool HasDiagonalScale => Pairs.All(Size).All(pair => InverseScale[pair.First, pair.Second] == 0);

    public static double ReadDf(Inputs inputs, string name, double usual = 3) =>
        inputs.Number(name, above: 2, below: 1e12) ?? usual;

    /// <summary>Reads df, inv_scale, graph and edge_prior, each with a suffix such as "_row".</summary>
    public static GraphPrior Read(Inputs inputs, Variables variables, string suffix = "") =>
        new(
            ReadDf(inputs, $"df{suffix}"),
            SquareInput.ReadPositiveDefinite(inputs, $"inv_scale{suffix}", variables)
                ?? Matrix.Identity(variables.Count),
            ReadEdges(inputs, variables, suffix)
        );

    /// <summary>The known graph, else the edge prior with this suffix, else the plain one, else the default.</summary>
    public static EdgePrior ReadEdges(Inputs inputs, Variables variables, string suffix)
    {
        EdgePrior? own = EdgePrior.Read(inputs, $"edge_prior{suffix}", variables);
        if (GraphInput.Read(inputs, $"graph{suffix}", variables) is not Graph known)
        {
            return own ?? EdgePrior.Read(inputs, "edge_prior", variables) ?? EdgePrior.Learned(variables.Count, 1, 1);
        }

        // A binding may pass the default edge prior without the user having asked for it.
        return own is null or { Beta: (1, 1) }
            ? EdgePrior.Known(known)
            : throw GgmException.Invalid(
                $"Give `graph{suffix}` or `edge_prior{suffix}`, not both: a known graph has no edges to learn."
            );
    }
}
