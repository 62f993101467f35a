using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using static GgmCore.Tests.Maps.MapSamples;

namespace GgmCore.Tests.Maps;

public class RegionMatchingTests
{
    private static readonly double[,] Path =
    {
        { 0, 1, 0, 0 },
        { 1, 0, 1, 0 },
        { 0, 1, 0, 1 },
        { 0, 0, 1, 0 },
    };

    private static (string, object)[] Labelled(string ids) => [("neighbours", Path), ("neighbours:0", ids.Split(' '))];

    private static (string, object) Region(string ids) => ("region", ids.Split(' '));

    private static (string, object) Edges(string pairs) =>
        (
            "neighbours",
            new Value(
                ValueKind.Text,
                [pairs.Split(' ').Length, 2],
                new[] { 0, 1 }.SelectMany(end => pairs.Split(' ').Select(pair => pair.Split('-')[end])).ToArray()
            )
        );

    private static (string, object)[] Column(string table, string name, string ids) =>
        [
            (table, new Value(ValueKind.Text, [ids.Split(' ').Length, 1], ids.Split(' '))),
            ($"{table}:1", new[] { name }),
        ];

    /// <summary>Row k holds the value k, so that the edges can be told in the rows' numbers.</summary>
    private static (McarData Data, string Pairs, string Notices) Read(int rows, params (string, object)[] inputs)
    {
        Request request = Engine.RequestOf([
            ("y", Value.Numbers([.. Enumerable.Range(1, rows).Select(k => (double)k)], rows, 1)),
            .. inputs,
        ]);
        McarData data = McarInput.Read(request);
        request.Inputs.RefuseUnknown();
        string[] values =
        [
            .. data.Outcomes[0].Cells.Select(cell => cell.Kind == CellKind.Missing ? "?" : $"{cell.Value}"),
        ];
        Assert.Equal(Enumerable.Range(1, rows).Select(k => $"{k}"), data.RegionOfRow.Select(region => values[region]));
        return (
            data,
            PairsOf(data.Map, values),
            string.Join(' ', request.Results.Notices.Select(notice => $"{notice.Kind}: {notice.Text}"))
        );
    }

    private static void Matches(string pairs, string notice, int rows, params (string, object)[] inputs)
    {
        (_, string found, string notices) = Read(rows, inputs);
        Assert.Equal(pairs, found);
        Assert.True(notice == "" ? notices == "" : notices.Contains(notice), notices);
    }

    private static void Refuses(string expected, int rows, params (string, object)[] inputs) =>
        Assert.Contains(expected, Assert.Throws<GgmException>(() => Read(rows, inputs)).Message);

    [Fact]
    public void NeitherTheOrderOfRowsNorTheFormOfTheMapChangesTheData()
    {
        var random = new Random(1);
        for (int round = 0; round < 50; round++)
        {
            int[] codes = [.. Enumerable.Range(0, 12).Select(k => 995 + (7 * k))];
            (int, int)[] pairs =
            [
                .. Enumerable.Range(0, 15).Select(_ => (codes[random.Next(12)], codes[random.Next(12)])),
            ];
            string expected = PairsOf(
                new(12, pairs.Select(pair => (Array.IndexOf(codes, pair.Item1), Array.IndexOf(codes, pair.Item2)))),
                [.. Enumerable.Range(0, 12).Select(k => $"{k}")]
            );
            int[] rows = [.. codes.OrderBy(_ => random.Next())],
                onMap = [.. codes.OrderBy(_ => random.Next())];
            (string, object)[][] maps =
            [
                [Edges(string.Join(' ', pairs.Select(pair => $"{pair.Item1:D5}-{pair.Item2}.0")))],
                [
                    (
                        "neighbours",
                        GgmCore.Numerics.Matrix.Of(12, 12, (i, j) => pairs.Contains((onMap[i], onMap[j])) ? 0.3 : 0)
                    ),
                    ("neighbours:1", onMap.Select(code => $"{code:D5}").ToArray()),
                ],
            ];
            Assert.All(maps, map =>
            {
                McarData data = Read(12, [("region", rows.Select(code => (double)code).ToArray()), .. map]).Data;
                Assert.Equal(codes.Select(code => $"{code}"), data.RegionIds);
                Assert.Equal(rows.Select(code => $"{code}"), RowIds(data));
                Assert.Equal(expected, PairsOf(data.Map, [.. Enumerable.Range(0, 12).Select(k => $"{k}")]));
            });
        }
    }

