using GgmCore.Exchange;

namespace GgmCore.Graphs.Maps;

/// <summary>A host's table, with any column read as ids. docs/c.md describes `kinds` and `text` under `fit`.</summary>
public sealed class IdTable
{
    private readonly Value cells;
    private readonly string[] kinds;
    private readonly string[]?[] texts;

    private IdTable(Inputs inputs, string name, Value cells)
    {
        this.cells = cells;
        (Rows, Columns) = cells.Shape is [int rows, int columns]
            ? (rows, columns)
            : throw GgmException.Invalid($"`{name}` must be a matrix or a table, was {cells.DescribeShape()}.");
        Names = inputs.Labels(name, 1);
        Numbers = cells.Kind == ValueKind.Text ? null : inputs.Numbers(name);
        kinds = inputs.Texts($"{name}.kinds") ?? [.. Enumerable.Repeat(Numbers is null ? "text" : "numeric", Columns)];
        texts = [.. Enumerable.Range(0, Columns).Select(k => inputs.Texts($"{name}.text.{k}"))];
        if (kinds.Length != Columns)
        {
            throw GgmException.Invalid($"`{name}.kinds` must have {Columns} entries, but has {kinds.Length}.");
        }

        Name = name;
    }

    public string Name { get; }

    public int Rows { get; }

    public int Columns { get; }

    public string[]? Names { get; }

    public NumberArray? Numbers { get; }

    public bool IsNumeric => Numbers is not null && kinds.All(kind => kind is "numeric" or "logical");

    public static IdTable? Read(Inputs inputs, string name) =>
        inputs.Find(name) is Value cells ? new IdTable(inputs, name, cells) : null;

    public string[] Ids(int column) => TryIds(column) ?? RegionIds.FromNumbers(ColumnOf(Numbers!.Items, column), Name);

    /// <summary>The columns that could identify the rows, by name.</summary>
    public List<(string Name, string[] Ids)> Keys() =>
        [
            .. Enumerable
                .Range(0, Columns)
                .Select(k => (Name: Names?[k] ?? $"V{k + 1}", Ids: TryIds(k) ?? WholeNumbers(k)))
                .Where(key => RegionIds.AreDistinct(key.Ids)),
        ];

    /// <summary>Null for a column of numbers.</summary>
    private string[]? TryIds(int column) =>
        (cells.Items, kinds[column], texts[column]) switch
        {
            (string[] all, _, _) => RegionIds.FromTexts(ColumnOf(all, column)),
            (_, "text", string[] values) when values.Length == Rows => RegionIds.FromTexts(values),
            (_, "factor" or "ordered", string[] levels) => Array.ConvertAll(ColumnOf(Numbers!.Items, column), level =>
                level >= 1 && level <= levels.Length ? levels[(int)level - 1].Trim() : ""
            ),
            _ => null,
        };

    private string[] WholeNumbers(int column) =>
        Array.ConvertAll(ColumnOf(Numbers!.Items, column), number =>
            double.IsInteger(number) ? RegionIds.FromNumber(number) : ""
        );

    private T[] ColumnOf<T>(T[] items, int column) => items[(column * Rows)..((column + 1) * Rows)];
}
