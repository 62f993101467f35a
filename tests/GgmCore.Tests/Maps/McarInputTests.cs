using GgmCore.Exchange;
using GgmCore.Models.Mcar.Input;

namespace GgmCore.Tests.Maps;

public class McarInputTests
{
    private const double Empty = double.NaN;

    /// <summary>The rows are the regions d, c, b and a, so a cell's place shows that it was moved.</summary>
    private static (McarData Data, Results Results) Read(params (string, object)[] inputs)
    {
        Request request = Engine.RequestOf([
            (
                "y",
                new[,]
                {
                    { 3, 1 },
                    { 0, Empty },
                    { 7, 2 },
                    { Empty, 5 },
                }
            ),
            ("y:1", new[] { "oral", "lung" }),
            ("family", "poisson"),
            ("region", new[] { "d", "c", "b", "a" }),
            ("neighbours", new double[4, 4]),
            ("neighbours:0", new[] { "a", "b", "c", "d" }),
            .. inputs,
        ]);
        McarData data = McarInput.Read(request);
        request.Inputs.RefuseUnknown();
        return (data, request.Results);
    }

    private static void Refuses(string expected, params (string, object)[] inputs) =>
        Assert.Contains(expected, Assert.Throws<GgmException>(() => Read(inputs)).Message);

    private static double[] Sizes(int outcome, params (string, object)[] inputs) =>
        [.. Read(inputs).Data.Outcomes[outcome].Cells.Select(cell => cell.Size)];

    private static (string, object) Lung(double second) =>
        (
            "y",
            new[,]
            {
                { 3, 1 },
                { 0, second },
                { 7, 2 },
                { 4, 5 },
            }
        );

    private static double[] Term(Design design, int term) =>
        [.. Enumerable.Range(0, design.Values.Rows).Select(k => design.Values[k, term])];

    [Fact]
    public void ExposuresGoWithTheirRowsAndOutcomes()
    {
        (string, object) two = (
            "exposure",
            new double[,]
            {
                { 1, 5 },
                { 2, 6 },
                { 3, 7 },
                { 4, 8 },
            }
        );
        Assert.Equal([1, 1, 1, 1], Sizes(1));
        Assert.Equal([4, 3, 2, 1], Sizes(1, ("exposure", new double[] { 1, 2, 3, 4 })));
        Assert.Equal([8, 7, 6, 5], Sizes(1, two));
        Assert.Equal([4, 3, 2, 1], Sizes(1, two, ("exposure:1", new[] { "lung", "oral" })));
        Assert.Equal([5, 6, 7, 8], Sizes(1, two, ("exposure:0", new[] { "a", "b", "c", "d" })));
        Assert.Equal([1, 1, 1, Math.E], Sizes(1, ("offset", new double[] { 1, 0, 0, 0 })));
        Assert.Equal([1, 1, 1, 1], Sizes(1, ("offset.0", new double[] { 1, 0, 0, 0 })));
        Assert.Equal(
            ["column_order"],
            MapSamples.Kinds(Read(two, ("exposure:1", new[] { "lung_expected", "oral_expected" })).Results)
        );
        Refuses("lacks 'oral'", two, ("exposure:1", new[] { "lung", "skin" }));
        Refuses("they lack 'd'", two, ("exposure:0", new[] { "a", "b", "c", "x" }));
    }

    [Fact]
    public void FamiliesMixAndEachTakesItsOwnSize()
    {
        (string, object)[] mixed =
        [
            ("family", new[] { "poisson", "binomial" }),
            ("family:0", new[] { "lung", "oral" }),
            ("trials", 9),
            ("exposure", 2.5),
        ];
        Assert.Equal([Family.Binomial, Family.Poisson], Read(mixed).Data.Outcomes.Select(outcome => outcome.Family));
        Assert.Equal([9, 9, 9, 9], Sizes(0, mixed));
        Assert.Equal([2.5, 2.5, 2.5, 2.5], Sizes(1, mixed));
    }

