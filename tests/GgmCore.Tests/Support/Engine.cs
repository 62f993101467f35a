using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;
using GgmCore.Tasks;

namespace GgmCore.Tests.Support;

/// <summary>Runs tasks as a host would.</summary>
internal static class Engine
{
    public static Outcome Run(string task, params (string Name, object Item)[] inputs)
    {
        Job job = Start(task, inputs);
        job.Wait(-1);
        return new Outcome(job.ResultNames.ToDictionary(name => name, job.Get));
    }

    public static Job Start(string task, params (string Name, object Item)[] inputs)
    {
        var job = new Job(task);
        foreach ((string name, object item) in inputs)
        {
            job.Set(name, ToValue(item));
        }

        job.Start();
        return job;
    }

    /// <summary>The message with which the task refuses these inputs.</summary>
    public static string Refusal(string task, params (string Name, object Item)[] inputs)
    {
        GgmException refusal = Assert.Throws<GgmException>(() => Run(task, inputs));
        Assert.Equal(FailureKind.InvalidInput, refusal.Kind);
        return refusal.Message;
    }

    /// <summary>For calling one reader directly. A later input replaces an earlier one, and null removes it.</summary>
    public static Request RequestOf(params (string Name, object Item)[] inputs) =>
        new(
            new Inputs(
                inputs
                    .GroupBy(input => input.Name, input => input.Item)
                    .Where(same => same.Last() is not null)
                    .ToDictionary(same => same.Key, same => ToValue(same.Last()))
            )
        );

    private static Value ToValue(object item) =>
        item switch
        {
            Value value => value,
            Matrix matrix => matrix.ToValue(),
            Graph graph => graph.ToValue(),
            double[,] cells => Matrix.Of(cells.GetLength(0), cells.GetLength(1), (i, j) => cells[i, j]).ToValue(),
            double[] numbers => Value.Numbers(numbers),
            string[] texts => Value.Texts(texts),
            string text => Value.Text(text),
            bool flag => Value.Flag(flag),
            _ => Value.Number(Convert.ToDouble(item)),
        };
}

internal sealed class Outcome(Dictionary<string, Value> values)
{
    public Dictionary<string, Value> Values => values;

    public string[] Notices => values.ContainsKey("notices/kind") ? Texts("notices/kind") : [];

    public NumberArray this[string name] => new Inputs(values).Numbers(name) ?? throw new KeyNotFoundException(name);

    public double Number(string name) => this[name].Items.Single();

    public string[] Texts(string name) => (string[])values[name].Items;

    /// <summary>The inputs that a task on this fit takes, or on one graph of it such as "row.".</summary>
    public (string, object)[] Stored(string part = "") =>
        [
            .. values
                .Where(pair => pair.Key.StartsWith(part, StringComparison.Ordinal) && pair.Key.Contains("stored."))
                .Select(pair => (pair.Key[part.Length..], (object)pair.Value)),
        ];
}
