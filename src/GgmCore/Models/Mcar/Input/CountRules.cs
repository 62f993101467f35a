using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Input;

/// <summary>By row: the range of an empty cell, or NaN where it is not censored.</summary>
internal sealed record Limits(double[] Lower, double[] Upper);

/// <summary>Decides what each cell of a count outcome is, and refuses what cannot be.</summary>
/// <param name="outcome">The outcome's name.</param>
/// <param name="family">Its family.</param>
/// <param name="rows">For naming the region of a fault.</param>
/// <param name="sizes">Its exposure or trials, if any.</param>
/// <param name="limits">The range of its empty cells, if they are censored.</param>
internal sealed class CountRules(string outcome, CountFamily family, DataRows rows, RowValues? sizes, Limits? limits)
{
    public CountFamily Family => family;

    /// <summary>The exposure of a Poisson outcome, if it has one.</summary>
    public RowValues? Exposure => family.HasTrials ? null : sizes;

    /// <summary>Takes off the error that arithmetic leaves in a count, as in a rate times a population.</summary>
    public static double Snapped(double number) =>
        Math.Round(number) is var whole && Math.Abs(number - whole) <= Math.Clamp(1e-6 * whole, 1e-6, 1e-2)
            ? whole + 0.0
            : number;

    public static bool IsRange(double lower, double upper) =>
        CountDraws.IsCount(lower) && upper >= lower && (CountDraws.IsCount(upper) || double.IsInfinity(upper));

    public Cell Classify(int row, double value) =>
        double.IsNaN(value) ? Empty(row, SizeOf(row)) : Counted(row, Snapped(value), SizeOf(row));

    private double SizeOf(int row)
    {
        double size = sizes?.Values[row] ?? 1;
        size = family.HasTrials ? Snapped(size) : size;
        string? problem = size switch
        {
            double.NaN or 0 => null,
            < 0 => Exposure is null ? "must not be negative" : "must not be negative, nor a logarithm",
            _ when family.SizeProblem(size) is string found => sizes!.IsOffset
                ? $"{found}. {ExposureScale.OffsetAdvice}"
                : found,
            _ => null,
        };
        return problem is null ? size : throw Fault(row, $"{sizes!.Source} is {size}. It {problem}");
    }

    private Cell Counted(int row, double count, double size)
    {
        string? problem =
            count < 0 ? "which is negative. A cell that was withheld must be empty"
            : !double.IsInteger(count) ? "which is not a whole number"
            : !CountDraws.IsCount(count) ? "which is above the limit of 1e15"
            : double.IsNaN(size) ? $"but {sizes!.Source} is missing"
            : count > family.MostEvents(size) ? $"but {sizes!.Source} is {size}"
            : null;
        return problem is null
            ? new Cell(size == 0 ? CellKind.NobodyAtRisk : CellKind.Observed, count, size)
            : throw Fault(row, $"the count is {count}, {problem}");
    }

    private Cell Empty(int row, double size)
    {
        double lower = Snapped(limits?.Lower[row] ?? double.NaN);
        double upper = Snapped(limits?.Upper[row] ?? double.NaN);
        if (double.IsNaN(size) || (double.IsNaN(lower) && double.IsNaN(upper)))
        {
            return new Cell(size == 0 ? CellKind.NobodyAtRisk : CellKind.Missing, double.NaN, size);
        }

        if (!IsRange(lower, upper))
        {
            throw Fault(row, $"`censored` runs from {lower} to {upper}. It must be a range of whole numbers from 0");
        }

        double most = family.MostEvents(size);
        return lower > most ? throw Fault(row, $"the censored count is at least {lower}, but {sizes!.Source} is {size}")
            : size == 0 ? new Cell(CellKind.NobodyAtRisk, double.NaN, 0)
            : new Cell(CellKind.Censored, double.NaN, size, lower, Math.Min(upper, most));
    }

    private GgmException Fault(int row, string problem) =>
        GgmException.Invalid($"For '{outcome}' in {rows.Name([row])}, {problem}.");
}
