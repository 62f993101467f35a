using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// The non-centred move of a term's sd: the term is scaled with it, and the latent values go along. A step may cross zero:
/// sd u is the same for -sd and -u, so the prior may as well be symmetric.
/// </summary>
internal sealed class SdShift(IShiftTerms? terms, int slots, NoisePrior prior) : IShiftPrior
{
    private readonly JointShift shift = new([terms], slots, 1) { Loadings = { [0] = 1 } };
    private readonly Matrix basis = new(1, slots);

    /// <summary>The sd over its prior mean.</summary>
    private double ratio;

    /// <summary>The term by slot, which the caller writes.</summary>
    public Span<double> Values => basis.Row(0);

    /// <summary>Returns the factor by which the caller must scale the term.</summary>
    public double Move(ref double sd, RandomStream random)
    {
        ratio = sd / prior.Mean;
        double factor = terms is not null && shift.TryMove(basis, 1, this, random) is [double step] ? 1 + step : 1;
        sd *= Math.Abs(factor);
        return factor;
    }

    double IShiftPrior.Evaluate(ReadOnlySpan<double> step, bool moved, Span<double> gradient, Matrix curvature)
    {
        double x = 1 + step[0],
            power = prior.Shape - 1;
        gradient[0] += (power / x) - Math.CopySign(prior.Shape * ratio, x);

        // An exponential prior has no curvature, so that of a normal law of its width stands in.
        curvature[0, 0] += (power / (x * x)) + (ratio * ratio);
        return (power * Math.Log(Math.Abs(x))) - (prior.Shape * ratio * Math.Abs(x));
    }
}
