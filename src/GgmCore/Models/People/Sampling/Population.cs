using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>One chain's values of what all people share, in the chain's units.</summary>
internal sealed class Population(PeopleShape shape, bool varies)
{
    /// <summary>The length of <see cref="Spreads"/>.</summary>
    public const int SpreadCount = 3;

    private readonly Matrix residuals = new(shape.Size, shape.Size + shape.Predictors),
        weighted = new(shape.Size, shape.Size + shape.Predictors),
        factor = new(shape.Size);

    public PeopleShape Shape => shape;

    public bool Varies => varies;

    /// <summary>The mean of the people's means, and then each covariate's coefficients.</summary>
    public Matrix Coefficients { get; } = new(shape.Terms, shape.Size);

    /// <summary>By depth. The last has the temporal and the contemporaneous network, and the others are the first rows'.</summary>
    public RowLaw[] Laws { get; } =
    [.. Enumerable.Range(0, shape.Lags + 1).Select(depth => new RowLaw(shape.Size, depth))];

    /// <summary>B.</summary>
    public Matrix Effects => Laws[^1].Effects;

    /// <summary>By lag, of the autoregressions' prior.</summary>
    public double[] LagPrecisions { get; } =
    [.. Enumerable.Repeat(Math.Pow(PeoplePrior.AutoregressionSd, -2), shape.Lags)];

    /// <summary>K^-1.</summary>
    public Matrix Covariance { get; } = Matrix.Identity(shape.Size);

    public Matrix BetweenPrecision { get; } = Matrix.Identity(shape.Size);

    /// <summary>The three numbers below, which say how far people vary.</summary>
    public double[] Spreads { get; } = [shape.Size + 50, PeoplePrior.MeanEffectSpread, PeoplePrior.MeanEffectSpread];

    /// <summary>The degrees of freedom of the people's precision matrices around K.</summary>
    public ref double Nu => ref Spreads[0];

    /// <summary>Of all the lagged effects.</summary>
    public ref double Tau => ref Spreads[1];

    /// <summary>Of the autoregressions besides.</summary>
    public ref double AutoregressionTau => ref Spreads[2];

    public void SetPrecision(Matrix precision)
    {
        Laws[^1].Precision.CopyFrom(precision);
        Cholesky.Invert(precision, factor, Covariance);
    }

    public void UpdateForm(RowLaw law) => law.UpdateForm(residuals, weighted);

    public void UpdateForms()
    {
        foreach (RowLaw law in Laws)
        {
            UpdateForm(law);
        }
    }
}