    [Fact]
    public void SpellingsOfANumberMatchWithAMessage()
    {
        Matches(
            "1-3 2-3 2-4",
            "'1001' in the data is '01001' on the map",
            4,
            [.. Labelled("01001 01003 01005 1e+05"), ("region", new[] { 1001, 1005, 1003, 1e5 })]
        );
        Matches("1-2 2-3 3-4", "", 4, [.. Labelled("1 01 001 2"), Region("1 01 001 2")]);
        Matches("1-2 2-3", "", 3, Edges("1-01 01-2"), Region("1 01 2"));
        Refuses("'0001'", 4, [.. Labelled("1 01 001 2"), Region("1 01 0001 2")]);
        Refuses("'12E3'", 4, [.. Labelled("12000 a b c"), Region("12E3 a b c")]);
    }

    [Fact]
    public void AnIdThatIsAbsentRepeatedOrMissingIsNamed()
    {
        (string, object)[] map = Labelled("Iowa Ohio Utah Maine");
        Refuses(
            "in the column 'state' is not on the map: 'OHIO'",
            3,
            [.. map, Region("Iowa OHIO Utah"), ("region.name", "state")]
        );
        Refuses("Did you mean 'Ohio'?", 3, [.. map, Region("Iowa OHIO Utah")]);
        Refuses("'Iowa' is repeated", 3, [.. map, Region("Iowa Utah Iowa")]);
        Refuses("missing in `region`: number 2", 3, [.. map, ("region", new[] { 1, double.NaN, 2 })]);
        Refuses("repeated as '1' and '01'", 3, [.. Labelled("1 2 3 4"), Region("1 01 2")]);
        Refuses("repeated as '1' and '01'", 3, Edges("1-2"), Region("1 01 2"));
        Refuses("The map counts from 0 and the data from 1", 4, [.. Labelled("0 1 2 3"), Region("1 2 3 4")]);
        Refuses("each of 4 rows", 4, [.. map, Region("Iowa Utah")]);
    }

    [Fact]
    public void ARegionWithNoRowStaysOnTheMap()
    {
        Matches("1-3 1-? 2-?", "no row, and is predicted: 'b'", 3, [.. Labelled("a b c d"), Region("c a d")]);
        Matches("1-? 2-?", "no_row", 2, Edges("1-07 7-3"), Region("1 3"));
        Matches("1-3 1-? 2-?", "number its regions from 1", 3, ("neighbours", Path), Region("3 1 4"));
        Refuses("Label the map", 2, ("neighbours", Path), Region("1 2"), ("first_index", 0));
    }

    [Fact]
    public void ARowBesideAnEdgeListIsAnIslandOnlyIfEveryIdHasARow()
    {
        Matches("1-4 3-4", "is an island: 'x'", 4, Edges("a-b b-c"), Region("a x c b"));
        Refuses("not on the map: 'x'", 3, Edges("a-b b-c"), Region("a x c"));
        Refuses("'NA'", 3, Edges("a-b c-NA"), Region("a b c"));
    }

    [Fact]
    public void WithoutIdsRowsGoByPositionUnlessAColumnDisagrees()
    {
        (string, object)[] map = Labelled("d c b a");
        Matches("1-2 2-3 3-4", "by_position", 4, map);
        Assert.Equal(["d", "c", "b", "a"], RowIds(Read(4, [.. map, .. Column("columns", "town", "d c b a")]).Data));
        Refuses(
            "column 'town' holds the map's ids in another order",
            4,
            [.. map, .. Column("columns", "town", "a b c d")]
        );
        Refuses("region = \"town\"", 3, [.. map, .. Column("columns", "town", "d c b")]);
        Refuses("3 rows and the map 4 regions", 3, map);
    }

    [Fact]
    public void WithoutIdsAnEdgeListMustHoldRowNumbers()
    {
        Matches("1-3 2-3", "is an island: '4'", 4, Edges("3-1 2-3"));
        Matches("1-3 2-3", "by_position", 3, Edges("2-0 1-2"));
        Refuses("count from 0 or from 1", 4, Edges("3-1 2-3"), ("first_index", 0));
        Refuses("Give each row's id", 3, Edges("a-b b-c"));
        Refuses("region = \"id\"", 3, [Edges("5-7 7-9"), .. Column("columns", "id", "7 5 9")]);
    }

