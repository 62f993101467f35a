using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Counts;

/// <summary>Whether a <see cref="JointShift"/> frees its last parameter from zero, or fixes it there.</summary>
internal enum Jump
{
    None,
    Add,
    Remove,
}

/// <summary>The prior of the parameters that a <see cref="JointShift"/> moves.</summary>
internal interface IShiftPrior
{
    /// <summary>
    /// The log density after a step from the present values. Adds its gradient, and a positive definite stand-in for
    /// its curvature (upper triangle), both of which may depend only on the point reached.
    /// </summary>
    double Evaluate(ReadOnlySpan<double> step, bool moved, Span<double> gradient, Matrix curvature);
}

/// <summary>
/// A non-centred move: a few parameters take a step t and carry the latent values with them, outcome j moving by
/// loading[j] * sum_k t[k] basis[k]. That is a regression for counts, and a Newton step gives the normal proposal.
/// </summary>
internal sealed class JointShift(IShiftTerms?[] terms, int slots, int mostParameters)
{
    private readonly ShiftSums sums = new(slots);

    private readonly double[] weightedBasis = new double[slots];
    private readonly Matrix curvature = new(mostParameters);
    private readonly double[] steps = new double[mostParameters],
        gradients = new double[mostParameters];

    /// <summary>By outcome. Those of outcomes that cannot follow must be zero.</summary>
    public double[] Loadings { get; } = new double[terms.Length];

    /// <summary>After a move: the basis times the step, by slot.</summary>
    public ReadOnlySpan<double> LastShift => sums.Shift;

    /// <summary>An outcome that is its own latent value cannot move.</summary>
    public bool CanFollow(int outcome) => terms[outcome] is not null;

    /// <summary>
    /// Returns the accepted step, which has moved the latent values and any noise but not the effects, or else nothing. To remove the
    /// last parameter, give the step that takes it to zero.
    /// </summary>
    public ReadOnlySpan<double> TryMove(
        Matrix basis,
        int count,
        IShiftPrior prior,
        RandomStream random,
        Jump jump = Jump.None,
        double stepToZero = 0
    )
    {
        Span<double> step = steps.AsSpan(0, count),
            gradient = gradients.AsSpan(0, count);
        step.Clear();
        double logRatio = -Evaluate(basis, step, prior, moved: false);
        if (!double.IsFinite(logRatio))
        {
            return [];
        }

        // With the curvature U'U and the gradient g, the step is U^-1 (U'^-1 g + noise). U is triangular, so leaving
        // out the last noise gives the other parameters' law given the last.
        random.FillNormal(step);
        logRatio -= LogProposal(step[..(jump == Jump.Remove ? count - 1 : count)]);
        AddScaled(step, 1, gradient);
        step[^1] = jump == Jump.Remove ? stepToZero * curvature[count - 1, count - 1] : step[^1];
        Cholesky.SolveUpper(curvature, step);
        RowCombination.Sum(ref sums.Shift[0], new Strided(step), basis.From(0, 0), count, slots);
        logRatio += Evaluate(basis, step, prior, moved: true);
        Span<double> noiseBack = gradient[..(jump == Jump.Add ? count - 1 : count)];
        for (int k = 0; k < noiseBack.Length; k++)
        {
            noiseBack[k] += Dot(step[k..], curvature.Row(k)[k..]);
        }

        logRatio += LogProposal(noiseBack);
        if (!(double.IsFinite(logRatio) && logRatio > -random.Exponential()))
        {
            return [];
        }

        for (int outcome = 0; outcome < terms.Length; outcome++)
        {
            if (Loadings[outcome] != 0)
            {
                terms[outcome]!.Accept(sums, Loadings[outcome]);
            }
        }

        return step;
    }

    private double LogProposal(ReadOnlySpan<double> noise) =>
        (Cholesky.LogDeterminant(curvature, noise.Length) - Dot(noise, noise) - (noise.Length * Math.Log(Math.Tau)))
        / 2;

    /// <summary>Leaves U and U'^-1 g. Returns the log target, or NaN where there is no proposal.</summary>
    private double Evaluate(Matrix basis, ReadOnlySpan<double> step, IShiftPrior prior, bool moved)
    {
        sums.Clear();
        double logTarget = 0;
        for (int outcome = 0; outcome < terms.Length; outcome++)
        {
            logTarget += Loadings[outcome] == 0 ? 0 : terms[outcome]!.Add(sums, Loadings[outcome], moved);
        }

        Span<double> gradient = gradients.AsSpan(0, step.Length);
        for (int k = 0; k < step.Length; k++)
        {
            for (int slot = 0; slot < slots; slot += Lanes)
            {
                (basis.At(k, slot) * sums.Weights.At(slot)).StoreUnsafe(ref weightedBasis[slot]);
            }

            gradient[k] = Dot(sums.Scores, basis.Row(k));
            for (int other = k; other < step.Length; other++)
            {
                curvature[k, other] = Dot(weightedBasis, basis.Row(other));
            }
        }

        logTarget += prior.Evaluate(step, moved, gradient, curvature);
        if (!Cholesky.TryFactor(curvature, step.Length))
        {
            return double.NaN;
        }

        Cholesky.SolveLower(curvature, gradient);
        return logTarget;
    }
}
