using GgmCore.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>A prior over graphs, shared by all chains. What a chain learns of it is in the chain's <see cref="IEdgeOdds"/>.</summary>
public abstract class EdgePrior(int size, int freePairs)
{
    public int Size => size;

    /// <summary>The pairs that the prior neither forces nor forbids.</summary>
    public int FreePairs => freePairs;

    /// <summary>Whether the pairs' learned probabilities are known only from the chains, and not from <see cref="Learn"/>.</summary>
    public virtual bool LearnsPairs => false;

    public static EdgePrior Constant(int size, double probability) => new FixedEdgePrior(size, (_, _) => probability);

    public static EdgePrior ByPair(Matrix probabilities) =>
        new FixedEdgePrior(probabilities.Rows, (i, j) => probabilities[i, j]);

    public static EdgePrior Known(Graph graph) => new FixedEdgePrior(graph.Size, (i, j) => graph.Has(i, j) ? 1 : 0);

    /// <summary>The marginal prior probability of an edge.</summary>
    public abstract double Probability(int i, int j);

    /// <summary>The posterior mean of each pair's prior probability, from the edges' posterior probabilities.</summary>
    public virtual Func<int, int, double> Learn(double[] edges) => Probability;

    /// <summary>The state for one chain.</summary>
    public abstract IEdgeOdds Start();

    public bool IsFree(int i, int j) => Probability(i, j) is > 0 and < 1;

    /// <summary>A new graph with only the forced edges.</summary>
    public Graph Forced() => Graph.Of(Size, (i, j) => Probability(i, j) == 1);
}
