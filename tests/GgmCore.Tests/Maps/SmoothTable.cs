using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Maps;

/// <summary>A cell of a grid, as a row of a table.</summary>
/// <param name="Number">Its row number before the table was sorted or filtered, from 1.</param>
/// <param name="Code">Another numbering from 1, which has nothing to do with the map.</param>
internal sealed record Town(int Number, int Code, int East, int North, double Expected, double Count)
{
    public bool Adjoins(Town other) => Math.Abs(East - other.East) + Math.Abs(North - other.North) == 1;
}

/// <summary>Tables of counts on a grid, and the inputs that hosts make of them.</summary>
internal static class SmoothTable
{
    /// <summary>The log risk is a plane and a wave, each about as high as <paramref name="height"/>.</summary>
    public static Town[] Simulate(Random random, int columns = 9, int rows = 8, double height = 0.5)
    {
        int[] codes = [.. Enumerable.Range(1, columns * rows).OrderBy(_ => random.Next())];
        double angle = 2 * Math.PI * random.NextDouble(),
            phase = 2 * Math.PI * random.NextDouble();
        return
        [
            .. codes.Select(
                (code, k) =>
                {
                    (double x, double y) = (((2.0 * (k % columns)) / columns) - 1, ((2.0 * (k / columns)) / rows) - 1);
                    double risk =
                            height * ((x * Math.Cos(angle)) + (y * Math.Sin(angle)) + Math.Sin(phase + (2 * x) - y)),
                        expected = 10 + (30 * random.NextDouble());
                    return new Town(
                        k + 1,
                        code,
                        k % columns,
                        k / columns,
                        expected,
                        Poisson.Sample(random, expected * Math.Exp(risk))
                    );
                }
            ),
        ];
    }

    public static string[] Ids(Town[] table, Func<Town, int> id) => Array.ConvertAll(table, town => $"{id(town)}");

    public static (string, object)[] Data(Town[] table) =>
        [
            ("y", Value.Numbers(Array.ConvertAll(table, town => town.Count), table.Length, 1)),
            ("exposure", Array.ConvertAll(table, town => town.Expected)),
            ("family", "poisson"),
        ];

    /// <summary>The table's old row numbers, unless they still count its rows.</summary>
    public static (string, object)[] RowNames(Town[] table, int first = 1) =>
        table.Index().All(row => row.Item.Number == row.Index + 1)
            ? []
            : [("y:0", Ids(table, town => town.Number - 1 + first))];

    public static (string, object)[] Column(Town[] table, Func<Town, int> id) =>
        [("columns", new Value(ValueKind.Text, [table.Length, 1], Ids(table, id))), ("columns:1", new[] { "code" })];

    public static (string, object)[] Matrix(Town[] table) =>
        [
            (
                "neighbours",
                GgmCore.Numerics.Matrix.Of(table.Length, table.Length, (i, j) => table[i].Adjoins(table[j]) ? 1 : 0)
            ),
        ];

    public static (string, object)[] Numbered(Town[] table, int first = 1) =>
        [.. Matrix(table), ("neighbours:0", Enumerable.Range(first, table.Length).Select(k => $"{k}").ToArray())];

    public static (string, object)[] EdgeList(Town[] table, int first = 1)
    {
        (int From, int To)[] pairs =
        [
            .. table
                .Index()
                .SelectMany(one =>
                    table.Index().Where(other => one.Item.Adjoins(other.Item)).Select(other => (one.Index, other.Index))
                ),
        ];
        double[] ends =
        [
            .. pairs.Select(pair => (double)pair.From + first),
            .. pairs.Select(pair => (double)pair.To + first),
        ];
        return [("neighbours", Value.Numbers(ends, pairs.Length, 2))];
    }

    /// <summary>Whether the rows that the reader made neighbours are those that adjoin, and what it said.</summary>
    public static (bool IsRight, Results Said) Match(Town[] table, params (string, object)[] inputs)
    {
        Request request = Engine.RequestOf([.. Data(table), .. inputs]);
        McarData data = McarInput.Read(request);
        int[] regions = data.RegionOfRow;
        return (
            Enumerable
                .Range(0, table.Length)
                .All(i =>
                    Enumerable.Range(0, i).All(j => table[i].Adjoins(table[j]) == data.Map.Has(regions[i], regions[j]))
                ),
            request.Results
        );
    }
}
