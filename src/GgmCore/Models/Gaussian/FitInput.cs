using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Gaussian;

/// <summary>Turns the inputs of the task `fit` into a model.</summary>
public static class FitInput
{
    private static readonly string[] Sources = ["data", "cov", "scatter"];

    public static IModel Read(Request request)
    {
        Inputs inputs = request.Inputs;
        bool center = inputs.Switch("center") ?? true, standardize = inputs.Switch("standardize") ?? true;
        inputs.Choice("type", "auto", "gaussian");
        SufficientStatistics data = Sources.Where(inputs.Has).ToArray() switch
        {
            ["data"] => SufficientStatistics.FromData(ReadTable(inputs), center, standardize, request.Cancellation),
            ["cov"] when center => SufficientStatistics.FromCovariance(inputs, standardize),
            ["cov"] => throw GgmException.Invalid("`cov` is centred already, so `center` cannot be false. Use `scatter`."),
            ["scatter"] => SufficientStatistics.FromScatter(inputs),
            _ => throw GgmException.Invalid("Give exactly one of `data`, `cov` and `scatter`."),
        };
        GraphPrior prior = GraphPrior.Read(inputs, data.Variables);
        SamplerChoice sampler = SamplerChoice.Read(inputs);
        sampler.Check(prior);
        return new GaussianModel(data, prior, sampler, inputs.Switch("prior_only") ?? false);
    }

    private static Table ReadTable(Inputs inputs)
    {
        inputs.Refuse("n", "it goes with `cov` or `scatter`, and `data` has its own number of rows");
        Table table = Table.Read(inputs, "data")!;
        int size = table.Variables.Count;
        if (table.Rows < 2)
        {
            throw GgmException.Invalid($"`data` has too few rows: {table.Rows}, and at least 2 are needed.");
        }

        if (table.Rows == size && Pairs.All(size).All(at => AreClose(table.Column(at.First)[at.Second], table.Column(at.Second)[at.First])))
        {
            throw GgmException.Invalid(
                "`data` is square and symmetric, like a covariance or correlation matrix. Pass that as `cov`, with `n`.");
        }

        for (int column = 0; column < size; column++)
        {
            if (table.Kinds[column] != "numeric")
            {
                throw table.Refusal(column, $"is categorical ({table.Kinds[column]}), and only numeric columns are supported.");
            }

            if (table.Column(column).IndexOf(double.NaN) is >= 0 and int row)
            {
                throw table.Refusal(column, $"has a missing value in row {row + 1}, and missing values are not supported.");
            }
        }

        return table;
    }

    private static bool AreClose(double first, double second) => Math.Abs(first - second) <= 1e-10 * Math.Abs(first);
}
