using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>A host's table, with columns of any kind. It is the one reader of `.kinds` and `.text`: see docs/c.md.</summary>
public sealed class Table(string name, int rows, Column[] columns, bool areNamed)
{
    public const int MostRows = 100_000_000,
        MostCells = 1_000_000_000;

    public string Name => name;

    public int Rows => rows;

    public Column[] Columns => columns;

    /// <summary>Refuses names that repeat, which only a table of variables must not have.</summary>
    public Variables Variables =>
        field ??= Variables.From(Array.ConvertAll(columns, column => column.Name), columns.Length, name) with
        {
            AreNamed = areNamed,
        };

    /// <summary>For some rows of a larger table: their numbers there, from 1.</summary>
    public int[]? RowNumbers { get; private init; }

    public long MissingCells => columns.Sum(column => (long)rows - column.Extent.Count);

    /// <summary>The argument in which the user gave these columns.</summary>
    private string? Source { get; init; }

    /// <summary>Null if it was not given. A vector is one column, and a column without a label is named after the stem.</summary>
    public static Table? Read(Inputs inputs, string name, string stem = "V")
    {
        if (inputs.Find(name) is not Value given)
        {
            return null;
        }

        (int rows, int count) = given.Shape switch
        {
            [int length] => (length, 1),
            [int first, int second] => (first, second),
            _ => throw GgmException.Invalid($"`{name}` must be a matrix or a table, was {given.DescribeShape()}."),
        };
        string[]? words = given.Items as string[],
            labels = count > 0 && inputs.Labels(name, 1) is [_, ..] some ? some : null;
        double[] cells = words is null ? inputs.Numbers(name)!.Items : new double[given.Length];
        string[] kinds =
            inputs.Find($"{name}.kinds")?.Length > 0
                ? inputs.Texts($"{name}.kinds")!
                : [.. Enumerable.Repeat("numeric", count)];
        if (kinds.Length != count)
        {
            throw GgmException.Invalid(
                $"`{name}.kinds` has {kinds.Length} entries for {Wording.Count(count, "column")}."
            );
        }

        Column ColumnAt(string kind, int k)
        {
            string[] texts = inputs.Texts($"{name}.text.{k}") ?? [];
            return new(
                Variables.NameAt(labels, k, stem),
                words is null ? kind : "text",
                new(cells, k * rows, rows),
                words?[(k * rows)..((k + 1) * rows)] ?? texts
            );
        }

        return new Table(name, rows, [.. kinds.Select(ColumnAt)], labels is not null)
        {
            Source = inputs.Text($"{name}.source"),
        };
    }

    public ReadOnlySpan<double> Cells(int column) => columns[column].Cells;

    public Column? Find(string column) => Array.Find(columns, each => each.Name == column);

    /// <summary>The column that an input names.</summary>
    public Column Named(string input, string column) =>
        Find(column)
        ?? throw GgmException.Invalid(
            $"`{input}` names '{column}', but `{name}` has no such column.{Wording.Suggestion(column, Variables.Names)}"
        );

    /// <summary>The same rows with other columns. Those that are left of a table keep the names that they had in it.</summary>
    public Table With(IEnumerable<Column> others) =>
        others.ToArray() is var all && all.SequenceEqual(columns)
            ? this
            : new(name, rows, all, areNamed || all.Length < columns.Length)
            {
                Source = Source,
                RowNumbers = RowNumbers,
            };

    public Table Without(IEnumerable<string> names) => With(columns.Where(column => !names.Contains(column.Name)));

    public Table WithUndetectedLowest() => With(columns.Select(column => column.WithUndetectedLowest()));

    public Table Select(int[] chosen) =>
        new(name, chosen.Length, Array.ConvertAll(columns, column => column.Select(chosen)), areNamed)
        {
            Source = Source,
            RowNumbers = Array.ConvertAll(chosen, NumberOf),
        };

    /// <summary>What the user calls a row.</summary>
    public int NumberOf(int row) => RowNumbers?[row] ?? row + 1;

    public T[] ForEachColumn<T>(Func<int, T> read) =>
        [
            .. columns.Select(
                (_, column) =>
                {
                    Crew.ThrowIfCancelled();
                    return read(column);
                }
            ),
        ];

    /// <summary>Refuses a column that says nothing, and returns the range and the count of its observed cells.</summary>
    public ColumnExtent RequireVariation(int column) =>
        columns[column].Extent switch
        {
            { Count: < 2 } => throw Refusal(column, "has fewer than two observed values. Leave it out."),
            var extent when extent.Least < extent.Most => extent,
            var extent => throw Refusal(
                column,
                $"is constant: every value is {(columns[column].Kind == "numeric" ? extent.Most : "the same")}. Leave it out."
            ),
        };

    public GgmException Refusal(int column, string cause) =>
        GgmException.Invalid($"Column '{columns[column].Name}' of `{Source ?? name}` {cause}");
}
