using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Counts;

internal interface ICountProposal
{
    /// <summary>Moves the latent values that the priors are for, and leaves the changes there.</summary>
    void Move(NormalPriors priors, bool reflect, ref LaneUniforms uniforms);
}

/// <summary>
/// Metropolis-Hastings for one variable's latent values, a vector of slots at a time. The proposal is a logistic law
/// around the conditional mode. It ignores the present value and has heavier tails than the target, so neither a zero
/// nor a huge count can trap it.
/// </summary>
internal sealed class CountProposal<TCells>(LatentCounts counts, TCells cells) : ICountProposal
    where TCells : struct, ICountCells
{
    /// <summary>The logistic scale that best fits a standard normal.</summary>
    private const double Spread = 0.58;

    /// <summary>A step moves by at most 1, so these span any rate that data can give. A poor mode costs only acceptance.</summary>
    private const int MostNewtonSteps = 60;

    /// <summary>A Newton step s leaves an error of about s^2/2. This bounds that to a quarter of a standard deviation.</summary>
    private const double NewtonTolerance = 0.25;

    private readonly double[] modes = new double[counts.Slots],
        curvatures = new double[counts.Slots];

    public void Move(NormalPriors priors, bool reflect, ref LaneUniforms uniforms)
    {
        FindModes(priors);
        Propose(priors, reflect, ref uniforms);
    }

    // The prior of h is normal with precision q and mean m = h - pull/q. Newton's method finds the mode of
    // y h - B(h) - q (h - m)^2/2, usually in one step from the weighted mean of m and the count's own guess.
    private void FindModes(NormalPriors priors)
    {
        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            Doubles q = priors.Precisions.At(slot);
            Doubles qm = (q * counts.Latent.At(slot)) - priors.Pulls.At(slot);
            Doubles weight = counts.GuessPrecisions.At(slot);
            Doubles mode = Fma(weight, counts.Guesses.At(slot), qm) / (q + weight),
                curvature,
                error;
            Doubles constant = counts.Counts.At(slot) + qm;
            int steps = 0;
            do
            {
                (Doubles mean, Doubles variance) = cells.Moments(slot, Vector512.Exp(mode));
                curvature = variance + q;
                Doubles step = (constant - Fma(q, mode, mean)) / curvature;
                mode += Vector512.ClampNative(step, -Doubles.One, Doubles.One);
                error = step * step * step * step * curvature;
            } while (Vector512.GreaterThanAny(error, Vector512.Create(NewtonTolerance)) && ++steps < MostNewtonSteps);
            mode.StoreUnsafe(ref modes[slot]);
            curvature.StoreUnsafe(ref curvatures[slot]);
        }
    }

    // A reflection is its own inverse, so its ratio has no terms for the proposal. The steps are methods of their own
    // because on arm64 a larger one stops inlining its vector operations.
    private void Propose(NormalPriors priors, bool reflect, ref LaneUniforms uniforms)
    {
        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            Doubles mode = modes.At(slot);
            var move = new Candidate { Value = mode + mode - counts.Latent.At(slot), Threshold = uniforms.Next() };
            if (!reflect)
            {
                DrawAfresh(slot, uniforms.Next(), ref move);
            }

            Weigh(priors, slot, ref move);
            Decide(priors, slot, in move);
        }
    }

    // A fresh proposal log(u/(1 - u)) has the density u (1 - u). At the present value, z scales from the mode, the
    // density is t/(1 + t)^2 with t = exp(-|z|).
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DrawAfresh(int slot, in Doubles u, ref Candidate move)
    {
        Doubles mode = modes.At(slot),
            scale = Vector512.Create(Spread) / Vector512.Sqrt(curvatures.At(slot));
        move.Value = Fma(scale, Vector512.Log(u / (Doubles.One - u)), mode);
        move.LogRatio = -Vector512.Abs(counts.Latent.At(slot) - mode) / scale;
        Doubles tail = Doubles.One + Vector512.Exp(move.LogRatio);
        move.Threshold *= u * (Doubles.One - u) * tail * tail;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Weigh(NormalPriors priors, int slot, ref Candidate move)
    {
        move.Exp = Vector512.Exp(move.Value);
        Doubles change = move.Value - counts.Latent.At(slot),
            slope = counts.Counts.At(slot) - priors.Pulls.At(slot);
        move.LogRatio +=
            (change * (slope - (priors.Precisions.At(slot) * change * 0.5)))
            - cells.CumulantChange(slot, counts.Exp.At(slot), move.Exp);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Decide(NormalPriors priors, int slot, in Candidate move)
    {
        Doubles present = counts.Latent.At(slot),
            accepted = Vector512.LessThan(move.Threshold, Vector512.Exp(move.LogRatio)) & priors.Mask.At(slot);
        ((move.Value - present) & accepted).StoreUnsafe(ref priors.Changes[slot]);
        Vector512.ConditionalSelect(accepted, move.Value, present).StoreUnsafe(ref counts.Latent[slot]);
        Vector512.ConditionalSelect(accepted, move.Exp, counts.Exp.At(slot)).StoreUnsafe(ref counts.Exp[slot]);
    }

    /// <summary>It is accepted where the threshold is below the exponential of the log ratio.</summary>
    private struct Candidate
    {
        public Doubles Value,
            Exp,
            LogRatio,
            Threshold;
    }
}