    [Fact]
    public void RowNamesServeAsIds()
    {
        Matches("1-3 2-3 2-4", "", 4, [.. Labelled("a b c d"), ("y:0", "a c b d".Split(' '))]);
        Matches("1-? 2-3 2-?", "Took the row names", 3, [.. Labelled("1 2 3 4"), ("y:0", "1 3 4".Split(' '))]);
        Matches("1-2 2-3 3-4", "by_position", 4, [.. Labelled("a b c d"), ("y:0", "2 3 5 8".Split(' '))]);
        (string, object) shuffled = ("y:0", "1 3 2 4".Split(' '));
        Refuses("region = \"id\"", 4, [.. Labelled("a b c d"), shuffled, .. Column("columns", "id", "a c b d")]);
        Refuses("not on the map: '9'", 4, [.. Labelled("2 3 5 8"), ("y:0", "2 3 5 9".Split(' '))]);
    }

    [Fact]
    public void AMapThatOnlyCountsItsRegionsHasNoIds()
    {
        Matches("1-2 2-3 3-4", "by_position", 4, ("neighbours", Path), Region("d a c b"));
        Matches("1-2 2-3 3-4", "by_position", 4, [.. Labelled("1 2 3 4"), Region("d a c b")]);
        Matches("1-2 2-3 3-4", "by_position", 4, [.. Labelled("1 2 3 4"), ("y:0", "2 3 5 8".Split(' '))]);
        Matches("1-2 2-3 3-4", "", 4, [.. Labelled("1 3 2 4"), Region("1 3 2 4")]);
        Refuses("'x'", 4, [.. Labelled("1 2 3 4"), Region("1 2 3 x")]);
    }

    [Fact]
    public void WhereTheDataCannotTellTheFirstReadingStandsWithAWarning()
    {
        const string InOrder = "1-2 2-3 3-4",
            ByNumber = "1-3 2-3 2-4";
        (string, object) shuffled = ("y:0", "1 3 2 4".Split(' '));
        Matches(InOrder, "row_order", 4, ("neighbours", Path), shuffled);
        Matches(InOrder, "row_order", 4, ("neighbours", Path), shuffled, Region("d a c b"));
        Matches(InOrder, "row_order", 4, [("neighbours", Path), .. Column("columns", "id", "1 3 2 4")]);
        Matches(InOrder, "row_order", 4, [.. Labelled("1 2 3 4"), .. Column("columns", "id", "1 3 2 4")]);
        Matches(InOrder, "row_order", 4, Labelled("1 3 2 4"));
        Matches(ByNumber, "row_order", 4, [.. Labelled("1 2 3 4"), shuffled]);
        Matches(ByNumber, "row_order", 4, [.. Labelled("1 2 3 4"), Region("1 3 2 4")]);
        Matches(ByNumber, "row_order", 4, ("neighbours", Path), Region("1 3 2 4"));
        Matches(ByNumber, "row_order", 4, Edges("1-2 2-3 3-4"), Region("1 3 2 4"));
    }

    [Fact]
    public void ReadingsThatMakeTheSameRowsNeighboursAreOne() =>
        Matches("1-2 2-3 3-4", "", 4, [.. Labelled("1 2 3 4"), Region("4 3 2 1")]);

    [Fact]
    public void PolygonsAreMatchedThroughTheirOwnColumns()
    {
        (string, object)[] shapes = [("neighbours", Path), .. Column("neighbours.columns", "GEOID", "a b c d")];
        Matches("1-3 2-3 2-4", "the map's column 'GEOID'", 4, [.. shapes, Region("a c b d")]);
        Refuses("not on the map: 'x'", 4, [.. shapes, Region("a c b x"), ("region.name", "GEOID")]);
        Matches(
            "1-2 2-3 3-4",
            "",
            4,
            [.. shapes, .. Column("columns", "GEOID", "a b c d"), ("y:0", "1 3 2 4".Split(' '))]
        );
        Refuses("another order", 4, [.. shapes, .. Column("columns", "GEOID", "a c b d")]);
    }

    private static string[] RowIds(McarData data) =>
        Array.ConvertAll(data.RegionOfRow, region => data.RegionIds[region]);
}
