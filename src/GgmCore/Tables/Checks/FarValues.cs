using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>A value of a column, and the number of cells that hold it.</summary>
public readonly record struct Tally(double Value, int Count);

/// <summary>Finds repeated values far from the rest of a column, as codes for a missing value are. See docs/checks.md.</summary>
public static class FarValues
{
    public const string Kind = "far_value";

    /// <summary>The far values at both ends of a column. NaN is a missing cell; no cell is infinite.</summary>
    public static Tally[] In(ReadOnlySpan<double> cells)
    {
        double[] ascending = SortedSample.WithTails(cells),
            negated = [.. ascending];
        Array.Reverse(negated);
        Kernels.Scale(negated, -1);
        List<Tally> found = [];
        foreach (double value in FarEnd.Values(negated, sign: -1).Concat(FarEnd.Values(ascending, sign: 1)).Order())
        {
            found.Add(new Tally(value + 0.0, cells.Count(value)));
        }

        return [.. found];
    }

    /// <summary>One finding for all the columns whose far values are repeated, in them or in another. Null if there is none.</summary>
    public static Finding? Describe(IEnumerable<(string Name, Tally[] Far)> columns)
    {
        (string Name, Tally[] Far)[] found = [.. columns];
        ILookup<double, int> counts = found
            .SelectMany(column => column.Far)
            .ToLookup(far => far.Value, far => far.Count);
        found = Array.FindAll(found, column => column.Far.Any(far => counts[far.Value].Sum() > 1));
        static string Held(Tally far) => $"{far.Value:G7} in {Wording.Count(far.Count, "cell")}";
        return found.Length == 0
            ? null
            : new Finding(
                Kind,
                [.. found.Select(column => column.Name)],
                "A repeated value lies far from the rest: "
                    + Wording.Clauses(found, column =>
                        $"'{column.Name}' has {string.Join(" and ", column.Far.Select(Held))}"
                    )
                    + ". It was taken as a measurement, and can make or hide edges. "
                    + "If it is a code for a missing value, replace it with NA (NaN)."
            );
    }
}
