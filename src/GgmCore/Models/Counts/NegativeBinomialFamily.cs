using MathNet.Numerics;

namespace GgmCore.Models.Counts;

/// <summary>
/// Poisson counts whose means have gamma multipliers of shape r = 1/dispersion. With those summed out, a count y has the
/// likelihood of y events in y + r trials at the odds mean/r, so the binomial's steps serve.
/// </summary>
internal sealed class NegativeBinomialFamily : PoissonFamily
{
    public override string Name => "negbin";

    public override bool HasDispersion => true;

    public static double LogProbability(double count, double mean, double shape) =>
        (
            count == 0
                ? 0
                : SpecialFunctions.GammaLn(count + shape)
                    - SpecialFunctions.GammaLn(shape)
                    - LogFactorial(count)
                    - (count * SpecialFunctions.Log1p(shape / mean))
        ) - (shape * SpecialFunctions.Log1p(mean / shape));

    public override (ICountProposal Proposal, IShiftTerms Terms) MovesOf(LatentCounts counts) =>
        Binomial.MovesOf(counts);

    public override CountLine LineOf(RepeatedCounts repeats) => Binomial.LineOf(repeats);
}
