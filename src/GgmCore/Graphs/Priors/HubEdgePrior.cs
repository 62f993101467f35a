using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>
/// Each variable has its own propensity for edges. A pair's log odds are logit(d) + theta_i + theta_j, where d is Beta, the
/// theta are Normal(0, sigma^2), and sigma is exponential.
/// </summary>
public sealed class HubEdgePrior(int size, BetaDensity density) : EdgePrior(size, Pairs.Count(size))
{
    /// <summary>The prior mean of sigma.</summary>
    public const double MeanSpread = 0.5;

    /// <summary>Beyond these log odds, no likely theta changes a probability.</summary>
    private const double Reach = 50;

    private const int GridPoints = 400;

    private readonly double probability = Marginal(density);

    public static BetaDensity Usual => new(1, 3);

    public BetaDensity Density => density;

    public override bool LearnsPairs => true;

    public override double Probability(int i, int j) => probability;

    public override IEdgeOdds Start() => new HubOdds(Size, density);

    /// <summary>The mean of d, plus what the theta add. That is nothing far out in logit(d), so a grid can cover any shapes.</summary>
    private static double Marginal(BetaDensity density)
    {
        (double Factor, double Weight)[] spreads =
        [
            .. from sigma in Generate.LinearRange(0.025, 0.05, 8)
            from z in Generate.LinearRange(-6, 0.5, 6)
            select (Math.Exp(Constants.Sqrt2 * sigma * z), Math.Exp(-(sigma / MeanSpread) - (z * z / 2))),
        ];
        double total = spreads.Sum(each => each.Weight),
            width = 12 * Math.Sqrt((1 / density.A) + (1 / density.B)) * (1 + (1 / Math.Min(density.A, density.B))),
            low = Math.Max(-Reach, density.LogOdds - width),
            step = (Math.Min(Reach, density.LogOdds + width) - low) / GridPoints,
            constant = SpecialFunctions.BetaLn(density.A, density.B),
            added = 0;
        for (int point = 0; point < GridPoints; point++)
        {
            double logOdds = low + ((point + 0.5) * step),
                odds = Math.Exp(logOdds),
                gain = 0;
            foreach ((double factor, double weight) in spreads)
            {
                gain += weight * odds * (factor - 1) / ((1 + odds) * (1 + (odds * factor)));
            }

            added += gain / total * step * Math.Exp(density.LogDensityOfLogOdds(logOdds) - constant);
        }

        return density.Mean + added;
    }
}
