using System.Text.RegularExpressions;
using MathNet.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Decides which values at one end of a column stand apart from the rest.</summary>
internal static partial class FarEnd
{
    /// <summary>Surveys tell several kinds of missing apart, such as 995 to 999.</summary>
    private const int MostCodes = 6;

    /// <summary>Fewer other cells, or than two other values, do not show where a column ends.</summary>
    private const int FewestOthers = 8;

    /// <summary>The grid of a column is the least step among this many of its outermost values.</summary>
    private const int GridValues = 12;

    /// <summary>Few chance ties fall on a usual code, so less is asked of one.</summary>
    private static readonly Thresholds OfUsualCodes = new(Chance: 3e-3, Tails: 1.0 / 3, Steps: 1.9),
        OfOthers = new(Chance: 1e-5, Tails: 2, Steps: 5);

    /// <summary>A value in more of the cells is a true zero or a level of the design, unless it is a usual code.</summary>
    private const double MostShareOfOthers = 0.1;

    /// <summary>The largest group of top values that stands apart. The column's own values are these times the sign.</summary>
    public static IEnumerable<double> Values(double[] ascending, int sign)
    {
        List<Tally> top = Outermost(ascending);
        for (int size = Math.Min(MostCodes, top.Count - 2); size > 0; size--)
        {
            if (StandsApart(top, size, ascending, sign))
            {
                return top.Take(size).Select(far => sign * far.Value);
            }
        }

        return [];
    }

    /// <summary>A usual code of two digits or more.</summary>
    public static bool IsLargeCode(double value) => value >= 10 && IsUsualCode(value, sign: 1, edge: 0);

    private static List<Tally> Outermost(double[] ascending)
    {
        List<Tally> top = [];
        for (int end = ascending.Length; end > 0 && top.Count < MostCodes + GridValues; end -= top[^1].Count)
        {
            double value = ascending[end - 1];
            top.Add(new Tally(value, end - 1 - ascending.AsSpan(0, end).LastIndexOfAnyExcept(value)));
        }

        return top;
    }

    private static bool StandsApart(List<Tally> top, int size, double[] ascending, int sign)
    {
        List<Tally> group = top[..size];
        int count = group.Sum(far => far.Count),
            others = ascending.Length - count;

        // A scale such as -2, -1, 1, 2 only leaves out its middle.
        if (
            (count == size && !(size == 1 && IsNines(sign * top[0].Value)))
            || others < FewestOthers
            || (top[0].Value == -ascending[0] && top[size].Value < 0)
        )
        {
            return false;
        }

        double edge = top[size].Value,
            gap = group[^1].Value - edge,
            tail = edge - ascending[others / 2],
            grid = top[size..].Zip(top[(size + 1)..], (outer, inner) => outer.Value - inner.Value).Min();
        bool IsBeyond(Thresholds least, double step) => gap >= Math.Max(least.Tails * tail, least.Steps * step);
        bool IsRarerThan(double chance) => LogChance(group, top[size], grid) < Math.Log(chance);

        // One cell has no tie to speak for it. It counts only if another column has the same code.
        if (count == 1 || !group.TrueForAll(far => IsUsualCode(far.Value, sign, edge)))
        {
            // Zero often stands for a measurement that failed, so it need not be so far.
            return IsBeyond(top[0].Value == 0 ? OfOthers with { Tails = 1 } : OfOthers, edge - top[size + 1].Value)
                && (
                    count == 1
                    || (
                        count >= 2 * size
                        && count <= MostShareOfOthers * ascending.Length
                        && IsRarerThan(OfOthers.Chance)
                    )
                );
        }

        // Counts and ratings reach 7, 8 and 9 by themselves, and a rare top category can leave the one below it empty.
        bool isDigit = sign > 0 && top[0].Value < 10;
        if (isDigit && (top[0].Value < 9 || !double.IsInteger(grid)) && gap < Math.Max(3 * grid, tail))
        {
            return false;
        }

        // Below a column that has no other negative value, a code need not be far.
        return IsBeyond(sign < 0 && edge <= 0 ? OfUsualCodes with { Tails = 0 } : OfUsualCodes, grid)
            && IsRarerThan((isDigit ? OfOthers : OfUsualCodes).Chance);
    }

    private static bool IsNines(double value) =>
        value is -9 or 99 or -99 or 999 or -999 or 9999 or -9999 or 99999 or -99999;

    /// <summary>Nines and their like at the top; the same, or -1 to -9 below a column without negatives, at the bottom.</summary>
    private static bool IsUsualCode(double outward, int sign, double edge) =>
        outward > 0
        && (sign < 0 && outward <= 9 ? edge <= 0 && double.IsInteger(outward) : UsualCode().IsMatch($"{outward:G7}"));

    [GeneratedRegex(@"^(9+[4-8]?|7+|8+|99+\.9+|9\.99+|999\.25|9+E\+\d+|9\.9+E\+\d+)$")]
    private static partial Regex UsualCode();

    /// <summary>
    /// How likely such ties beyond such a gap are, if the column goes on past its edge with the geometric tail that suits
    /// them best: the multinomial probability of the counts, times each value's distance for the places it might have had.
    /// </summary>
    private static double LogChance(List<Tally> group, Tally edge, double grid)
    {
        double Steps(Tally far) => (far.Value - edge.Value) / grid;
        int cells = edge.Count + group.Sum(far => far.Count);
        double meanSteps = group.Sum(far => far.Count * Steps(far)) / cells;
        return SpecialFunctions.FactorialLn(cells)
            - SpecialFunctions.FactorialLn(edge.Count)
            + group.Sum(far => Math.Log(Steps(far)) - SpecialFunctions.FactorialLn(far.Count))
            - (cells * (Math.Log(1 + meanSteps) + (meanSteps * SpecialFunctions.Log1p(1 / meanSteps))));
    }

    /// <summary>The largest chance of the ties, and the least gap: in steps, and in distances from median to edge.</summary>
    private sealed record Thresholds(double Chance, double Tails, double Steps);
}
