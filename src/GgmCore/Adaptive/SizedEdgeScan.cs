using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using GgmCore.Numerics;
using MathNet.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Adaptive;

/// <summary>Offers each free edge of the visited node a change, in rising or falling order.</summary>
/// <param name="visit">The visited node.</param>
/// <param name="size">The count of nodes.</param>
/// <param name="membersForTightBound">With so many neighbours, finding t costs several times as much as a sum over the sizes.</param>
internal sealed class SizedEdgeScan(NodeVisit visit, int size, int membersForTightBound = 24)
{
    /// <summary>So many nodes are screened together: one word of bits.</summary>
    private const int Stretch = 64;

    /// <summary>
    /// A doubtful edge changes up to this many times as often as in a Gibbs step, so that the count of edges moves sooner.
    /// At 2, an edge at even odds would be back where it was after a sweep's two visits.
    /// </summary>
    private const double Eagerness = 1.5;

    private const int UniformRow = 0,
        LimitRow = 1,
        ResidualRow = 2;

    private readonly Matrix scratch = new(3, Stretch);

    /// <summary>The scan adds the corrections, and the sampler the indicators.</summary>
    public EdgeEstimates Estimates { get; } = new(Pairs.Count(size));

    public void Run(bool rising, ref LaneUniforms generator, RandomStream random)
    {
        ReadOnlySpan<ulong> free = visit.Free.Bits(visit.Node);
        for (int k = 0, stretches = (size + Stretch - 1) / Stretch; k < stretches; k++)
        {
            int start = Stretch * (rising ? k : stretches - 1 - k),
                count = Math.Min(Stretch, size - start);
            ulong ahead = free[start >> 6],
                present = visit.Members[start >> 6];
            if (ahead == 0)
            {
                continue;
            }

            DrawUniforms(ref generator, start, count);
            ulong undecided = ahead & (present | Screen(start, ahead & ~present));
            while (undecided != 0)
            {
                int place = rising ? BitOperations.TrailingZeroCount(undecided) : BitOperations.Log2(undecided);
                ahead &= rising ? ~1UL << place : (1UL << place) - 1;
                bool changed = Offer(start + place, place, random);
                undecided = ahead & (changed ? present | Screen(start, ahead & ~present) : undecided);
            }
        }
    }

    /// <summary>A double's bits, read as a number, lie just below its binary logarithm. So the limits err towards a full check.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DrawUniforms(ref LaneUniforms generator, int start, int count)
    {
        for (int at = 0; at < count; at += Lanes)
        {
            Vector512<double> uniforms = generator.Next(),
                // Below the exponent of 2^11, the bits make the number 2^11 + 1023 + that logarithm.
                shifted = (uniforms.AsUInt64() >> 11).AsDouble() | Vector512.Create(2048.0),
                logs = (shifted - Vector512.Create(2048.0 + 1023)) * Constants.Ln2;
            uniforms.StoreUnsafe(ref scratch[UniformRow, at]);
            (logs - Load(ref visit.PriorOdds[start + at], 0) - Vector512.Create(visit.SharedLogOdds)).StoreUnsafe(
                ref scratch[LimitRow, at]
            );
        }
    }

    /// <summary>
    /// No size has a Bayes factor above exp(r^2/(2 D_jj t)), and 1/t is at most K_ii. Of the open places in a stretch, sets a
    /// bit where even that might add the edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong Screen(int start, ulong open)
    {
        if (open == 0)
        {
            return 0;
        }

        int first = BitOperations.TrailingZeroCount(open) & -Lanes,
            end = Pad(BitOperations.Log2(open) + 1);
        visit.WriteResiduals(ref scratch[ResidualRow, first], start + first, end - first);
        ref double diagonal = ref Unsafe.Add(ref visit.Diagonal, start),
            r = ref scratch[ResidualRow, 0],
            limits = ref scratch[LimitRow, 0];
        Vector512<double> half = Vector512.Create(visit.HalfPrecision);
        ulong hopeless = 0;
        for (nuint at = (nuint)first; at < (nuint)end; at += Lanes)
        {
            Vector512<double> residuals = Load(ref r, at);
            hopeless |=
                Vector512
                    .LessThan(residuals * half * (residuals * Load(ref diagonal, at)), Load(ref limits, at))
                    .ExtractMostSignificantBits() << (int)at;
        }

        return ~hopeless;
    }

    /// <summary>Tells whether the edge changed. One that stays keeps its size.</summary>
    private bool Offer(int i, int place, RandomStream random)
    {
        bool had = visit.Has(i);
        double prior = visit.SharedLogOdds + visit.PriorOdds[i],
            uniform = scratch[UniformRow, place],
            bound = 1;
        bool isTight = !had && visit.MemberCount >= membersForTightBound;
        if (isTight)
        {
            // The evidence falls as t rises, and an edge's chance is at most its odds.
            (double, double) utmost = (1 / Unsafe.Add(ref visit.Diagonal, i), scratch[ResidualRow, place]);
            bound = Math.Min(1, visit.Weigh(i, utmost).Odds(prior));
            if (uniform >= bound)
            {
                return false;
            }
        }

        (double t, double r) = visit.Figures(i, had);
        if (!had && !isTight)
        {
            double most = r * r * visit.HalfPrecision;
            if (t > 0 && most < scratch[LimitRow, place] * t)
            {
                return false;
            }

            double exponent = prior + (most / t);
            bound = t > 0 && exponent < 0 ? Math.Exp(exponent) : 1;
            if (uniform >= bound)
            {
                return false;
            }
        }

        Evidence evidence = visit.Weigh(i, (t, r));
        double odds = evidence.Odds(prior),
            chance = (had ? 1 : odds) / double.MaxNative(double.MaxNative(1, odds), (1 + odds) / Eagerness);
        bool changes = double.IsNaN(odds) ? throw Cholesky.Breakdown() : uniform < chance;
        double surprise = (changes ? 1 : 0) - (chance / bound);
        Estimates.Corrections.Add((Pairs.Index(i, visit.Node), had ? surprise : -surprise));
        if (changes && had)
        {
            visit.Remove(i);
        }
        else if (changes)
        {
            visit.Add(i, (t, r), evidence, random);
        }

        return changes;
    }
}
