using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>One column of a <see cref="Table"/>.</summary>
/// <param name="name">Its label, or one made from its position.</param>
/// <param name="kind">"numeric", "logical", "ordered", "factor", "text", or the host's name for another type.</param>
/// <param name="cells">NaN is a missing cell. A factor's are its level numbers, from 1.</param>
/// <param name="texts">A factor's levels, as far as the host gave them, or a text column's values.</param>
public sealed class Column(string name, string kind, ArraySegment<double> cells, string[] texts)
{
    private ColumnExtent? extent;

    public string Name => name;

    public string Kind => kind;

    public string[] Texts => texts;

    public ReadOnlySpan<double> Cells => cells;

    public IEnumerable<double> Values => cells;

    public bool IsNumber => kind is "numeric" or "logical";

    public bool IsFactor => kind is "factor" or "ordered";

    public bool IsText => kind == "text" && texts.Length == cells.Count;

    /// <summary>The detection limit, below which all its empty cells lie. NaN if they are missing at random.</summary>
    public double Limit { get; private init; } = double.NaN;

    public bool HasLimit => !double.IsNaN(Limit);

    public int Undetected => HasLimit ? cells.Count - Extent.Count : 0;

    public ColumnExtent Extent => extent ??= ColumnExtent.Of(cells);

    /// <summary>A cell as the user sees it. A missing one is empty.</summary>
    public string Label(int row) =>
        IsText ? texts[row]
        : double.IsNaN(cells[row]) ? ""
        : (IsFactor ? texts.ElementAtOrDefault((int)cells[row] - 1) : null) ?? $"{cells[row] + 0.0}";

    public int[] RowsWhere(Func<double, bool> test) =>
        [.. Enumerable.Range(0, cells.Count).Where(row => test(cells[row]))];

    public Column WithCells(double[] numbers) => new(name, "numeric", numbers, []);

    public Column WithLimit(double limit) => new(name, kind, cells, texts) { Limit = limit };

    /// <summary>For ranks: the undetected cells tie just below the limit.</summary>
    public Column WithUndetectedLowest() =>
        Undetected == 0
            ? this
            : new(
                name,
                kind,
                cells.Select(cell => double.IsNaN(cell) ? double.BitDecrement(Limit) : cell).ToArray(),
                texts
            )
            {
                Limit = Limit,
            };

    public Column Select(int[] rows) =>
        new(
            name,
            kind,
            Array.ConvertAll(rows, row => cells[row]),
            IsText ? Array.ConvertAll(rows, row => texts[row]) : texts
        )
        {
            Limit = Limit,
        };

    /// <summary>With a level for each value that occurs: in a factor's own order, and otherwise sorted.</summary>
    public Column AsFactor()
    {
        string[] words = IsText ? [.. texts.Where(text => text != "").Distinct().Order(StringComparer.Ordinal)] : [];
        double[] keys = IsText
            ? Array.ConvertAll(texts, text =>
                text == "" ? double.NaN : Array.BinarySearch(words, text, StringComparer.Ordinal)
            )
            : [.. cells];
        int[] firsts =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .Where(row => double.IsFinite(keys[row]))
                .DistinctBy(row => keys[row])
                .OrderBy(row => keys[row]),
        ];
        double[] used = Array.ConvertAll(firsts, row => keys[row]);
        return new(
            name,
            "factor",
            Array.ConvertAll(keys, key => double.IsFinite(key) ? Array.BinarySearch(used, key) + 1 : key),
            Array.ConvertAll(firsts, Label)
        );
    }
}
