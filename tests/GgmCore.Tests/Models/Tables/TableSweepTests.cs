using GgmCore.Exchange;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;

namespace GgmCore.Tests.Models.Tables;

public class TableSweepTests
{
    [Theory]
    [InlineData("gaussian", false)]
    [InlineData("copula", false)]
    [InlineData("gaussian", true)]
    [InlineData("copula", true)]
    [InlineData("t", true)]
    [InlineData("gaussian", false, 0)]
    [InlineData("t", true, 0)]
    [InlineData("t", false, 2)]
    [InlineData("copula", true, 2)]
    public void ASweepAllocatesNothingAndCanBeCancelled(string type, bool withOptions, int adaptiveFactors = -1)
    {
        Dictionary<string, Value> inputs = new()
        {
            ["data"] = TableExamples.Chain(200, 5, adaptiveFactors < 0 ? 0.6 : 0.95).Hide(0.2).ToValue(),
            ["type"] = Value.Text(type),
        };
        if (withOptions)
        {
            inputs["df"] = Value.Text("learn");
            inputs["edge_prior.blocks"] = Value.Numbers([1, 1]);
            inputs["covariates"] = TableExamples.Chain(200, 2, seed: 2).ToValue();
        }

        if (adaptiveFactors >= 0)
        {
            inputs.Remove("df");
            (inputs["precision_prior"], inputs["hidden"]) = (Value.Text("adaptive"), Value.Number(adaptiveFactors));
        }

        Allocations.AssertNone(FitInput.Read(new Request(new Inputs(inputs))).Start(new RandomStream(1)));
    }

    [Theory]
    [InlineData("counts")]
    [InlineData("counts_hidden")]
    [InlineData("counts_wishart")]
    [InlineData("limits_t")]
    [InlineData("limits_copula")]
    public void NorDoesOneOfCountsOrWithLimits(string problem) =>
        Allocations.AssertNone(
            FitInput.Read(Engine.RequestOf(Problems.Call(problem).Inputs)).Start(new RandomStream(1))
        );
}
