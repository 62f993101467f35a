using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>Independent edges: each with a probability of its own, or all with one density that has a Beta prior.</summary>
public sealed class EdgePrior
{
    private readonly Func<int, int, double> probability;

    private EdgePrior(int size, Func<int, int, double> probability, (double, double)? beta = null)
    {
        (Size, Beta, this.probability) = (size, beta, probability);
        FreePairs = Pairs.All(size).Count(pair => IsFree(pair.First, pair.Second));
    }

    public int Size { get; }

    /// <summary>The prior of the density, if it is learned. Every pair is then free.</summary>
    public (double A, double B)? Beta { get; }

    public int FreePairs { get; }

    public static EdgePrior Constant(int size, double probability) => new(size, (_, _) => probability);

    public static EdgePrior Learned(int size, double a, double b) => new(size, (_, _) => a / (a + b), (a, b));

    public static EdgePrior ByPair(Matrix probabilities) => new(probabilities.Rows, (i, j) => probabilities[i, j]);

    public static EdgePrior Known(Graph graph) => new(graph.Size, (i, j) => graph.Has(i, j) ? 1 : 0);

    /// <summary>Reads the input of this name, or its ".beta" form. Null if neither was given.</summary>
    public static EdgePrior? Read(Inputs inputs, string name, Variables variables)
    {
        if (inputs.Numbers($"{name}.beta", rank: 1)?.Items is double[] shapes)
        {
            inputs.Refuse(name, $"`{name}.beta` is given too");
            return shapes is [>= 1e-6 and <= 1e12, >= 1e-6 and <= 1e12]
                ? Learned(variables.Count, shapes[0], shapes[1])
                : throw GgmException.Invalid(
                    $"The Beta prior of `{name}` needs two positive shapes from 1e-6 to 1e12, "
                        + $"was ({string.Join(", ", shapes)})."
                );
        }

        if (inputs.Find(name) is { Shape.Length: 2 } and not { Length: 1 })
        {
            Matrix matrix = SquareInput.ReadPairs(inputs, name, variables)!;
            foreach (
                (int i, int j) in Pairs.All(variables.Count).Where(at => matrix[at.First, at.Second] is < 0 or > 1)
            )
            {
                throw GgmException.Invalid(
                    $"`{name}` must hold probabilities from 0 to 1, but {variables.Entry(i, j)} is {matrix[i, j]}."
                );
            }

            return ByPair(matrix);
        }

        return inputs.Number(name) switch
        {
            null => null,
            >= 0 and <= 1 and double given => Constant(variables.Count, given),
            double other => throw GgmException.Invalid($"`{name}` must be a probability from 0 to 1, was {other}."),
        };
    }

    /// <summary>The marginal prior probability of an edge.</summary>
    public double Probability(int i, int j) => probability(i, j);

    public bool IsFree(int i, int j) => probability(i, j) is > 0 and < 1;

    /// <summary>A new graph with only the forced edges.</summary>
    public Graph Forced() => Graph.Of(Size, (i, j) => probability(i, j) == 1);

    /// <summary>An edge's log odds, to which <see cref="DrawDensityLogOdds"/> adds. Infinite for a fixed pair.</summary>
    public double LogOdds(int i, int j) => Beta is null ? Math.Log(probability(i, j) / (1 - probability(i, j))) : 0;

    /// <summary>Redraws a learned density given the graph, and returns its log odds. Otherwise 0.</summary>
    public double DrawDensityLogOdds(Graph graph, RandomStream random) =>
        Beta is (double a, double b)
            ? LogGamma(a + graph.EdgeCount, random) - LogGamma(b + (FreePairs - graph.EdgeCount), random)
            : 0;

    // A Gamma draw with a small shape can underflow; its logarithm cannot.
    private static double LogGamma(double shape, RandomStream random) =>
        Math.Log(random.Gamma(shape + 1, 1)) - (random.Exponential() / shape);
}
