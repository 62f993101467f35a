using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Gibbs;

/// <summary>Redraws each free edge of the visited node in turn.</summary>
internal sealed class EdgeScan(Neighbourhood around)
{
    /// <summary>Row j has, for each free pair, an unbiased estimate of its probability from the visit to j.</summary>
    public Matrix Estimates { get; } = new(around.Graph.Size);

    /// <summary>Most absent edges stay absent even under R's upper bound, which one vector step shows for eight.</summary>
    public void Run(ref LaneUniforms generator)
    {
        int j = around.Node;
        ReadOnlySpan<ulong> free = around.Free.Bits(j),
            neighbours = around.Graph.Bits(j);
        for (int start = 0; start < around.Graph.Size; start += Lanes)
        {
            Vector512<double> uniforms = generator.Next(),
                upper = UpperProbabilities(start);
            ref double estimates = ref Estimates[j, start];
            upper.StoreUnsafe(ref estimates);
            uint open = (byte)(free[start >> 6] >> start),
                present = (byte)(neighbours[start >> 6] >> start);
            uint undecided = open & (present | Below(uniforms, upper));
            while (undecided != 0)
            {
                int lane = BitOperations.TrailingZeroCount(undecided);
                undecided &= undecided - 1;
                if (Redraw(start + lane, uniforms.GetElement(lane)) && lane < Lanes - 1)
                {
                    upper = UpperProbabilities(start);
                    Vector512<double> later = Vector512.GreaterThan(
                        Vector512<double>.Indices,
                        Vector512.Create((double)lane)
                    );
                    Vector512.ConditionalSelect(later, upper, Load(ref estimates, 0)).StoreUnsafe(ref estimates);
                    undecided = open & (present | Below(uniforms, upper)) & (~1u << lane);
                }
            }
        }
    }

    /// <summary>A bit for each lane. It is set for NaN too, so that the scalar step reports the breakdown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Below(Vector512<double> uniforms, Vector512<double> limits) =>
        ~(uint)Vector512.GreaterThanOrEqual(uniforms, limits).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> UpperProbabilities(int start)
    {
        Vector512<double> t = Load(ref around.Regression.Variances, (nuint)start),
            r = Load(ref around.Regression.Residuals, (nuint)start);
        Vector512<double> prior = Load(ref around.LogPriorOdds[around.Node, start], 0) + Vector512.Create(around.Shift);
        Vector512<double> exponent = Fma(r * around.HalfPrecision, r / t, prior);
        Vector512<double> inFavour =
            VectorExp.Within(exponent, Neighbourhood.LargestExponent) * around.Common.LookUp(around.Bounds, start);
        return inFavour / (inFavour + Vector512.Sqrt(t));
    }

    /// <summary>Tells whether the edge changed. R itself is needed only when its bounds disagree.</summary>
    private bool Redraw(int i, double uniform)
    {
        int j = around.Node;
        bool had = around.Graph.Has(j, i);
        (double t, double r) = around.Regression.Without(i, had);
        double exponent = Math.Clamp(
            around.Exponent(i, t, r),
            -Neighbourhood.LargestExponent,
            Neighbourhood.LargestExponent
        );
        double against = Math.Sqrt(t) * Math.Exp(-exponent),
            most = around.Bounds[around.Common[i]];
        double least = around.LowerBound(
            around.Graph.Degree(i) - (had ? 1 : 0),
            around.Graph.Degree(j) - (had ? 1 : 0)
        );
        double upper = most / (most + against),
            lower = least / (least + against),
            estimate = upper;
        bool has = uniform < upper;
        if (has && uniform >= lower)
        {
            double ratio = around.Ratio(i),
                probability = ratio / (ratio + against);
            has = uniform < probability;

            // This branch has probability upper - lower, so the estimate's mean is the edge's probability.
            estimate += (probability - upper) / (upper - lower);
        }

        Estimates[j, i] = estimate;
        if (has != had)
        {
            around.Set(i, has);
        }

        return has != had;
    }
}
