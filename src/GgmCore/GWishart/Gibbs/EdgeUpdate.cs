using System.Numerics;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// Redraws each edge at a node j with column j of K integrated out, and then the column. The odds of edge ij are
/// prior odds * R * sqrt(2 pi/(D_jj t)) exp(r^2/(2 D_jj t)), with t and r from <see cref="NeighbourRegression"/>.
/// </summary>
internal sealed class EdgeUpdate
{
    private const double LargestExponent = 300;

    private readonly Graph graph, free;
    private readonly PrecisionState posterior, priorChain;
    private readonly NeighbourRegression regression;
    private readonly ConstantRatio ratio;
    private readonly Matrix logPriorOdds, upperBounds;
    private readonly int[] common, buffer;
    private readonly double[] uniforms = new double[Lanes];
    private int j;
    private double shift, halfPrecision;

    public EdgeUpdate(GraphPrior prior, Graph graph, PrecisionState posterior, PrecisionState priorChain, Matrix workspace)
    {
        int size = prior.Size;
        (this.graph, this.posterior, this.priorChain) = (graph, posterior, priorChain);
        free = Graph.Of(size, prior.Edges.IsFree);
        (regression, ratio) = (new NeighbourRegression(size), new ConstantRatio(size, prior.Df, workspace));
        (upperBounds, Estimates, common, buffer) = (new Matrix(1, size), new Matrix(size), new int[size], new int[size]);

        // R under a diagonal inverse scale is sqrt(D0_ii D0_jj) times R under the identity.
        double[] logScales = [.. Enumerable.Range(0, size).Select(i => Math.Log(prior.InverseScale[i, i]) / 2)];
        logPriorOdds = Matrix.Of(size, size, (a, b) => free.Has(a, b) ? prior.Edges.LogOdds(a, b) + logScales[a] + logScales[b] : 0);
    }

    /// <summary>Row j has, for each free pair, an unbiased estimate of its probability from the visit to j.</summary>
    public Matrix Estimates { get; }

    public bool IsFree(int i, int k) => free.Has(i, k);

    public void Run(int node, double sharedLogOdds, WishartTarget target, RandomStream random)
    {
        j = node;
        halfPrecision = 0.5 / target.InverseScale[j, j];
        shift = sharedLogOdds + (0.5 * Math.Log(4 * Math.PI * halfPrecision));
        regression.Begin(posterior.Covariance, target.InverseScale, j);
        Array.Clear(common);
        upperBounds.Row(0).Fill(ratio.Bounds[0]);
        foreach (int neighbour in graph.Neighbours(j, buffer))
        {
            regression.Add(neighbour);
            CountCommon(neighbour, 1);
        }

        for (int start = 0; start < graph.Size; start += Lanes)
        {
            VisitBlock(start, random);
        }

        regression.DrawColumn(posterior, target, random);
    }

    /// <summary>Most absent edges stay absent even under R's upper bound, which one vector step shows for eight.</summary>
    private void VisitBlock(int start, RandomStream random)
    {
        uint open = (byte)(free.Bits(j)[start >> 6] >> start);
        if (open == 0)
        {
            return;
        }

        foreach (ref double uniform in uniforms.AsSpan())
        {
            uniform = random.Uniform();
        }

        uint present = (byte)(graph.Bits(j)[start >> 6] >> start);
        ref double estimates = ref Estimates[j, start];
        for (int from = 0; open != 0;)
        {
            Vector512<double> upper = UpperProbabilities(start);
            Vector512<double> unvisited = Vector512.GreaterThanOrEqual(Vector512<double>.Indices, Vector512.Create((double)from));
            Vector512.ConditionalSelect(unvisited, upper, Load(ref estimates, 0)).StoreUnsafe(ref estimates);
            uint absent = (uint)Vector512.GreaterThanOrEqual(Vector512.Create(uniforms), upper).ExtractMostSignificantBits();
            uint undecided = open & (present | ~absent);
            for (open = undecided == 0 ? 0 : open; undecided != 0; undecided &= undecided - 1)
            {
                int lane = BitOperations.TrailingZeroCount(undecided);
                from = lane + 1;
                open &= uint.MaxValue << from;
                if (Visit(start + lane, uniforms[lane]))
                {
                    break;
                }

                open = (undecided & (undecided - 1)) == 0 ? 0 : open;
            }
        }
    }

    private Vector512<double> UpperProbabilities(int start)
    {
        Vector512<double> inverse = Vector512<double>.One / Load(ref regression.Variances, (nuint)start);
        Vector512<double> r = Load(ref regression.Residuals, (nuint)start), limit = Vector512.Create(LargestExponent);
        Vector512<double> exponent = Fma(r * r, inverse * halfPrecision, Load(ref logPriorOdds[j, start], 0) + Vector512.Create(shift));
        Vector512<double> odds = Vector512.Exp(Vector512.ClampNative(exponent, -limit, limit))
            * Vector512.Sqrt(inverse) * Load(ref upperBounds[0, start], 0);
        return odds / (Vector512<double>.One + odds);
    }

    /// <summary>Redraws one edge, and tells whether it changed. R itself is needed only when its bounds disagree.</summary>
    private bool Visit(int i, double uniform)
    {
        bool had = graph.Has(j, i);
        (double t, double r) = regression.Without(i, had);
        if (!(t > 0))
        {
            throw Cholesky.Breakdown();
        }

        double exponent = logPriorOdds[j, i] + shift + (r * r * halfPrecision / t);
        double against = Math.Sqrt(t) * Math.Exp(-Math.Clamp(exponent, -LargestExponent, LargestExponent));
        double most = upperBounds[0, i], least = ratio.Bounds[Math.Min(graph.Degree(i), graph.Degree(j)) - (had ? 1 : 0)];
        double upper = most / (most + against), lower = least / (least + against), estimate = upper;
        bool has = uniform < upper;
        if (has && uniform >= lower)
        {
            double exact = ratio.Evaluate(priorChain.Covariance, graph, i, j), probability = exact / (exact + against);
            has = uniform < probability;

            // This branch has probability upper - lower, so the estimate's mean is the edge's probability.
            estimate += (probability - upper) / (upper - lower);
        }

        Estimates[j, i] = estimate;
        if (has != had)
        {
            Set(i, has);
        }

        return has != had;
    }

    private void Set(int i, bool present)
    {
        graph.Set(i, j, present);
        CountCommon(i, present ? 1 : -1);
        if (present)
        {
            regression.Add(i);
            return;
        }

        regression.Remove(i);
        posterior.Precision.SetSymmetric(i, j, 0);
        priorChain.Precision.SetSymmetric(i, j, 0);
    }

    /// <summary>A neighbour of j is a common neighbour of j and of each of its own.</summary>
    private void CountCommon(int neighbour, int change)
    {
        ReadOnlySpan<ulong> bits = graph.Bits(neighbour);
        Span<double> bounds = upperBounds.Row(0);
        for (int word = 0; word < bits.Length; word++)
        {
            for (ulong rest = bits[word] & ~(j >> 6 == word ? 1UL << j : 0); rest != 0; rest &= rest - 1)
            {
                int i = (word << 6) + BitOperations.TrailingZeroCount(rest);
                bounds[i] = ratio.Bounds[common[i] += change];
            }
        }
    }
}
