using System.Numerics;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using GgmCore.Numerics;
using MathNet.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// R = I(G without ij)/I(G with ij) for W_G(df, I). It is the mean, over the prior, of a function H of the canonical
/// correlations between the neighbours of i and those of j. docs/methods-sampler.md has the formulas.
/// </summary>
internal sealed class ConstantRatio(int size, double df, Workspace workspace)
{
    private static readonly Vector512<double> SquaredTangents = Vector512.Create([
        .. Enumerable.Range(0, Lanes).Select(k => Math.Pow(Math.Tan((k + 0.5) * Math.PI / (2 * Lanes)), 2)),
    ]);

    private readonly int[] nodes = new int[size];
    private readonly Workspace secondWorkspace = new(size);
    private readonly Matrix gramRow = new(1, size);
    private double df = df;

    /// <summary>h(d). R lies between h(the smaller number of other neighbours) and h(common neighbours).</summary>
    public double[] Bounds { get; } = [.. Enumerable.Range(0, size + 1).Select(d => Bound(df + d))];

    public void SetDf(double changed)
    {
        for (int d = 0; changed != df && d < Bounds.Length; d++)
        {
            Bounds[d] = Bound(changed + d);
        }

        df = changed;
    }

    /// <summary>H at the prior chain's state. Each of i and j must have a neighbour that the other lacks.</summary>
    public double Evaluate(DelayedCovariance covariance, Graph graph, int i, int j)
    {
        (nodes[0], nodes[1]) = (i, j);
        int given = Append(2, graph.Bits(i), graph.Bits(j), 0, -1);
        int split = Append(given, graph.Bits(j), graph.Bits(i), ulong.MaxValue, i);
        int total = Append(split, graph.Bits(i), graph.Bits(j), ulong.MaxValue, j);
        (double m1, double m2) = Moments(covariance, given, split, total);
        int common = given - 2;
        return m1 < 1e-6 || m2 <= 0
            ? Bounds[common]
            : Math.Clamp(
                Integrate(df + 1 + common, m1, m2),
                Bounds[common + Math.Min(split - given, total - split)],
                Bounds[common]
            );
    }

    // The difference of log-gammas loses its digits at large arguments, where the series is exact to rounding.
    private static double Bound(double x) =>
        x > 1e4
            ? (1 + (0.25 / x) + (0.03125 / (x * x))) / Math.Sqrt(2 * Math.PI * x)
            : Math.Exp(SpecialFunctions.GammaLn(x / 2) - SpecialFunctions.GammaLn((x + 1) / 2))
                / (2 * Math.Sqrt(Math.PI));

    /// <summary>
    /// (1/pi) integral of (1 + u^2)^(-power/2) (1 + u^2 m2/m1)^(-m1^2/(2 m2)), at eight midpoints in x, where
    /// u = 2 tan(x)/sqrt(power + m1).
    /// </summary>
    private static double Integrate(double power, double m1, double m2)
    {
        Vector512<double> one = Vector512<double>.One,
            squares = SquaredTangents * (4 / (power + m1));
        Vector512<double> exponent =
            (Vector512.Log(one + squares) * (-power / 2))
            - (Vector512.Log(one + (squares * (m2 / m1))) * (m1 * m1 / (2 * m2)));
        return Vector512.Sum(Vector512.Exp(exponent) * (one + SquaredTangents)) / (Lanes * Math.Sqrt(power + m1));
    }

    /// <summary>Lists the nodes of one set that are in the other, or with a flip of all ones, those that are not.</summary>
    private int Append(int count, ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other, ulong flip, int except)
    {
        for (int word = 0; word < set.Length; word++)
        {
            ulong excluded = except >> 6 == word ? 1UL << except : 0;
            for (ulong rest = set[word] & (other[word] ^ flip) & ~excluded; rest != 0; rest &= rest - 1)
            {
                nodes[count++] = (word << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }

        return count;
    }

    /// <summary>
    /// The sums of the second and fourth powers of the canonical correlations between nodes[given..split] and
    /// nodes[split..total], conditional on nodes[..given].
    /// </summary>
    private (double, double) Moments(DelayedCovariance covariance, int given, int split, int total)
    {
        ReadOnlySpan<int> all = nodes.AsSpan(0, total);
        Matrix first = workspace.Block(total),
            second = secondWorkspace.Block(total);

        covariance.Gather(all, first);

        int ofI = total - split,
            ofJ = split - given,
            crossAt = Pad(ofI);
        bool factored = Cholesky.TryEliminate(first, split, total);
        for (int a = 0; a < ofI; a++)
        {
            Strided weights = first.From(0, split + a),
                rows = first.From(0, split);
            RowCombination.Subtract(ref second[a, 0], ref first[split + a, split], 1, weights, rows, given, crossAt);
            Span<double> cross = second.Row(a).Slice(crossAt, Pad(ofJ));
            cross[^Lanes..].Clear();
            for (int b = 0; b < ofJ; b++)
            {
                cross[b] = weights[given + b];
            }
        }

        if (!(factored && Cholesky.TryEliminate(second, ofI, crossAt + ofJ)))
        {
            throw Cholesky.Breakdown();
        }

        double m1 = 0,
            m2 = 0;
        Span<double> gram = gramRow.Row(0);
        for (int b = 0; b < ofJ; b++)
        {
            RowCombination.Sum(ref gram[0], second.From(0, crossAt + b), second.From(0, crossAt), ofI, Pad(ofJ));
            m1 += gram[b];
            m2 += Dot(gram[..ofJ], gram);
        }

        return (m1, m2);
    }
}
