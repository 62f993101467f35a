using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Numbers for each of the data's rows, and what a message calls them.</summary>
internal sealed record RowValues(string Source, double[] Values, bool IsOffset = false);

/// <summary>Reads an input that has a column for all the outcomes, or one for each, such as the exposure.</summary>
internal sealed class OutcomeColumns(Inputs inputs, Results notices, DataRows rows, Variables outcomes)
{
    /// <summary>The column of each outcome that uses the input, and null for the others or if it was not given.</summary>
    public RowValues?[] Read(string name, bool[] uses)
    {
        if (!inputs.Has(name))
        {
            return new RowValues?[uses.Length];
        }

        (double[][] columns, string[]? labels) = ReadColumns(name, uses);
        string[]? sources = inputs.Texts($"{name}.names") ?? labels;
        int[] columnOf = Assign(name, columns.Length, labels, sources ?? [], uses);
        return
        [
            .. uses.Select(
                (used, k) =>
                    used
                        ? new RowValues(
                            sources?.ElementAtOrDefault(columnOf[k]) is [_, ..] source
                                ? $"`{name}` ('{source}')"
                                : $"`{name}`",
                            columns[columnOf[k]]
                        )
                        : null
            ),
        ];
    }

    private (double[][] Columns, string[]? Labels) ReadColumns(string name, bool[] uses)
    {
        NumberArray given = inputs.Numbers(name)!;
        if (given.Shape.Length < 2 && given.Items.Length != rows.Count)
        {
            bool fits =
                given.Items.Length is 1
                || given.Items.Length == uses.Length
                || given.Items.Length == uses.Count(used => used);
            return fits
                ? (
                    [.. given.Items.Select(number => Enumerable.Repeat(number, rows.Count).ToArray())],
                    given.Shape.Length == 0 ? null : inputs.Labels(name, 0)
                )
                : throw GgmException.Invalid(
                    $"`{name}` has {Wording.Count(given.Items.Length, "value")}, but the data have {rows.Count:N0} rows."
                );
        }

        int[] order = rows.OrderOf(name);
        // Only the kinds matter here: a limit may be infinite, and two outcomes may name one column.
        Table table = Table.Read(inputs, name)!;
        if (Array.FindIndex(table.Columns, column => !column.IsNumber) is >= 0 and int odd)
        {
            Column column = table.Columns[odd];
            throw GgmException.Invalid(
                $"The column '{inputs.Texts($"{name}.names")?.ElementAtOrDefault(odd) ?? column.Name}' of `{name}` must be numeric, "
                    + $"but is of type '{column.Kind}'"
                    + (Array.Find(column.Texts, NumberChecks.IsWord) is string word ? $" and holds '{word}'." : ".")
            );
        }

        return ([.. table.Select(order).Columns.Select(column => column.Cells.ToArray())], inputs.Labels(name, 1));
    }

    /// <summary>By name if the columns are named after outcomes, and otherwise in order.</summary>
    private int[] Assign(string name, int count, string[]? labels, string[] sources, bool[] uses)
    {
        string[] users = [.. outcomes.Names.Where((_, k) => uses[k])];
        if (labels is not null && labels.Intersect(outcomes.Names).Any())
        {
            return users.Except(labels).ToArray() is [_, ..] absent
                ? throw GgmException.Invalid($"`{name}` is labelled by outcome, but lacks {Wording.List(absent)}.")
                : Array.ConvertAll(outcomes.Names, outcome => Array.IndexOf(labels, outcome));
        }

        if (count == 1)
        {
            return new int[uses.Length];
        }

        string[] assigned =
            count == uses.Length ? outcomes.Names
            : count == users.Length ? users
            : throw GgmException.Invalid(
                $"`{name}` must have one column, or one for each of {Wording.List(users)}, but has {count}."
            );
        WarnIfSwapped(name, [.. sources.Take(count)], assigned);
        return Array.ConvertAll(outcomes.Names, outcome => Array.IndexOf(assigned, outcome));
    }

    private void WarnIfSwapped(string name, string[] labels, string[] assigned)
    {
        bool Mentions(int column, int outcome) => labels[column].Split('_', '.', ' ').Contains(assigned[outcome]);
        int[] all = [.. Enumerable.Range(0, labels.Length)];
        if (all.Where(k => !Mentions(k, k) && all.Any(other => Mentions(k, other))).ToArray() is [int odd, _, ..])
        {
            notices.Warn(
                "column_order",
                $"The columns of `{name}` go with the outcomes in order, so '{labels[odd]}' is used for "
                    + $"'{assigned[odd]}'. Check that order."
            );
        }
    }
}
