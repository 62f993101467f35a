using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.Counts;

internal sealed class BinomialFamily : CountFamily<LogitLink>
{
    public override string Name => "binomial";

    public override string SizeInput => "trials";

    public override bool HasTrials => true;

    public override double RateAtExp(double exp) => 1 / (1 + (1 / exp));

    public override double Dispersion(double exp) => 1 / (1 + exp);

    public override double ExpAt(double rate) => rate / (1 - rate);

    public override string? SizeProblem(double size) =>
        CountDraws.IsCount(size) ? null : "must be a whole number, at most 1e15";

    public override (double Latent, double Precision) Guess(double count, double size)
    {
        double events = count + 0.5,
            others = size - count + 0.5;
        return (Math.Log(events / others), events * others / (size + 1));
    }

    public override double LogProbability(double count, double size, double latent, double exp) =>
        (count * latent)
        - (size * (Math.Max(latent, 0) + SpecialFunctions.Log1p(Math.Min(exp, 1 / exp))))
        + LogFactorial(size)
        - LogFactorial(count)
        - LogFactorial(size - count);

    public override double Draw(double size, double rate, RandomStream random) =>
        CountDraws.Binomial(size, rate, random);
}
