using GgmCore.Tables.Checks;

namespace GgmCore.Models.Mcar.Data;

/// <summary>
/// Finds codes for a missing value, such as 999, among counts or their exposures. A city may well have 999 cases, so a code
/// shows only by the rates that it gives.
/// </summary>
internal static class CodedCounts
{
    /// <summary>Fewer other cells do not show the range of the rates.</summary>
    private const int FewestOthers = 8;

    /// <summary>Beyond the highest or lowest of the other rates.</summary>
    private const double FarFactor = 2;

    /// <summary>The usual codes in one field of the cells, most of whose cells have a rate far from all the others.</summary>
    public static Tally[] In(Cell[] cells, Func<Cell, double> field)
    {
        Cell[] observed = Array.FindAll(cells, cell => cell.Kind == CellKind.Observed);
        HashSet<double> codes = [.. observed.Select(field).Distinct().Where(FarEnd.IsLargeCode)];
        Cell[] others = Array.FindAll(observed, cell => !codes.Contains(field(cell)));
        if (codes.Count == 0 || others.Length < FewestOthers)
        {
            return [];
        }

        double overall = (others.Sum(cell => cell.Value) + 1) / others.Sum(cell => cell.Size),
            highest = Math.Max(overall, others.Max(LeastRate)),
            lowest = Math.Min(overall, others.Min(MostRate));
        bool IsFar(Cell cell) => LeastRate(cell) > FarFactor * highest || FarFactor * MostRate(cell) < lowest;
        return
        [
            .. observed
                .Where(cell => codes.Contains(field(cell)))
                .GroupBy(field)
                .Where(alike => 2 * alike.Count(IsFar) > alike.Count())
                .OrderBy(alike => alike.Key)
                .Select(alike => new Tally(alike.Key, alike.Count())),
        ];
    }

    // A Poisson count's root has a standard deviation of 1/2, so these are about 95% limits.
    private static double LeastRate(Cell cell) => Math.Pow(Math.Max(Math.Sqrt(cell.Value) - 1, 0), 2) / cell.Size;

    private static double MostRate(Cell cell) => Math.Pow(Math.Sqrt(cell.Value + 1) + 1, 2) / cell.Size;
}
