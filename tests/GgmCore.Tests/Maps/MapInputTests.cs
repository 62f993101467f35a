using GgmCore.Exchange;
using GgmCore.Maps;
using static GgmCore.Tests.Maps.MapSamples;

namespace GgmCore.Tests.Maps;

public class MapInputTests
{
    private static readonly double[,] Path =
    {
        { 0, 1, 0 },
        { 1, 0, 1 },
        { 0, 1, 0 },
    };

    private static (string Pairs, string[] Notices) Read(params (string, object)[] inputs)
    {
        Request request = Engine.RequestOf(inputs);
        RegionMap map = MapInput.Read(request);
        request.Inputs.RefuseUnknown();
        return (PairsOf(map), Kinds(request.Results));
    }

    [Fact]
    public void TriangularWeightedAndStandardisedMatricesGiveOneMap()
    {
        double[][,] forms =
        [
            Path,
            new double[,]
            {
                { 0, 1, 0 },
                { 0, 0, 1 },
                { 0, 0, 0 },
            },
            new double[,]
            {
                { 0, 0, 0 },
                { 1, 0, 0 },
                { 0, 1, 0 },
            },
            new[,]
            {
                { 0, 1, 0 },
                { 0.5, 0, 0.5 },
                { 0, 1, 0 },
            },
            new[,]
            {
                { double.NaN, -1, 0 },
                { -1, 2, -1 },
                { 0, -1, 1 },
            },
        ];
        Assert.All(forms, form =>
            Assert.Equivalent(("1-2 2-3", Array.Empty<string>()), Read(("neighbours", form)), strict: true)
        );
    }

    [Fact]
    public void AnAsymmetricMatrixIsMadeMutualWithAMessage() =>
        Assert.Equal(
            ["one_way"],
            Read(
                (
                    "neighbours",
                    new double[,]
                    {
                        { 0, 1, 0 },
                        { 0, 0, 0 },
                        { 0, 1, 0 },
                    }
                )
            ).Notices
        );

    [Fact]
    public void ColumnsAreAlignedWithRowsByName()
    {
        (string, object)[] labelled =
        [
            ("neighbours:0", new[] { "a", "b", "c" }),
            ("neighbours:1", new[] { "b", "c", "a" }),
        ];
        Assert.Equal(
            "a-b b-c",
            Read([
                (
                    "neighbours",
                    new double[,]
                    {
                        { 1, 0, 0 },
                        { 0, 1, 1 },
                        { 1, 0, 0 },
                    }
                ),
                .. labelled,
            ]).Pairs
        );
        Assert.Contains(
            "'Xb'",
            Engine.Refusal(
                "neighbours",
                [("neighbours", Path), .. labelled, ("neighbours:1", new[] { "Xb", "c", "a" })]
            )
        );
    }

    [Fact]
    public void ASquareEdgeListIsNoMatrix()
    {
        Assert.Equal(
            "1-2 2-3",
            Read(
                (
                    "neighbours",
                    new double[,]
                    {
                        { 1, 2 },
                        { 2, 3 },
                    }
                )
            ).Pairs
        );
        Assert.Equal(
            "1-2",
            Read(
                (
                    "neighbours",
                    new double[,]
                    {
                        { 0, 1 },
                        { 1, 0 },
                    }
                )
            ).Pairs
        );
        double[,] weighted =
        {
            { 7, 8, 1 },
            { 8, 9, 0.5 },
            { 7, 9, 0 },
        };
        Assert.Equal(
            "7-8 8-9",
            Read(("neighbours", weighted), ("neighbours:1", new[] { "from", "to", "weights" })).Pairs
        );
    }

    [Fact]
    public void FactorsAreReadByTheirLevelsAndNumbersInFull() =>
        Assert.Equal(
            "100000-b 3000000000-a",
            Read(
                (
                    "neighbours",
                    new double[,]
                    {
                        { 2, 1e5 },
                        { 1, 3e9 },
                    }
                ),
                ("neighbours.kinds", new[] { "factor", "numeric" }),
                ("neighbours.text.0", new[] { "a", "b" })
            ).Pairs
        );

    [Fact]
    public void EntriesNeedNoDenseMatrix()
    {
        const int Size = 200_000;
        double[] from = [.. Enumerable.Range(0, Size - 2).Select(k => (double)k)];
        Outcome map = Engine.Run(
            "neighbours",
            ("neighbours.size", Size),
            ("neighbours.from", from),
            ("neighbours.to", from.Select(k => k + 1).ToArray())
        );
        Assert.Equal(Size - 2, map.Number("n_edges"));
        Assert.Equal(["200000"], map.Texts("islands"));
    }

    [Fact]
    public void DistancesGiveAWarning() =>
        Assert.Equal(
            ["dense_map"],
            Read(("neighbours", GgmCore.Numerics.Matrix.Of(30, 30, (i, j) => Math.Abs(i - j)))).Notices
        );

    [Fact]
    public void WhatIsNoMapIsRefused()
    {
        string Refusal(params (string, object)[] inputs) => Engine.Refusal("neighbours", inputs);
        Assert.Contains(
            "'2' and '1' in `neighbours` is missing",
            Refusal(
                (
                    "neighbours",
                    new[,]
                    {
                        { 0, 1 },
                        { double.NaN, 0 },
                    }
                )
            )
        );
        Assert.Contains("4 x 3", Refusal(("neighbours", new double[4, 3])));
        Assert.Contains("'a' is repeated", Refusal(("neighbours", Path), ("neighbours:0", new[] { "a", "b", "a" })));
        Assert.Contains(
            "as text",
            Refusal(
                (
                    "neighbours",
                    new[,]
                    {
                        { 1e17, 2 },
                    }
                )
            )
        );
        Assert.Contains("1,000,000 regions", Refusal(("neighbours.size", 1_000_001)));
        Assert.Contains("from 0 to 1", Refusal(("neighbours.size", 2), ("neighbours.from", 2), ("neighbours.to", 0)));
        Assert.Contains(
            "edge to '3'",
            Refusal(
                (
                    "neighbours",
                    new double[,]
                    {
                        { 1, 3 },
                    }
                ),
                ("neighbours.ids", new[] { "1", "2" })
            )
        );
    }
}
