using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tests.Decisions;

public class GraphsAndStrengthTests
{
    [Fact]
    public void WithoutDataEachGraphHasItsPriorProbability()
    {
        Outcome fit = Engine.Run(
            "fit",
            ("cov", Matrix.Identity(3)),
            ("n", 10),
            ("prior_only", true),
            ("edge_prior", 0.3),
            ("iter", 10000),
            ("thin", 10),
            ("seed", 1)
        );
        Outcome graphs = Engine.Run("graphs", fit.Stored());
        Assert.Equal([0, 1, 1, 1, 2, 2, 2, 3], graphs["graphs/n_edges"].Items);
        Assert.Equal(4000, graphs["graphs/visits"].Items.Sum());
        Assert.Equal(8, graphs["adjacency"].Items.Chunk(9).DistinctBy(cells => string.Concat(cells)).Count());
        foreach ((double edges, double found) in graphs["graphs/n_edges"].Items.Zip(graphs["graphs/prob"].Items))
        {
            double exact = Math.Pow(0.3, edges) * Math.Pow(0.7, 3 - edges);
            MonteCarlo.AssertNear(exact, found, Math.Sqrt(exact * (1 - exact) / 4000), $"a graph with {edges} edges");
        }

        Assert.Equal("none", graphs.Texts("graphs/difference")[0]);
        Assert.Equal("+[V1,V2] +[V1,V3] +[V2,V3]", graphs.Texts("graphs/difference")[^1]);
        Assert.Empty(graphs.Notices);
    }

    [Fact]
    public void SaysWhenNoGraphIsVisitedOften()
    {
        Outcome fit = Engine.Run(
            "fit",
            ("cov", Matrix.Identity(14)),
            ("n", 20),
            ("edge_prior", 0.5),
            ("iter", 20),
            ("warmup", 5),
            ("seed", 1)
        );
        Assert.Equal(["few_visits"], Engine.Run("graphs", fit.Stored()).Notices);
    }

    /// <summary>Under W(3, I) with two variables, the partial correlation has the density 2 sqrt(1 - r^2) / pi.</summary>
    [Fact]
    public void StrengthMatchesAClosedForm()
    {
        Outcome fit = Engine.Run(
            "fit",
            ("cov", Matrix.Identity(2)),
            ("n", 10),
            ("prior_only", true),
            ("edge_prior", 1),
            ("iter", 5000),
            ("thin", 5),
            ("seed", 1)
        );
        Outcome sizes = Engine.Run("strength", fit.Stored());
        double mean = 4 / (3 * Math.PI);
        MonteCarlo.AssertNear(
            mean,
            sizes["strength/strength"].Items[1],
            Math.Sqrt((0.25 - (mean * mean)) / 4000),
            "the mean of |r|"
        );
        double upper = Engine
            .Run("strength", [.. fit.Stored(), ("signed", true), ("level", 0.8)])["strength/upper"]
            .Items[0];
        double below = 0.5 + (((upper * Math.Sqrt(1 - (upper * upper))) + Math.Asin(upper)) / Math.PI);
        MonteCarlo.AssertNear(0.9, below, Math.Sqrt(0.09 / 4000), "the share below the upper end");
    }

    [Fact]
    public void TracesHaveTheNamesOfTheDiagnosticsAndTheValuesOfTheDraws()
    {
        Value data = Value.Numbers([.. Enumerable.Range(0, 120).Select(k => Math.Sin(k * k))], 20, 3, 2);
        Outcome fit = Engine.Run("matrix", ("data", data), ("iter", 10), ("seed", 1));
        Assert.Equal(
            fit.Texts("diagnostics/variable").Order(),
            Engine.Run("traces", fit.Stored()).Texts("draws:2").Order()
        );
        string[] rows = Engine.Run("draws", fit.Stored("row.")).Texts("draws:2");
        NumberArray both = Engine.Run(
            "traces",
            [.. fit.Stored(), ("variable", (string[])["col_n_edges", $"row_{rows[2]}"])]
        )["draws"];
        Assert.Equal(
            Engine.Run("draws", [.. fit.Stored("col."), ("what", "n_edges")])["draws"].Items,
            both.Items[..40]
        );
        Assert.Equal(Engine.Run("draws", fit.Stored("row."))["draws"].Items[80..120], both.Items[40..]);
        Assert.Contains("'row_precision'", Engine.Refusal("traces", [.. fit.Stored(), ("variable", "precision")]));
    }
}
