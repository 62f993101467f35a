using GgmCore.Numerics;
using GgmCore.Tests.Inference.Saving;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Inference.Sparse;

internal static class SparseExamples
{
    public static (string, object) Storage => ("storage", "sparse");

    /// <summary>Large enough that most pairs never appear, and that the chains see different ones.</summary>
    public static Outcome Path(params (string, object)[] options) =>
        TableExamples.Chain(300, 40).Fit([Problems.Adaptive, ("iter", 40), ("warmup", 30), .. options]);

    /// <summary>A sparse result with its zeros, column-major.</summary>
    public static double[] Whole(this Outcome fit, string name)
    {
        var matrix = new Matrix(fit.Texts($"{name}.ids").Length);
        foreach (
            (double from, double to, double value) in fit[$"{name}.from"]
                .Items.Zip(fit[$"{name}.to"].Items, fit[$"{name}.value"].Items)
        )
        {
            Assert.True(from <= to && value != 0);
            matrix.SetSymmetric((int)from - 1, (int)to - 1, value);
        }

        return (double[])matrix.ToValue().Items;
    }

    /// <summary>A column of the table `edges`, by the pair's names.</summary>
    public static Dictionary<(string, string), double> ByPair(this Outcome fit, string column) =>
        fit.Texts("edges/from").Zip(fit.Texts("edges/to")).Zip(fit[$"edges/{column}"].Items).ToDictionary();

    public static Outcome Ask(this Outcome fit, string task, params (string, object)[] inputs) =>
        Engine.Run(task, [.. fit.Stored(), .. inputs]);

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> found) =>
        Assert.Equal(expected, found, (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-7 * (1 + Math.Abs(a)));
}
