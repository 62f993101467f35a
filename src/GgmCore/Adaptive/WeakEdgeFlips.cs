using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Adaptive;

/// <summary>
/// A cheap visit to node j, in which edges of the smallest sizes come, go and change their size by Metropolis steps.
/// The rest of the column k and its Schur complement are held, so a change costs one row of S and no regression.
/// </summary>
internal sealed class WeakEdgeFlips(AdaptiveState state, Graph free, PairOdds priorOdds)
{
    /// <summary>Of each sign. They reach three or four standard errors.</summary>
    private const int WeakSizes = 3;

    private readonly Matrix chances = new(1, state.Size);
    private readonly ColumnEdit edit = new(state.Matrices, state.Size);
    private readonly int firstWeak = Math.Max(0, (state.Sizes.Shares.Length / 2) - WeakSizes);
    private readonly int weakCount = Math.Min(state.Sizes.Shares.Length, 2 * WeakSizes);
    private readonly int[] buffer = new int[state.Size];
    private double weakShare,
        logOdds,
        diagonal,
        offset;
    private int j;
    private bool changed;

    private ReadOnlySpan<double> WeakShares => state.Sizes.Shares.Slice(firstWeak, weakCount);

    public void Visit(int node, AdaptiveTarget target, ref LaneUniforms uniforms, RandomStream random)
    {
        (j, changed, diagonal) = (node, false, double.NaN);
        weakShare = SpanKernels.Sum(WeakShares);
        logOdds = state.Odds.SharedLogOdds + Math.Log(weakShare);
        priorOdds.Visit(node);
        WriteChances();
        for (int word = 0; word < free.Bits(j).Length; word++)
        {
            ulong offered = (Screen(word, ref uniforms) | state.Graph.Bits(j)[word]) & free.Bits(j)[word];
            for (; offered != 0; offered &= offered - 1)
            {
                Offer((word << 6) + BitOperations.TrailingZeroCount(offered), target, random);
            }
        }

        foreach (int i in state.Graph.Neighbours(j, buffer))
        {
            Resize(i, target, random);
            state.RedrawSize(i, j, random);
        }

        if (changed)
        {
            edit.Commit(diagonal, edit.Schur);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteChances()
    {
        for (int at = 0; at < state.Size; at += Lanes)
        {
            (Load(ref priorOdds[at], 0) + Vector512.Create(logOdds)).StoreUnsafe(ref chances[0, at]);
        }

        VectorExp.InPlace(ref chances[0, 0], state.Size, Neighbourhood.LargestExponent);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong Screen(int word, ref LaneUniforms uniforms)
    {
        ulong below = 0;
        for (int at = word << 6, end = Math.Min(at + 64, state.Size); at < end; at += Lanes)
        {
            below |= Vector512.LessThan(uniforms.Next(), chances.At(0, at)).ExtractMostSignificantBits() << at;
        }

        return below;
    }

    /// <summary>An absent edge is offered with the prior odds of a weak one, as far as they are below 1.</summary>
    private void Offer(int i, AdaptiveTarget scatter, RandomStream random)
    {
        double oddsOverChance = double.MaxNative(logOdds + priorOdds[i], 0);
        int size = state.Sizes[i, j];
        if (size == SizeMixture.None)
        {
            size = PickWeak(random);
            double value = state.Sizes.Mean(size) * (1 + (EdgeSizes.RelativeSd * random.Normal()));
            Try(i, size, -value * state.Roots[i] * state.Roots[j], oddsOverChance, scatter, random);
        }
        else if (IsWeak(size))
        {
            Try(i, SizeMixture.None, 0, -oddsOverChance, scatter, random);
        }
    }

    /// <summary>To the next size up or down, with the value in proportion.</summary>
    private void Resize(int i, AdaptiveTarget scatter, RandomStream random)
    {
        int size = state.Sizes[i, j],
            other = size + (2 * random.Next(2)) - 1;
        if (IsWeak(size) && IsWeak(other))
        {
            double entry = state.Precision[j, i] * state.Sizes.Mean(other) / state.Sizes.Mean(size);
            Try(i, other, entry, state.Sizes.LogShare(other) - state.Sizes.LogShare(size), scatter, random);
        }
    }

    private bool IsWeak(int size) => (uint)(size - firstWeak) < weakCount;

    /// <summary>A step d in K_ij has the log likelihood -d D_ij - D_jj (2 d (A k)_i + d^2 A_ii)/2.</summary>
    private void Try(int i, int size, double entry, double priorGain, AdaptiveTarget scatter, RandomStream random)
    {
        if (double.IsNaN(diagonal))
        {
            edit.Begin(j);
            diagonal = state.Precision[j, j];
            offset = Math.Log(diagonal / (state.Roots[j] * state.Roots[j]));
        }

        (double product, double variance) = edit.Of(i);
        double step = entry - state.Precision[j, i],
            growth = step * ((2 * product) + (step * variance)),
            rise = Logarithm.OfOnePlus(growth / diagonal),
            gain =
                priorGain
                - (step * scatter[j, i])
                - (scatter[j, j] * growth / 2)
                + AdaptivePrior.GainOfDiagonal(offset, rise);
        if (random.Accepts(gain))
        {
            edit.Step(i, step);
            (diagonal, offset, changed) = (diagonal + growth, offset + rise, true);
            state.SetEdge(i, j, size, entry);
        }
    }

    private int PickWeak(RandomStream random)
    {
        double left = weakShare * random.Uniform();
        int size = firstWeak;
        foreach (double share in WeakShares[..^1])
        {
            left -= share;
            size += left > 0 ? 1 : 0;
        }

        return size;
    }
}
