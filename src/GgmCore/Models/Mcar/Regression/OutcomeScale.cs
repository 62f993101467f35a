using GgmCore.Exchange;
using GgmCore.Models.Mcar.Input;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Regression;

/// <summary>An outcome's overall level and spread on the link scale, in the user's units.</summary>
/// <param name="Level">The mean, or the log rate or log odds of all regions together.</param>
/// <param name="Spread">A Gaussian outcome's standard deviation; 1 for counts.</param>
/// <param name="Unit">What the sampler divides the outcome by.</param>
internal sealed record OutcomeScale(double Level, double Spread, double Unit)
{
    public static OutcomeScale Of(OutcomeData outcome, bool standardize)
    {
        Cell[] cells = [.. outcome.Cells.Where(cell => cell.Kind is CellKind.Observed or CellKind.Censored)];
        if (outcome.Family == Family.Gaussian)
        {
            (double mean, double sd) = cells.Select(cell => cell.Value).MeanStandardDeviation();
            return sd > 1e-12 * Math.Abs(mean) && sd is > 1e-100 and < 1e100
                ? new OutcomeScale(mean, sd, standardize ? sd : 1)
                : throw GgmException.Invalid(
                    $"The outcome '{outcome.Name}' needs at least two different values, with a standard deviation "
                    + $"from 1e-100 to 1e100, but has {Wording.Count(cells.Length, "value")} with {sd}.");
        }

        double events = cells.Sum(TypicalCount) + 0.5, size = cells.Sum(cell => cell.Size);
        double level = cells.Length == 0 ? 0
            : Math.Log(events / (outcome.Family == Family.Poisson ? size : size + 1 - events));
        return new OutcomeScale(level, 1, 1);
    }

    /// <summary>
    /// The count, or a censored cell's midpoint. A range that reaches far upwards is not taken at its word.
    /// </summary>
    public static double TypicalCount(Cell cell) => cell.Kind == CellKind.Observed
        ? cell.Value
        : Math.Floor((cell.Lower + Math.Min(cell.Upper, (2 * cell.Lower) + 24)) / 2);
}
