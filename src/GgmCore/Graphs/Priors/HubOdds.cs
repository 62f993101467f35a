using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Exchange;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Graphs.Priors;

/// <summary>One chain's logit(d), theta and sigma of a <see cref="HubEdgePrior"/>, each redrawn by slice steps.</summary>
internal sealed class HubOdds(int size, BetaDensity density) : IEdgeOdds, ILine
{
    /// <summary>The theta are cut here, far in their tail, so that no product of odds overflows.</summary>
    private const double LargestPropensity = 15;

    /// <summary>Above these log odds a product would overflow, and 1 + odds is the odds. A chain passes there from a far start.</summary>
    private const double CertainLogOdds = 45;

    private readonly double[] propensities = new double[size];

    /// <summary>exp(sign theta), padded with zeros.</summary>
    private readonly double[] factors = new double[Pad(size)];
    private double shared = density.LogOdds,
        spread = HubEdgePrior.MeanSpread;
    private Graph graph = null!;
    private Move move;
    private int node;
    private double atStart;
    private bool isNew = true;

    private enum Move
    {
        Density,
        Propensity,

        /// <summary>log sigma, with the theta held.</summary>
        Spread,

        /// <summary>log sigma, with theta/sigma held.</summary>
        Stretch,

        /// <summary>All theta against logit(d), which leaves every pair's odds as they are.</summary>
        Shift,
    }

    public bool RedrawsPairs => false;

    public double SharedLogOdds => shared;

    public ReadOnlySpan<double> NodeLogOdds => propensities;

    /// <summary>A dense graph is read as its complement, with the sign -1, so that no odds overflow.</summary>
    private int Sign => 2 * graph.EdgeCount <= Pairs.Count(size) ? 1 : -1;

    /// <summary>The count of edges, or in a dense graph of the other pairs.</summary>
    private int Rare => Sign > 0 ? graph.EdgeCount : Pairs.Count(size) - graph.EdgeCount;

    public double PairLogOdds(int i, int j) => 0;

    /// <summary>Nothing can be integrated out, so these are the odds as they stand.</summary>
    public double LogOddsGivenOthers(Graph graph, int i, int j) => shared + propensities[i] + propensities[j];

    public void RedrawStructure(Graph graph, RandomStream random)
    {
        // From a far start, a slice spans log odds in the millions, and a large graph would stay empty for a dozen sweeps.
        (shared, isNew) = (isNew ? density.Given(graph.EdgeCount, Pairs.Count(size)).LogOdds : shared, false);
        RedrawShared(graph, stepsOut: true, random);
        for (node = 0; node < size; node++)
        {
            Crew.ThrowIfCancelled();
            factors[node] = 0;
            propensities[node] += Step(Move.Propensity, 5 / Math.Sqrt((1 / (spread * spread)) + RareAt(node)), random);
            factors[node] = Math.Exp(Sign * propensities[node]);
        }

        spread *= Math.Exp(Step(Move.Spread, 4 / Math.Sqrt(size), random));
        double stretch = Math.Exp(Step(Move.Stretch, 2, random));
        spread *= stretch;
        Scale(propensities, stretch);
        double shift = Step(Move.Shift, 4 * spread / Math.Sqrt(size), random);
        shared -= 2 * shift;
        SpanKernels.Map(propensities, 0, 1, shift);
    }

    public void RedrawDensities(Graph graph, RandomStream random) => RedrawShared(graph, stepsOut: false, random);

