using GgmCore.Exchange;

namespace GgmCore.Models.Tables;

/// <summary>The inputs `newdata` and `variables`, for a fit of a table.</summary>
internal static class NewRows
{
    public static double[] CellsOf(Table table) =>
        [.. table.Variables.Names.SelectMany((_, column) => table.Column(column).ToArray())];

    /// <summary>The cells in the fit's order and with its level numbers, or null if `newdata` was not given.</summary>
    public static double[]? Read(Inputs inputs, Variables variables, Inputs original, bool mayLackVariables)
    {
        if (Table.Read(inputs, "newdata") is not Table table)
        {
            return null;
        }

        double[] cells = new double[checked(table.Rows * variables.Count)];
        Array.Fill(cells, double.NaN);
        foreach ((int column, int place) in Places(table.Variables, variables, mayLackVariables).Index())
        {
            string[]? known = original.Texts($"data.text.{place}"),
                levels = inputs.Texts($"newdata.text.{column}");
            for (int row = 0; row < table.Rows; row++)
            {
                double value = table.Column(column)[row];
                cells[row + (table.Rows * place)] =
                    (known ?? levels) is null || double.IsNaN(value)
                        ? value
                        : LevelAmong(known, levels, value, table, column);
            }
        }

        return cells;
    }

    /// <summary>Empties the columns that `variables` names, and returns their places.</summary>
    public static int[]? Hide(Inputs inputs, Variables variables, double[] cells)
    {
        if (inputs.Texts("variables") is not string[] names)
        {
            return null;
        }

        int rows = cells.Length / variables.Count;
        int[] places = [.. names.Distinct().Select(name => Place(name, variables, "variables"))];
        Array.ForEach(places, place => cells.AsSpan(place * rows, rows).Fill(double.NaN));
        return places.Length > 0 ? places : throw GgmException.Invalid("`variables` must name at least one variable.");
    }

    private static int[] Places(Variables given, Variables fitted, bool mayLackVariables)
    {
        if (!given.AreNamed || (!fitted.AreNamed && given.Names.Except(fitted.Names).Any()))
        {
            return given.Count == fitted.Count
                ? [.. Enumerable.Range(0, fitted.Count)]
                : throw GgmException.Invalid(
                    $"`newdata` has {Wording.Count(given.Count, "column")}, and the fit has {Wording.Count(fitted.Count, "variable")}."
                );
        }

        int[] places = Array.ConvertAll(given.Names, name => Place(name, fitted, "newdata"));
        return mayLackVariables || places.Length == fitted.Count
            ? places
            : throw GgmException.Invalid(
                $"`newdata` lacks {Wording.List(fitted.Names.Except(given.Names))}. A column of missing values is integrated out."
            );
    }

    private static int Place(string name, Variables variables, string input) =>
        Array.IndexOf(variables.Names, name) is >= 0 and int place
            ? place
            : throw GgmException.Invalid(
                $"`{input}` has '{name}', which is no variable of the fit.{Wording.Suggestion(name, variables.Names)}"
            );

    private static int LevelAmong(string[]? known, string[]? levels, double number, Table table, int column)
    {
        string level = levels?.ElementAtOrDefault((int)number - 1) ?? $"{number}";
        return known is null ? throw table.Refusal(column, "is a factor, but the fit's column was not.")
            : levels is null ? throw table.Refusal(column, "must be a factor, as the fit's column was.")
            : Array.IndexOf(known, level) is >= 0 and int at ? at + 1
            : throw table.Refusal(column, $"has the level '{level}', which the fit's data did not have.");
    }
}