    [Fact]
    public void EmptyCellsAreCensoredUnlessTheExposureIsEmptyToo()
    {
        McarData data = Read(
            ("censored", new double[] { 0, 9 }),
            ("exposure", new[] { 1, 2, 3, 4.0 }),
            (
                "y",
                new[,]
                {
                    { 3, 1 },
                    { 0, Empty },
                    { 7, 2 },
                    { 1, 5 },
                }
            )
        ).Data;
        Assert.Equal(new Cell(CellKind.Censored, Empty, 2, 0, 9), data.Outcomes[1].Cells[2]);
        data = Read(
            ("censored", new double[] { 0, 9 }),
            (
                "exposure",
                new[,]
                {
                    { 1, 1 },
                    { 0, 0 },
                    { 1, 1 },
                    { Empty, 1 },
                }
            )
        ).Data;
        Assert.Equal(
            [CellKind.Missing, CellKind.Observed, CellKind.NobodyAtRisk, CellKind.Observed],
            data.Outcomes[0].Cells.Select(cell => cell.Kind)
        );
        Assert.Equal(CellKind.NobodyAtRisk, data.Outcomes[1].Cells[2].Kind);
    }

    [Fact]
    public void LimitsByCellAreCutAtTheTrials()
    {
        double[,] lower =
            {
                { 0, 0 },
                { 0, 2 },
                { 0, 0 },
                { Empty, 0 },
            },
            upper =
            {
                { 0, 0 },
                { 0, double.PositiveInfinity },
                { 0, 0 },
                { Empty, 0 },
            };
        McarData data = Read(
            ("family", "binomial"),
            ("trials", 8),
            ("censored.lower", lower),
            ("censored.upper", upper)
        ).Data;
        Assert.Equal(new Cell(CellKind.Censored, Empty, 8, 2, 8), data.Outcomes[1].Cells[2]);
        Assert.Equal(CellKind.Missing, data.Outcomes[0].Cells[0].Kind);
    }

    [Fact]
    public void AnImpossibleCountNamesItsRegionAndColumn()
    {
        Refuses("For 'lung' in region 'c', the count is -99, which is negative", Lung(-99));
        Refuses("For 'lung' in region 'c', the count is 1.5, which is not a whole", Lung(1.5));
        Refuses("'lung' is infinite for region 'c'", Lung(double.PositiveInfinity));
        Refuses(
            "'lung' in region 'c', the count is 4, but `exposure` ('pop') is 0",
            Lung(4),
            (
                "exposure",
                new double[,]
                {
                    { 1 },
                    { 0 },
                    { 1 },
                    { 1 },
                }
            ),
            ("exposure:1", new[] { "pop" })
        );
        Refuses(
            "'oral' in region 'b', the count is 7, but `exposure` is missing",
            ("exposure", new[] { 1, 1, Empty, 1 })
        );
        Refuses(
            "'oral' in region 'b', `exposure` is -2. It must not be negative, nor a logarithm",
            ("exposure", new double[] { 1, 1, -2, 1 })
        );
        Refuses("'oral' in region 'b', the count is 7, but `trials` is 5", ("family", "binomial"), ("trials", 5));
        Refuses("`trials` is 9.5. It must be a whole number", ("family", "binomial"), ("trials", 9.5));
        Refuses(
            "region 'a', the censored count is at least 9",
            ("family", "binomial"),
            ("trials", 8),
            ("censored", new double[] { 9, 12 })
        );
    }

