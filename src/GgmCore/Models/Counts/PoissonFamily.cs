using GgmCore.Numerics;

namespace GgmCore.Models.Counts;

internal class PoissonFamily : CountFamily<LogLink>
{
    /// <summary>A vague prior without data reaches rates that would overflow, and leave no mean or quantile.</summary>
    private const double LargestRate = 1e100;

    public override string Name => "poisson";

    public override string SizeInput => "exposure";

    public override bool HasTrials => false;

    public override double RateAtExp(double exp) => Math.Min(exp, LargestRate);

    public override double Dispersion(double exp) => 1;

    public override double ExpAt(double rate) => rate;

    public override string? SizeProblem(double size) =>
        size is > 1e-100 and < 1e100 ? null : "must be from 1e-100 to 1e100, or zero";

    public override (double Latent, double Precision) Guess(double count, double size) =>
        (Math.Log((count + 0.5) / size), count + 0.5);

    public override double LogProbability(double count, double size, double latent, double exp) =>
        (count * (latent + Math.Log(size))) - (size * exp) - LogFactorial(count);

    public override double Draw(double size, double rate, RandomStream random) =>
        CountDraws.Poisson(size * rate, random);
}
