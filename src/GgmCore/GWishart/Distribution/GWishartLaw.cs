using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>W_G(df, inverse scale) on one graph.</summary>
public sealed record GWishartLaw(Graph Graph, double Df, Matrix InverseScale)
{
    public int Size => Graph.Size;

    /// <summary>Reads graph, df and inv_scale.</summary>
    public static GWishartLaw Read(Inputs inputs, Variables variables) =>
        new(
            GraphInput.Read(inputs, "graph", variables) ?? throw Inputs.Missing("graph"),
            GraphPrior.ReadDf(inputs, "df"),
            SquareInput.ReadPositiveDefinite(inputs, "inv_scale", variables) ?? Matrix.Identity(variables.Count)
        );

    public static GgmException Overflow() =>
        new(FailureKind.Numerical, "The result overflows double precision. Change the units of `inv_scale`.");

    public GraphPrior AsPrior() => new(Df, InverseScale, EdgePrior.Known(Graph));

    /// <summary>The log density, without its constant. The matrix is zero off the graph, and is overwritten.</summary>
    public double LogKernel(Matrix precision)
    {
        double trace = Enumerable.Range(0, Size).Sum(i => Kernels.Dot(precision.Row(i), InverseScale.Row(i)));
        return Cholesky.TryFactor(precision, Size) && double.IsFinite(trace)
            ? (((Df - 2) * Cholesky.LogDeterminant(precision, Size)) - trace) / 2
            : double.NegativeInfinity;
    }
}