    [Fact]
    public void AnArgumentThatCannotApplyIsRefused()
    {
        Refuses("`exposure` cannot be used", ("family", "gaussian"), ("exposure", 1));
        Refuses("`offset` cannot be used", ("family", "binomial"), ("trials", 9), ("offset", 1));
        Refuses("`trials` cannot be used", ("trials", 9));
        Refuses("`censored` cannot be used", ("family", "gaussian"), ("censored", new double[] { 0, 9 }));
        Refuses("needs `trials`", ("family", "binomial"));
        Refuses("not both", ("exposure", 1), ("offset", 0));
        Refuses("Did you mean 'poisson'?", ("family", "Poison"));
        Refuses("was 9 to 0", ("censored", new double[] { 9, 0 }));
        Refuses("3 values", ("exposure", new double[] { 1, 2, 3 }));
        Refuses(
            "'lung' of `y` has no observed values",
            (
                "y",
                new[,]
                {
                    { 3, Empty },
                    { 0, Empty },
                    { 7, Empty },
                    { 4, Empty },
                }
            )
        );
        Refuses("'lung' of `y` is a factor", ("y.kinds", new[] { "numeric", "factor" }));
        Refuses(
            "holds '1,5'",
            ("exposure", new double[4, 1]),
            ("exposure.kinds", "text"),
            ("exposure.text.0", new[] { "2", "1,5", "", "" })
        );
    }

    [Fact]
    public void DesignsAreSharedOrSeparateAndFactorsBecomeIndicators()
    {
        double[,] smoking =
        {
            { 1 },
            { 2 },
            { 4 },
            { 8 },
        };
        Assert.True(Read(("x.0", smoking), ("x.1", smoking)).Data.HasSharedDesign);
        McarData data = Read(
            ("x.0", smoking),
            (
                "x.1",
                new double[,]
                {
                    { 2 },
                    { 3 },
                    { 3 },
                    { 2 },
                }
            ),
            ("x.1:1", new[] { "area" }),
            ("x.1.kinds", "factor"),
            ("x.1.text.0", new[] { "unused", "Rural", "Urban" })
        ).Data;
        Assert.Equal(["(Intercept)", "x1", "areaUrban"], data.Terms);
        Assert.Equal([8, 4, 2, 1], Term(data.Outcomes[0].Design, 1));
        Assert.Equal([0, 1, 1, 0], Term(data.Outcomes[1].Design, 1));
        Assert.Equal(-1, Read(("x", smoking), ("intercept", false)).Data.Outcomes[0].Design.Intercept);
    }

    [Fact]
    public void ARegionWithNoRowHasTheAverageCovariates()
    {
        (McarData data, Results results) = Read(
            ("neighbours", new double[5, 5]),
            ("neighbours:0", new[] { "a", "b", "bb", "c", "d" }),
            (
                "x",
                new double[,]
                {
                    { 1 },
                    { 2 },
                    { 4 },
                    { 9 },
                }
            )
        );
        Assert.Equal([9, 4, 4, 2, 1], Term(data.Outcomes[0].Design, 1));
        Assert.Equal(CellKind.Missing, data.Outcomes[0].Cells[2].Kind);
        Assert.Contains("at the covariates' averages: 'bb'", results.Notices.Single().Text);
    }

    [Fact]
    public void ShuffledRowsGiveTheSameDraws()
    {
        double[] Coefficients(int[] order) =>
            Engine
                .Run(
                    "mcar",
                    ("y", Value.Numbers([.. order.Select(k => k % 2 == 0 ? Empty : 9 * k)], 6, 1)),
                    ("family", "poisson"),
                    ("x", Value.Numbers([.. order.Select(k => Math.Sin(k))], 6, 1)),
                    ("region", order.Select(k => $"{k}").ToArray()),
                    (
                        "neighbours",
                        new double[,]
                        {
                            { 1, 2 },
                            { 2, 3 },
                            { 3, 4 },
                            { 4, 5 },
                            { 2, 6 },
                        }
                    ),
                    ("iter", 20),
                    ("warmup", 10),
                    ("chains", 1),
                    ("seed", 1)
                )["coef"]
                .Items;
        Assert.Equal(Coefficients([1, 2, 3, 4, 5, 6]), Coefficients([6, 4, 1, 3, 2, 5]));
    }

