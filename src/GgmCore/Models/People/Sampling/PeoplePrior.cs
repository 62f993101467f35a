using GgmCore.Adaptive;
using GgmCore.Graphs.Priors;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>The priors of a model of people's rows, in the chain's units. docs/methods-people.md has the model.</summary>
/// <param name="Within">Of K. The temporal network has the same sizes.</param>
/// <param name="Between">Of the means' precision, in the units below. Null for one person.</param>
/// <param name="BetweenSds">Of the people's observed means.</param>
/// <param name="TermPrecisions">Terms x variables, of the coefficients around zero.</param>
/// <param name="Varies">Whether each person has their own networks.</param>
internal sealed record PeoplePrior(
    AdaptivePrior Within,
    AdaptivePrior? Between,
    double[] BetweenSds,
    Matrix TermPrecisions,
    bool Varies
)
{
    /// <summary>
    /// With several lags, each lag's autoregressions learn their variance, whose prior is this over a chi-squared with one
    /// degree of freedom. Those of a smooth series reach 10, and cross-lagged edges would stand in for what a prior held back.
    /// </summary>
    public const double LagVarianceScale = 0.01;

    /// <summary>Of the autoregressions if there is one lag, and of the covariates' standardised coefficients.</summary>
    public const double AutoregressionSd = 0.5,
        CoefficientSd = 10;

    /// <summary>The exponential priors' means, of tau_a and tau.</summary>
    public const double MeanAutoregressionSpread = 0.2,
        MeanEffectSpread = 0.1;

    /// <summary>nu - p is log-uniform from 1 to this.</summary>
    public const double MostExcessDf = 1e4;

    /// <summary>The first rows' precision is Wishart with p + 1 degrees of freedom, and this times p + 1 as its inverse scale.</summary>
    public const double FirstRowVariance = 0.1;

    /// <summary>The between-person prior has the factor exp(-BetweenRidge tr(K)/2), since few people leave it wide open.</summary>
    public const double BetweenRidge = 1;

    /// <summary>Where people vary, more rows of one person say little more of the average network.</summary>
    private const int MostPairsCounted = 200;

    public static BetaDensity TemporalDensity => new(1, 3);

    /// <summary>The logarithm of a factor in the prior of nu.</summary>
    public Func<double, double> LogTilt { get; init; } = _ => 0;

    public static PeoplePrior For(PeopleData data, EdgePrior edges)
    {
        (int people, PeopleUnits units) = (data.People.Length, data.Units);
        int pairs = data.People.Sum(person =>
            Math.Min(person.Counts[^1], data.Varies ? MostPairsCounted : int.MaxValue)
        );
        // One person's mean has no proper posterior under a flat prior, since the series may be a random walk.
        double Precision(int term, int j) =>
            term > 0 ? Math.Pow(units.Sds[j] / (CoefficientSd * units.Totals[j].Sd), 2)
            : people == 1 ? 1
            : 0;
        return new(
            new AdaptivePrior(edges, EdgeSizes.ForScatter(pairs)),
            people == 1 ? null : new AdaptivePrior(edges, EdgeSizes.ForScatter(people - 1)),
            units.BetweenSds,
            Matrix.Of(data.Shape.Terms, data.Shape.Size, Precision),
            data.Varies
        )
        {
            LogTilt = data.Varies ? new VarianceTilt(data).LogFactor : _ => 0,
        };
    }
}
