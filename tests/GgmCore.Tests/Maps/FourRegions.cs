using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;

namespace GgmCore.Tests.Maps;

/// <summary>Two count outcomes on a map of four islands, whose inputs a test can replace.</summary>
internal static class FourRegions
{
    public const double Empty = double.NaN;

    /// <summary>The rows are the regions d, c, b and a, so a cell's place shows that it was moved.</summary>
    public static (McarData Data, Results Results) Read(params (string, object)[] inputs)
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

    public static void Refuses(string expected, params (string, object)[] inputs) =>
        Assert.Contains(expected, Assert.Throws<GgmException>(() => Read(inputs)).Message);
}
