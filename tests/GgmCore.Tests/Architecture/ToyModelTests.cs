using GgmCore.Exchange;
using static GgmCore.Tests.Inference.Saving.Problems;

namespace GgmCore.Tests.Architecture;

public class ToyModelTests
{
    /// <summary>With every character that means something in a result's or a variable's name.</summary>
    private static readonly string[] Labels = ["men", "[18.5,25)/é:0", "stored.names"];

    private static readonly Outcome Toy = Run(("seed", 1));

    internal static Outcome Run(params (string, object)[] options) =>
        Engine.Run("toy", [("labels", Labels), .. options]);

    [Fact]
    public void ItRunsAndReportsEachGroup()
    {
        // Four standard errors of 2,000 independent draws; the levels' long-run variance is 1/3.
        Assert.Equal(0.5, Toy.Number("uniform"), 4 * Math.Sqrt(1.0 / 12 / 2000));
        foreach ((int k, string label) in Labels.Index())
        {
            Assert.Equal([label], Toy.Texts($"groups.{k + 1}.label"));
            Assert.Equal(0.25, Toy[$"groups.{k + 1}.edge_prob"][0, 1], 4 * Math.Sqrt(0.25 * 0.75 / 2000));
            Assert.Equal(k + 1, Toy.Number($"groups.{k + 1}.level"), 4 * Math.Sqrt(1.0 / 3 / 2000));
        }

        Assert.Equal(Labels, Engine.Run("contents", Toy.Stored()).Texts("graphs/title"));
        Assert.Equal(1, Toy.Number("converged"));
        Assert.DoesNotContain("groups.1.covariance", Toy.Values.Keys);
    }

    [Fact]
    public void ItIsSavedContinuedAndSplit()
    {
        var opened = new Outcome(SavedBytes.Decode(SavedBytes.Encode(Run(("seed", 1), ("iter", 200)).Values), "It"));
        Outcome parts = Run(("seed", 1), ("split", true));

        AssertIdentical(Toy, Engine.Run("continue", [.. opened.Stored(), ("iter", 300)]));
        AssertIdentical(
            Toy,
            Engine.Run(
                "combine",
                Numbered(Enumerable.Range(1, 4).Select(k => Engine.Run("advance", parts.Stored($"part_{k}."))))
            )
        );
    }

    [Theory]
    [InlineData("draws", "what")]
    [InlineData("traces", "variable")]
    public void EveryDiagnosedVariableIsDrawnByItsName(string task, string input)
    {
        string[] names = Toy.Texts("diagnostics/variable");
        Outcome some = Engine.Run(
            task,
            [.. Toy.Stored(), (input, new[] { $"{Labels[1]}_partial_cor[b,a]", $"{Labels[2]}_level" })]
        );

        Assert.Equal(names, Engine.Run(task, [.. Toy.Stored(), (input, names)]).Texts("draws:2"));
        Assert.Equal(Toy["groups.2.partial_cor"][0, 1], some["draws"].Items[..2000].Average(), 1e-12);
        Assert.Equal(Toy.Number("groups.3.level"), some["draws"].Items[2000..].Average(), 1e-12);
        Assert.Equal(["groups.2.", "groups.3."], some.Texts("quantities/group"));
        Assert.Equal([0, 1], some["quantity_index"].Items);
    }

    [Fact]
    public void OneGroupStandsAlone()
    {
        Outcome level = Engine.Run("draws", [.. Toy.Stored("groups.2."), ("what", "level")]);

        Assert.Equal(Toy.Number("groups.2.level"), level["draws"].Items.Average(), 1e-12);
        Assert.Equal(
            Toy["groups.2.edges/prob"].Items,
            Engine.Run("edges", Toy.Stored("groups.2."))["edges/prob"].Items
        );
    }

    [Fact]
    public void WhatItCannotAnswerIsRefused()
    {
        Assert.Contains("has 3 graphs. Pass one of them: 'men'", Engine.Refusal("edges", Toy.Stored()));
        Assert.Contains("no predictions", Engine.Refusal("predict", Toy.Stored()));
        Assert.Contains("'men_precision'", Engine.Refusal("draws", [.. Toy.Stored(), ("what", "precision")]));
    }
}
