using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>The inputs `graph` and `edge_prior`, each with a suffix such as "_row".</summary>
public static class EdgePriorInput
{
    private static readonly string[] Forms = ["", ".beta", ".blocks", ".hubs"];

    /// <summary>The known graph, else the edge prior with this suffix, else the plain one, else the default.</summary>
    public static EdgePrior Read(Inputs inputs, Variables variables, string suffix, bool prefersHubs = false)
    {
        EdgePrior? own = ReadOne(inputs, $"edge_prior{suffix}", variables);
        if (GraphInput.Read(inputs, $"graph{suffix}", variables) is not Graph known)
        {
            return own ?? ReadPlain(inputs, variables, prefersHubs);
        }

        // A binding may pass the default edge prior without the user having asked for it.
        inputs.Omit($"edge_prior{suffix}");
        return own is null or BetaEdgePrior { Density: (1, 1) }
            ? EdgePrior.Known(known)
            : throw GgmException.Invalid(
                $"Give `graph{suffix}` or `edge_prior{suffix}`, not both: a known graph has no edges to learn."
            );
    }

    /// <summary>`edge_prior`, or else the usual hubs or a uniform density.</summary>
    public static EdgePrior ReadPlain(Inputs inputs, Variables variables, bool prefersHubs)
    {
        if (!prefersHubs || Forms.Any(form => inputs.Has($"edge_prior{form}")))
        {
            return ReadOrBeta(inputs, "edge_prior", variables, BetaDensity.Uniform);
        }

        inputs.Default("edge_prior.hubs", Value.Numbers([HubEdgePrior.Usual.A, HubEdgePrior.Usual.B]));
        return new HubEdgePrior(variables.Count, HubEdgePrior.Usual);
    }

    /// <summary>The prior of this name in any of its forms, or else a learned density with these shapes.</summary>
    public static EdgePrior ReadOrBeta(Inputs inputs, string name, Variables variables, BetaDensity usual)
    {
        if (ReadOne(inputs, name, variables) is EdgePrior given)
        {
            return given;
        }

        inputs.Default($"{name}.beta", Value.Numbers([usual.A, usual.B]));
        return new BetaEdgePrior(variables.Count, usual);
    }

    /// <summary>Reads the input of this name, or its ".beta", ".blocks" or ".hubs" form. Null if none was given.</summary>
    private static EdgePrior? ReadOne(Inputs inputs, string name, Variables variables)
    {
        if (Forms.Select(form => name + form).Where(inputs.Has).ToArray() is [string first, .., string last])
        {
            inputs.Refuse(first, $"`{last}` is given too");
        }

        if (ReadShapes(inputs, name, $"{name}.hubs") is BetaDensity ofHubs)
        {
            return new HubEdgePrior(variables.Count, ofHubs);
        }

        if (ReadShapes(inputs, name, $"{name}.blocks") is BetaDensity ofBlocks)
        {
            return new BlockEdgePrior(
                variables.Count,
                ofBlocks,
                Partition.Read(inputs, $"{name}.groups", variables, "groups")
            );
        }

        if (ReadShapes(inputs, name, $"{name}.beta") is BetaDensity density)
        {
            return new BetaEdgePrior(variables.Count, density);
        }

        if (inputs.Find(name) is { Shape.Length: 2 } and not { Length: 1 })
        {
            return ReadByPair(inputs, name, variables);
        }

        return inputs.Number(name) switch
        {
            null => null,
            >= 0 and <= 1 and double given => EdgePrior.Constant(variables.Count, given),
            double other => throw GgmException.Invalid($"`{name}` must be a probability from 0 to 1, was {other}."),
        };
    }

    private static BetaDensity? ReadShapes(Inputs inputs, string argument, string name) =>
        inputs.Numbers(name, rank: 1)?.Items switch
        {
            null => null,
            [>= 1e-6 and <= 1e12 and double a, >= 1e-6 and <= 1e12 and double b] => new BetaDensity(a, b),
            double[] shapes => throw GgmException.Invalid(
                $"The Beta prior of `{argument}` needs two positive shapes from 1e-6 to 1e12, "
                    + $"was ({string.Join(", ", shapes)})."
            ),
        };

    private static EdgePrior ReadByPair(Inputs inputs, string name, Variables variables)
    {
        Matrix matrix = SquareInput.ReadPairs(inputs, name, variables)!;
        foreach ((int i, int j) in Pairs.All(variables.Count).Where(at => matrix[at.First, at.Second] is < 0 or > 1))
        {
            throw GgmException.Invalid(
                $"`{name}` must hold probabilities from 0 to 1, but {variables.Entry(i, j)} is {matrix[i, j]}."
            );
        }

        return EdgePrior.ByPair(matrix);
    }
}