    public void AddDensities(Graph graph, Span<double> sums)
    {
        WriteFactors(-1);
        double against = Math.Exp(-shared);
        for (int j = 1; j < size; j++)
        {
            Span<double> row = sums.Slice(Pairs.Count(j), j);
            double ofNode = against * factors[j];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] += 1 / (1 + (ofNode * factors[i]));
            }
        }
    }

    public void Transfer(Archive archive)
    {
        isNew &= !archive.IsRestoring;
        archive.Field("hub_log_odds", ref shared);
        archive.Field("hub_propensities", propensities);
        archive.Field("hub_spread", ref spread);
    }

    double ILine.LogRatio(double distance)
    {
        double farthest = move switch
        {
            Move.Propensity => Math.Abs(propensities[node] + distance),
            Move.Stretch => Math.Max(propensities.Max(), -propensities.Min()) * Math.Exp(distance),
            Move.Shift => Math.Max(propensities.Max() + distance, -propensities.Min() - distance),
            _ => 0,
        };
        return farthest > LargestPropensity ? double.NegativeInfinity : LogDensity(distance) - atStart;
    }

    /// <summary>Stepping out costs twice as much. It serves where the graph has changed much, or the shapes are nearly flat.</summary>
    private void RedrawShared(Graph current, bool stepsOut, RandomStream random)
    {
        graph = current;
        WriteFactors(Sign);
        shared += Step(Move.Density, 6 / Math.Sqrt(1 + Rare), random, stepsOut);
    }

    private double Step(Move along, double width, RandomStream random, bool stepsOut = false)
    {
        move = along;
        atStart = LogDensity(0);
        return double.IsFinite(atStart) ? LineSlice.Step(this, width, stepsOut, random) : throw Cholesky.Breakdown();
    }

    private double LogDensity(double distance)
    {
        switch (move)
        {
            case Move.Density:
                return density.LogDensityOfLogOdds(shared + distance)
                    + (Sign * distance * Rare)
                    - LogTotalOfPairs(shared + distance);
            case Move.Propensity:
                double own = propensities[node] + distance;
                return (Sign * distance * RareAt(node))
                    - LogTotalOfNode(shared + own)
                    - (own * own / (2 * spread * spread));
            case Move.Spread:
                double sigma = spread * Math.Exp(distance);
                return ((1 - size) * distance)
                    - (Dot(propensities, propensities) / (2 * sigma * sigma))
                    - (sigma / HubEdgePrior.MeanSpread);
            case Move.Stretch:
                return LogLikelihoodTimes(Math.Exp(distance))
                    + distance
                    - (spread * Math.Exp(distance) / HubEdgePrior.MeanSpread);
            default:
                return density.LogDensityOfLogOdds(shared - (2 * distance))
                    - (distance * (SpanKernels.Sum(propensities) + (size * distance / 2)) / (spread * spread));
        }
    }

    private int RareAt(int i) => Sign > 0 ? graph.Degree(i) : size - 1 - graph.Degree(i);

    private void WriteFactors(double multiple)
    {
        for (int i = 0; i < size; i++)
        {
            factors[i] = multiple * propensities[i];
        }

        VectorExp.InPlace(ref factors[0], size, limit: 200);
        factors.AsSpan(size).Clear();
    }

    private double LogLikelihoodTimes(double stretch)
    {
        WriteFactors(Sign * stretch);
        double sum = 0;
        for (int i = 0; i < size; i++)
        {
            sum += propensities[i] * RareAt(i);
        }

        return (Sign * stretch * sum) - LogTotalOfPairs(shared);
    }

    /// <summary>By the first terms, and by 1 + odds times each factor up to the end. Eight of those cannot overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(ref LogProduct product, Vector512<double> terms, Vector512<double> odds, int end)
    {
        ref double each = ref factors[0];
        for (nuint at = 0; at < (nuint)end; at += Lanes)
        {
            terms = Fma(terms, odds * Load(ref each, at), terms);
            if (at % (8 * Lanes) == 7 * Lanes)
            {
                product.Multiply(terms);
                terms = Vector512<double>.One;
            }
        }

        product.Multiply(terms);
    }

    /// <summary>The sum of log(1 + odds) over a node's pairs. Its own factor must be zero.</summary>
    private double LogTotalOfNode(double logOdds)
    {
        if (Sign * logOdds > CertainLogOdds)
        {
            return ((size - 1) * Sign * logOdds) + SumOfLogFactors();
        }

        var product = new LogProduct();
        Multiply(ref product, Vector512<double>.One, Vector512.Create(Math.Exp(Sign * logOdds)), size);
        return product.Value;
    }

    private double SumOfLogFactors()
    {
        double sum = 0;
        foreach (double factor in factors)
        {
            sum += factor > 0 ? Math.Log(factor) : 0;
        }

        return sum;
    }

    private double LogTotalOfPairs(double logOdds)
    {
        if (Sign * logOdds > CertainLogOdds)
        {
            return (Pairs.Count(size) * Sign * logOdds) + ((size - 1) * SumOfLogFactors());
        }

        Crew.ThrowIfCancelled();
        var product = new LogProduct();
        double common = Math.Exp(Sign * logOdds);
        for (int j = 1; j < size; j++)
        {
            Vector512<double> odds = Vector512.Create(common * factors[j]);
            int whole = (j - 1) & -Lanes;
            Vector512<double> earlier = Vector512.LessThan(
                Vector512<double>.Indices,
                Vector512.Create((double)(j - whole))
            );
            Multiply(ref product, Fma(odds & earlier, factors.At(whole), Vector512<double>.One), odds, whole);
        }

        return product.Value;
    }
}
