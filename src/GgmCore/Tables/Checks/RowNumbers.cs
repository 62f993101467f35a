using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>Finds columns that only number the rows, also after the rows were filtered or sorted.</summary>
internal static class RowNumbers
{
    public const string Kind = "row_numbers";

    /// <summary>Fewer evenly spaced values may be the levels of a design, unless they count from 0 or 1.</summary>
    private const int FewestRows = 20,
        FewestCounted = 8;

    /// <summary>Measurements in whole numbers are this unlikely to have no tie.</summary>
    private const double Chance = 1e-6;

    public static Finding? Find(Table table)
    {
        bool[] numbers = table.ForEachColumn(column =>
            table.Columns[column].Kind == "numeric" && AreIds(table.Cells(column))
        );
        string[] names = [.. table.Variables.Names.Where((_, column) => numbers[column])];

        // Where most columns look like this, they are ranks.
        if (names.Length == 0 || 2 * names.Length > numbers.Length)
        {
            return null;
        }

        (string verb, string pronoun) = names.Length == 1 ? ("seems", "it") : ("seem", "them");
        return new Finding(
            Kind,
            names,
            $"{Wording.List(names)} {verb} only to number the rows, as an id does. "
                + $"Unless that is meant as a variable of the network, leave {pronoun} out."
        );
    }

    private static bool AreIds(ReadOnlySpan<double> cells)
    {
        if (cells.Length < FewestCounted)
        {
            return false;
        }

        double step = cells[1] - cells[0];
        int even = 1;
        while (even < cells.Length && cells[even] - cells[even - 1] == step)
        {
            even++;
        }

        return even == cells.Length
            ? step != 0
                && double.IsInteger(step)
                && double.IsInteger(cells[0])
                && (cells.Length >= FewestRows || (step == 1 && cells[0] is 0 or 1))
            : AreTooDistinct(cells);
    }

    /// <summary>The birthday problem. An even spread over the range gives the fewest ties, so the chance is a bound.</summary>
    private static bool AreTooDistinct(ReadOnlySpan<double> cells)
    {
        HashSet<double> seen = [];
        foreach (double cell in cells)
        {
            if (!double.IsNaN(cell) && !(double.IsInteger(cell) && seen.Add(cell)))
            {
                return false;
            }
        }

        double places = seen.DefaultIfEmpty().Max() - seen.DefaultIfEmpty().Min() + 1;
        return Enumerable.Range(0, seen.Count).Sum(taken => Math.Log(1 - (taken / places))) < Math.Log(Chance);
    }
}
