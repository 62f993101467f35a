using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.GWishart;

/// <summary>A prior over graphs, and W_G(df, inverse scale) for the precision matrix given the graph.</summary>
public sealed record GraphPrior(double Df, Matrix InverseScale, EdgePrior Edges)
{
    /// <summary>Only a chain that learns it may set it, or change the inverse scale, and only in its own copy.</summary>
    public double Df { get; set; } = Df;

    public int Size => InverseScale.Rows;

    public bool HasDiagonalScale => Pairs.All(Size).All(pair => InverseScale[pair.First, pair.Second] == 0);

    /// <summary>Under this prior, tr(K D) is Gamma with this shape and the rate 1/2.</summary>
    public double ShapeOfScale(Graph graph) => (graph.Size * Df / 2) + graph.EdgeCount;

    /// <summary>tr(K D).</summary>
    public double TraceWith(Matrix precision)
    {
        double trace = 0;
        for (int i = 0; i < Size; i++)
        {
            trace += Kernels.Dot(precision.Row(i), InverseScale.Row(i));
        }

        return trace;
    }

    public static double ReadDf(Inputs inputs, string name, double usual = 3) =>
        inputs.Number(name, above: 2, below: 1e12) ?? inputs.Default(name, usual);

    /// <summary>Reads df, inv_scale, graph and edge_prior, each with a suffix such as "_row".</summary>
    public static GraphPrior Read(Inputs inputs, Variables variables, string suffix = "") =>
        new(
            ReadDf(inputs, $"df{suffix}"),
            ReadInverseScale(inputs, $"inv_scale{suffix}", variables),
            EdgePriorInput.Read(inputs, variables, suffix)
        );

    /// <summary>The identity, given or not, is stored as one number under the name's ".identity" form: its multiple.</summary>
    private static Matrix ReadInverseScale(Inputs inputs, string name, Variables variables)
    {
        string shortForm = $"{name}.identity";
        int size = variables.Count;
        if (inputs.Number(shortForm, above: 1e-100, below: 1e100) is double multiple)
        {
            inputs.Refuse(name, $"`{shortForm}` is given too");
            return Matrix.Of(size, size, (i, j) => i == j ? multiple : 0);
        }

        Matrix scale = SquareInput.ReadPositiveDefinite(inputs, name, variables) ?? Matrix.Identity(size);
        if (Pairs.WithDiagonal(size).All(at => scale[at.First, at.Second] == (at.First == at.Second ? 1 : 0)))
        {
            inputs.Omit(name);
            inputs.Default(shortForm, 1.0);
        }

        return scale;
    }
}
