using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>
/// The steps that have each person's precision matrix and deviations summed out, and the one that then draws those. A person
/// with n pairs that leave the scatter U has the likelihood |nu S|^(nu/2) |nu S + U|^(-(nu + n)/2), where S is K^-1.
/// </summary>
internal sealed class OwnPrecisions
{
    private const int StepsForNu = 2;

    /// <summary>A share of U that is far above rounding, and so gives a factor to a person with fewer pairs than variables.</summary>
    private const double Jitter = 1e-9;

    /// <summary>The rate at which a step on one number mixes best, and how quickly warm-up moves towards it.</summary>
    private const double BestAcceptance = 0.44,
        TuningRate = 0.1;

    private readonly Population population;
    private readonly PersonState[] people;
    private readonly Scatters[] residuals;
    private readonly RidgeRegression regression;
    private readonly Matrix sum,
        solved,
        scale,
        unit,
        root;
    private readonly int size;

    /// <summary>Of the random walks on tau and on log(nu - p).</summary>
    private readonly double[] stepSizes = [0.02, 0.3];

    /// <summary>Each person's U, and what it would be at a proposed tau.</summary>
    private Matrix[] scatters,
        proposed;

    /// <summary>What the deviations' determinants add to the log likelihood.</summary>
    private double logVolume;

    public OwnPrecisions(Population population, PersonState[] people, Scatters[] residuals)
    {
        (this.population, this.people, this.residuals, size) = (population, people, residuals, population.Shape.Size);
        regression = new RidgeRegression(size, population.Shape.Lags);
        (sum, solved, scale, unit, root) = (new(size), new(size), new(size), new(size), new(size));
        scatters = [.. people.Select(_ => new Matrix(size))];
        proposed = population.Shape.Lags == 0 ? [] : [.. people.Select(_ => new Matrix(size))];
    }

    /// <summary>Call it first, once the scatters hold the residuals at each person's autoregressions.</summary>
    public void Prepare() => logVolume = Condense(population.Tau, scatters);

    /// <summary>Metropolis steps on tau and nu.</summary>
    public void RedrawSpreads(Func<double, double> logTilt, bool tunes, RandomStream random)
    {
        double current = LogLikelihood(population.Nu, scatters);
        if (proposed.Length > 0)
        {
            // The likelihood is even in tau, so the walk is reflected at zero.
            double tau = Math.Abs(population.Tau + (stepSizes[0] * random.Normal())),
                volume = Condense(tau, proposed),
                next = LogLikelihood(population.Nu, proposed);
            if (
                Accepts(
                    0,
                    next + volume - current - logVolume - ((tau - population.Tau) / PeoplePrior.MeanEffectSpread),
                    tunes,
                    random
                )
            )
            {
                (population.Tau, current, logVolume, scatters, proposed) = (tau, next, volume, proposed, scatters);
            }
        }
        current += logTilt(population.Nu);
        for (int step = 0; step < StepsForNu; step++)
        {
            double excess = (population.Nu - size) * Math.Exp(stepSizes[1] * random.Normal()),
                next = excess is >= 1 and <= PeoplePrior.MostExcessDf
                    ? LogLikelihood(size + excess, scatters) + logTilt(size + excess)
                    : double.NegativeInfinity;
            if (Accepts(1, next - current, tunes, random))
            {
                (population.Nu, current) = (size + excess, next);
            }
        }
    }

    /// <summary>
    /// Adds what K sees of each person: Z from Wishart(nu + n, (K + nu U^-1)^-1), which is U as nu grows. U itself takes a
    /// new chain near its goal sooner.
    /// </summary>
    public void AddScatters(WishartTarget target, bool isExact, RandomStream random)
    {
        for (int i = 0; i < people.Length; i++)
        {
            Crew.ThrowIfCancelled();
            target.Df += residuals[i].Count;
            if (!isExact)
            {
                target.InverseScale.Add(1, scatters[i]);
            }
            else if (residuals[i].Count > 0)
            {
                CrossProducts.AddLower(target.InverseScale, DrawLatentRoot(i, random), root, size);
            }
        }
        CrossProducts.Mirror(target.InverseScale);
    }

    /// <summary>The person's effects become their deviations from those at which the residuals were taken.</summary>
    public void Draw(int person, RandomStream random) =>
        regression.Draw(
            residuals[person],
            population.Tau,
            (population.Nu + residuals[person].Count, Sum(population.Nu, scatters[person])),
            people[person].Laws[^1],
            random
        );

    public void Transfer(Archive archive) => archive.Optional("step_sizes", stepSizes);

    private Matrix DrawLatentRoot(int person, RandomStream random)
    {
        // nu times the scale is U - U (nu S + U)^-1 U.
        Matrix own = scatters[person];
        Cholesky.Factor(Sum(population.Nu, own), size);
        solved.CopyFrom(own);
        Cholesky.SolveLower(sum, solved);
        CrossProducts.Update(scale, own, -1, solved);
        for (int j = 0; j < size; j++)
        {
            scale[j, j] += Jitter * (1 + own[j, j]);
        }
        scale.Scale(1 / population.Nu);
        Cholesky.Factor(scale, size);
        WishartSampler.DrawUnitRoot(population.Nu + residuals[person].Count, size, unit, random);
        root.Clear();
        RowCombination.AddProduct(root, unit, scale);
        return root;
    }

    private bool Accepts(int step, double logRatio, bool tunes, RandomStream random)
    {
        bool accepts = logRatio > -random.Exponential();
        stepSizes[step] *= tunes ? Math.Exp(TuningRate * ((accepts ? 1 : 0) - BestAcceptance)) : 1;
        return accepts;
    }

    private double Condense(double tau, Matrix[] targets)
    {
        double logDeterminants = 0;
        for (int i = 0; i < people.Length; i++)
        {
            Crew.ThrowIfCancelled();
            logDeterminants += regression.Condense(residuals[i], tau, targets[i]);
        }
        return -size * logDeterminants / 2;
    }

    private double LogLikelihood(double nu, Matrix[] own)
    {
        Cholesky.Factor(Sum(nu, null), size);
        double total = -people.Length * LogConstant(nu);
        for (int i = 0; i < people.Length; i++)
        {
            Cholesky.Factor(Sum(nu, own[i]), size);
            total += LogConstant(nu + residuals[i].Count);
        }
        return total;
    }

    /// <summary>Of the Wishart law whose inverse scale has just been factored, but for terms that cancel.</summary>
    private double LogConstant(double df)
    {
        double constant = -df * Cholesky.LogDeterminant(sum, size) / 2;
        for (int j = 0; j < size; j++)
        {
            constant += SpecialFunctions.GammaLn((df - j) / 2);
        }
        return constant;
    }

    /// <summary>nu S + U.</summary>
    private Matrix Sum(double nu, Matrix? scatter)
    {
        sum.CopyFrom(population.Covariance);
        sum.Scale(nu);
        if (scatter is not null)
        {
            sum.Add(1, scatter);
        }
        return sum;
    }
}
