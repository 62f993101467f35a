using GgmCore.Models.Compare.Input;
using GgmCore.Models.Compare.People;
using GgmCore.Numerics;
using GgmCore.Tests.Models.People;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Models.Compare;

/// <summary>Comparisons with `id`.</summary>
public class PeopleCompareTests
{
    private static readonly (string, object)[] Options =
    [
        ("group", "day"),
        ("id", "person"),
        .. Diary.Quick,
        ("iter", 300),
    ];

    /// <summary>The means and variances integrate to t densities, which leaves sums over a grid.</summary>
    [Theory]
    [InlineData(6, 0)]
    [InlineData(0, 5)]
    [InlineData(4, 4)]
    public void TheShiftsHaveThePosteriorOfAQuadrature(int singles, int paired)
    {
        var random = new RandomStream(1);
        double[] Sample(int count, double mean, double sd) =>
            [.. Enumerable.Range(0, count).Select(_ => mean + (sd * random.Normal()))];
        double[][] apart = [Sample(singles, 0, 0.05), Sample(2 * singles, 0.1, 0.15)],
            both = [Sample(paired, 0.3, 0.1), Sample(paired, 0.5, 0.1)];
        PersonEstimate[] people =
        [
            .. apart.SelectMany((own, g) => own.Select((value, k) => new PersonEstimate(g, $"{g} {k}", [value]))),
            .. both.SelectMany((own, g) => own.Select((value, k) => new PersonEstimate(g, $"{k}", [value]))),
        ];
        static double Fit(IEnumerable<double> values, double mean) =>
            Math.Pow(values.Sum(value => Math.Pow(value - mean, 2)), -values.Count() / 2.0);
        double[] grid = Generate.LinearRange(-1, 0.004, 1);
        double Likelihood(double shift) =>
            Fit(both[1].Zip(both[0], (after, before) => after - before), shift)
            * grid.Sum(mean => Fit(apart[0], mean) * Fit(apart[1], mean + shift));
        double[] slab = [.. grid.Select(shift => 0.004 * Normal.PDF(0, 0.15, shift) * Likelihood(shift))];
        double total = slab.Sum() + Likelihood(0);

        var design = new PeopleDesign(people, ["a", "b"]);
        (GroupShifts shifts, GroupFigures figures) = (
            new(design, 0.15 * 0.15 / 2),
            design.Summarise(person => person.ByPair[0])
        );
        double[] precisions = GroupShifts.Precisions(design, figures),
            draws = new double[200_000];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            shifts.Redraw(
                figures,
                random.Uniform() < SpecialFunctions.Logistic(shifts.Weigh(figures, precisions)),
                precisions,
                random
            );
            draws[draw] = shifts.Shifts[1] - shifts.Shifts[0];
        }
        MonteCarlo.AssertMean(slab.Sum() / total, draws.Select(shift => shift == 0 ? 0.0 : 1), "probability");
        MonteCarlo.AssertMean(slab.Zip(grid, (mass, shift) => mass * shift).Sum() / total, draws, "difference");
    }

    [Fact]
    public void APersonsEstimateIsTheirPartialCorrelationToFirstOrder()
    {
        Diary rows = Diary.Of(8, 2, 4000, spread: 0.1).Select("person", "day", "a", "b", "c");
        var model = (PeopleComparison)CompareInput.Read(Engine.RequestOf([.. rows.As(), .. Options[..2]]));
        foreach (PersonEstimate person in PersonEstimates.Of([.. model.Groups.Select(group => group.Data)]))
        {
            double[][] own = rows.Where(row => row[0] == double.Parse(person.Label) && row[1] == person.Group + 1).Rows;
            var precision = MathNet
                .Numerics.Statistics.Correlation.PearsonMatrix(
                    Enumerable.Range(2, 3).Select(j => own.Select(row => row[j]).ToArray())
                )
                .Inverse();

            // The people lie within 0.2 of the pool, and the error is of the order of that squared.
            Assert.All(Pairs.All(3).Index(), pair =>
                Assert.Equal(
                    -precision[pair.Item.First, pair.Item.Second]
                        / Math.Sqrt(
                            precision[pair.Item.First, pair.Item.First] * precision[pair.Item.Second, pair.Item.Second]
                        ),
                    person.ByPair[pair.Index],
                    0.004
                )
            );
        }
    }

    /// <summary>Without the correction, five rows give a correlation of 0.45 for one of 0.5.</summary>
    [Fact]
    public void FewRowsDoNotMakeWeakerEdges()
    {
        var random = new RandomStream(1);
        double[] Row(int person) =>
            random.Normal() is var shared
                ? [person, person % 2, shared, (0.5 * shared) + (Math.Sqrt(0.75) * random.Normal())]
                : [];
        var rows = new Diary(
            [
                .. Enumerable
                    .Range(0, 3000)
                    .SelectMany(person => Enumerable.Repeat(person, person % 2 == 0 ? 5 : 50))
                    .Select(Row),
            ],
            ["person", "day", "a", "b"]
        );
        var model = (PeopleComparison)CompareInput.Read(Engine.RequestOf([.. rows.As(), .. Options[..2]]));
        GroupFigures figures = model.Figures[0];
        MonteCarlo.AssertNear(
            figures.Means[1],
            figures.Means[0],
            Math.Sqrt(figures.Squares[0] + figures.Squares[1]) / 1500,
            "the mean"
        );
    }

    [Fact]
    public void HalvesOfPeopleWhoVaryDoNotDifferButAShiftedEdgeDoes()
    {
        static Diary Half(int group, double link) =>
            Diary
                .Of(30, 1, 80, seed: group, spread: 0.3, link)
                .With("day", (_, _) => group)
                .With("person", (row, _) => row[0] + (100 * group));
        static Outcome Compare(double link) =>
            Engine.Run(
                "compare",
                [
                    .. (Half(1, 0.5) with { Rows = [.. Half(1, 0.5).Rows, .. Half(2, link).Rows] })
                        .Select("person", "day", "a", "b", "c")
                        .As(),
                    .. Options,
                ]
            );
        (Outcome equal, Outcome shifted) = (Compare(0.5), Compare(0));
        Assert.True(equal.Number("any_difference.bayes_factor") < 3);
        Assert.Equal([30, 30], equal["n_people"].Items);
        Assert.True(shifted["difference_prob"][1, 2] > 0.99);
        Assert.InRange(shifted["differences/difference"].Items[0], -0.55, -0.25);
        Assert.True(shifted["strength/difference_upper"].Items[1] < 0);
    }

    [Fact]
    public void ATableDoesNotDifferFromItself()
    {
        Diary rows = Diary.Of(20, 1, 12).Select("person", "a", "b", "c");
        Assert.True(
            Engine
                .Run("compare", [.. rows.As("data_1"), .. rows.As("data_2"), .. Options[1..]])
                .Number("any_difference.bayes_factor") < 0.1
        );
    }

    [Fact]
    public void OneRowInEachGroupIsTheComparisonOfRows()
    {
        Diary pairs = Diary.Of(60, 2, 1);
        Outcome paired = Engine.Run("compare", [.. pairs.Select("person", "day", "a", "b", "c").As(), .. Options]),
            plain = Engine.Run("compare", [.. pairs.Select("day", "a", "b", "c").As(), Options[0], .. Options[2..]]);
        Assert.Equal(plain["difference_prob"].Items, paired["difference_prob"].Items);
        Assert.Contains(paired.Texts("overview"), line =>
            line.StartsWith("60 people have a row in several groups", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(10, 3, "type", "auto", "person '1' has 3 in group '1'")]
    [InlineData(2, 20, "type", "auto", "at least 3 are needed")]
    [InlineData(10, 8, "type", "copula", "not supported yet")]
    [InlineData(10, 8, "precision_prior", "normal", "`precision_prior` is 'adaptive'")]
    [InlineData(10, 8, "covariates", "person", "cannot be a covariate too")]
    [InlineData(10, 8, "id", "day", "both the `group` and the `id`")]
    public void BadInputNamesItsCause(int people, int rows, string input, string value, string cause) =>
        Assert.Contains(
            cause,
            Engine.Refusal(
                "compare",
                [.. Diary.Of(people, 2, rows).Select("person", "day", "a", "b", "c").As(), .. Options, (input, value)]
            )
        );

    [Fact]
    public void ASweepAllocatesNothing() =>
        Allocations.AssertNone(
            CompareInput
                .Read(
                    Engine.RequestOf([
                        .. Diary.Of(6, 3, 12).Select("person", "day", "a", "b", "c").As(),
                        .. Options[..2],
                    ])
                )
                .Start(new RandomStream(1))
        );
}
