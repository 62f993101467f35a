using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.Counts;

/// <summary>Counts whose mean is a size times a rate. "exp" is the exponential of the latent value.</summary>
internal abstract class CountFamily
{
    /// <summary>A stored rate may have been rounded to 0, or a probability to 1.</summary>
    private const double LargestLatent = 700;

    public static CountFamily Poisson { get; } = new PoissonFamily();

    public static CountFamily Binomial { get; } = new BinomialFamily();

    public static IReadOnlyList<CountFamily> All { get; } = [Poisson, Binomial, new NegativeBinomialFamily()];

    /// <summary>As users give it and read it.</summary>
    public abstract string Name { get; }

    /// <summary>The input that gives the sizes.</summary>
    public abstract string SizeInput { get; }

    /// <summary>Whether the size is a number of trials, of which each event takes one.</summary>
    public abstract bool HasTrials { get; }

    public virtual bool HasDispersion => false;

    /// <summary>Whether counts that share a rate, up to known factors, say no more about it than their total.</summary>
    public bool Pools => !HasTrials && !HasDispersion;

    /// <summary>The inverse link.</summary>
    public double RateAt(double latent) => RateAtExp(Math.Exp(latent));

    public double LatentAt(double rate) => Math.Clamp(Math.Log(ExpAt(rate)), -LargestLatent, LargestLatent);

    public abstract double RateAtExp(double exp);

    /// <summary>The variance over the mean.</summary>
    public abstract double Dispersion(double exp);

    public abstract double ExpAt(double rate);

    public double MostEvents(double size) => HasTrials || size == 0 ? size : double.PositiveInfinity;

    /// <summary>Why a positive size cannot be, or null.</summary>
    public abstract string? SizeProblem(double size);

    /// <summary>The latent value that a count suggests by itself, and its precision.</summary>
    public abstract (double Latent, double Precision) Guess(double count, double size);

    public abstract double LogProbability(double count, double size, double latent, double exp);

    public abstract double Draw(double size, double rate, RandomStream random);

    /// <summary>The moves of the latent values, compiled so that their vector loops hold no branch or call.</summary>
    public abstract (ICountProposal Proposal, IShiftTerms Terms) MovesOf(LatentCounts counts);

    public abstract CountLine LineOf(RepeatedCounts repeats);

    protected static double LogFactorial(double count) =>
        count < 170 ? SpecialFunctions.FactorialLn((int)count) : SpecialFunctions.GammaLn(count + 1);
}

internal abstract class CountFamily<TLink> : CountFamily
    where TLink : struct, ICountLink
{
    public override (ICountProposal Proposal, IShiftTerms Terms) MovesOf(LatentCounts counts) =>
        !Pools && counts.Repeats is RepeatedCounts repeats
            ? MovesOf(counts, new LayeredCells<TLink>(repeats))
            : MovesOf(counts, new SingleCells<TLink>(counts.Sizes));

    public override CountLine LineOf(RepeatedCounts repeats) => new CountLine<TLink>(repeats);

    private static (ICountProposal, IShiftTerms) MovesOf<TCells>(LatentCounts counts, TCells cells)
        where TCells : struct, ICountCells =>
        (new CountProposal<TCells>(counts, cells), new CountTerms<TCells>(counts, cells));
}