    [Fact]
    public void NoSpoiltInputEscapesAsAFault()
    {
        string[] stems =
        [
            "y",
            "x",
            "x.1",
            "exposure",
            "offset",
            "offset.0",
            "trials",
            "censored",
            "censored.lower",
            "censored.upper",
            "region",
            "family",
            "columns",
            "neighbours",
            "neighbours.columns",
            "neighbours.ids",
        ];
        string[] suffixes = ["", "", "", "", ":0", ":1", ".kinds", ".text.0", ".names"];
        string[] words = ["", "a", "b", "1", "01", "oral", "factor", "text", "numeric", "binomial", "gaussian"];
        double[] numbers = [0, 1, 2, 3, 4, 9, -1, 0.5, 1e300, 1e-300, Empty, double.PositiveInfinity];
        int[][] shapes =
        [
            [],
            [0],
            [1],
            [2],
            [4],
            [4],
            [4, 1],
            [4, 1],
            [4, 2],
            [4, 2],
            [4, 0],
            [0, 2],
            [2, 2],
            [4, 4],
            [4, 2, 2],
        ];
        var random = new Random(1);
        int rounds = int.Parse(Environment.GetEnvironmentVariable("GGM_FUZZ_ROUNDS") ?? "10000");
        for (int round = 0; round < rounds; round++)
        {
            string stem = stems[random.Next(stems.Length)];
            (string Name, object Item)[] spoilt =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 4))
                    .Select(k =>
                    {
                        int[] shape = shapes[random.Next(shapes.Length)];
                        int length = shape.Aggregate(1, (product, extent) => product * extent);
                        string name =
                            k == 0
                                ? stem
                                : (random.Next(2) == 0 ? stem : stems[random.Next(stems.Length)])
                                    + suffixes[random.Next(suffixes.Length)];
                        return (
                            name,
                            (object)(
                                random.Next(4) < (k == 0 ? 1 : 3)
                                    ? new Value(ValueKind.Text, shape, random.GetItems(words, length))
                                    : new Value(
                                        ValueKind.Real,
                                        shape,
                                        random.GetItems(numbers.AsSpan(0, random.Next(4, numbers.Length + 1)), length)
                                    )
                            )
                        );
                    }),
            ];
            Exception? failure = Record.Exception(() => Read(spoilt));
            if (failure is not (null or GgmException))
            {
                Assert.Fail(
                    $"{string.Join(", ", spoilt.Select(input => $"{input.Name}: {((Value)input.Item).DescribeShape()}"))}: {failure}"
                );
            }
        }
    }

    [Fact]
    public void AMissingOrCollinearCovariateIsNamed()
    {
        (string, object) names = ("x:1", new[] { "age", "income", "older" });
        Refuses(
            "'income' is missing for region 'b'",
            (
                "x",
                new[,]
                {
                    { 1, 5, 2 },
                    { 2, 1, 0 },
                    { 3, Empty, 7 },
                    { 4, 2, 1 },
                }
            ),
            names
        );
        Refuses(
            "'older' is a combination of 'age'.",
            (
                "x",
                new double[,]
                {
                    { 1, 5, 12 },
                    { 2, 1, 14 },
                    { 3, 9, 16 },
                    { 4, 2, 18 },
                }
            ),
            names
        );
        Refuses(
            "'income' is constant",
            (
                "x",
                new double[,]
                {
                    { 1, 5, 2 },
                    { 2, 5, 0 },
                    { 3, 5, 7 },
                    { 4, 5, 1 },
                }
            ),
            names
        );
        Assert.Empty(
            Read(
                (
                    "x",
                    new[,]
                    {
                        { 1e12 + 1 },
                        { 1e12 + 2 },
                        { 1e12 + 4 },
                        { 1e12 },
                    }
                )
            ).Results.Notices
        );
        Assert.Contains(
            "Where 'lung' is observed",
            Read(
                (
                    "x",
                    new double[,]
                    {
                        { 0 },
                        { 1 },
                        { 0 },
                        { 0 },
                    }
                )
            )
                .Results.Notices.Single()
                .Text
        );
    }
}
