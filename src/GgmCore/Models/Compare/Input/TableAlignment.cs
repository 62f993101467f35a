using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Models.Compare.Input;

/// <summary>Brings tables that were given apart to the same columns, with factors coded alike.</summary>
internal static class TableAlignment
{
    private static readonly string[] StrictestFirst = ["factor", "ordered", "logical", "numeric"];

    public static Table[] Align(string[] labels, Table[] tables)
    {
        (Variables common, int[][] positions) = GroupInputs.Align(labels, [.. tables.Select(table => table.Variables)]);
        Column[][] aligned =
        [
            .. common.Names.Select(
                (name, k) => Align(name, labels, [.. tables.Select((table, g) => table.Columns[positions[g][k]])])
            ),
        ];
        return
        [
            .. tables.Select(
                (table, g) =>
                    new Table(table.Name, table.Rows, [.. aligned.Select(column => column[g])], common.AreNamed)
            ),
        ];
    }

    public static Table Stack(Table[] tables)
    {
        Column Stacked(Column first, int k) =>
            new(first.Name, first.Kind, tables.SelectMany(table => table.Columns[k].Values).ToArray(), first.Texts);

        return new(
            tables[0].Name,
            tables.Sum(table => table.Rows),
            [.. tables[0].Columns.Select(Stacked)],
            tables[0].Variables.AreNamed
        );
    }

    /// <summary>Levels in another order would turn the signs of a group's edges, which would look like differences.</summary>
    private static Column[] Align(string name, string[] labels, Column[] groups)
    {
        string[] Levels(int g) => groups[g].IsFactor ? groups[g].Texts : [];
        string Describe(int g) =>
            $"{(groups[g].IsFactor ? $"has the levels {Wording.List(Levels(g), 8)}" : $"is {groups[g].Kind}")} in group '{labels[g]}'";

        int fullest = Enumerable.Range(0, groups.Length).MaxBy(g => Levels(g).Length);
        string kind = StrictestFirst.First(each => groups.Any(group => group.Kind == each));
        Column Recoded(Column own, int g)
        {
            int[] places = [.. Levels(g).Select(level => Array.IndexOf(Levels(fullest), level))];
            if (
                own.IsFactor != groups[fullest].IsFactor
                || places.Contains(-1)
                || !places.SequenceEqual(places.Order())
            )
            {
                throw GgmException.Invalid(
                    $"Column '{name}' does not match: it {Describe(fullest)}, but it {Describe(g)}. Code it alike in every group."
                );
            }

            double Recode(double cell) => cell >= 1 && cell <= places.Length ? places[(int)cell - 1] + 1 : cell;
            return new Column(name, kind, own.Values.Select(Recode).ToArray(), Levels(fullest));
        }

        return [.. groups.Select(Recoded)];
    }
}
