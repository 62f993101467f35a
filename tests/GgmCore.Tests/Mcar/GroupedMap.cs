using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>Long data on a lattice, with the truth behind them.</summary>
internal static class GroupedMap
{
    public const int Regions = 36;

    public static readonly string[] Ids = [.. Enumerable.Range(0, Regions).Select(region => $"r{region:00}")];

    /// <summary>Null stands for the Gaussian family, here and below.</summary>
    public static CountFamily? Named(string name) => CountFamily.All.FirstOrDefault(family => family.Name == name);

    public static double Surface(int region) => 0.4 * Math.Cos(region / 6 * 0.6);

    /// <summary>One outcome in three groups a region, whose slope on the group's number is 0.5.</summary>
    public static Row[] Draw(CountFamily? family, string outcome = "a")
    {
        var random = new RandomStream(3);
        return
        [
            .. from region in Enumerable.Range(0, Regions)
            from part in Enumerable.Range(0, 3)
            let size = 10.0 + (10 * ((region + part) % 4))
            let latent = -1 + (0.5 * part) + Surface(region)
            let value = family is CountFamily counts
                ? new CountLaw(counts, size, latent).Draw(random)
                : latent + (0.3 * random.Normal())
            select new Row(region, outcome, part, value, size),
        ];
    }

    /// <summary>Later inputs replace earlier ones.</summary>
    public static (string, object)[] Inputs(CountFamily? family, Row[] rows, params (string, object)[] more) =>
        [
            .. McarExamples.Neighbours(Lattices.Triangulated(6, 6)),
            ("neighbours.ids", Ids),
            .. Columns(family, rows, ""),
            ("y", McarExamples.Columns(Array.ConvertAll(rows, row => row.Value))),
            ("family", family?.Name ?? "gaussian"),
            ("repeated", true),
            ("chains", 1),
            ("iter", 600),
            ("warmup", 100),
            ("seed", 1),
            .. more,
        ];

    public static (string, object)[] Columns(CountFamily? family, Row[] rows, string prefix) =>
        [
            ($"{prefix}region", Array.ConvertAll(rows, row => Ids[row.Region])),
            ($"{prefix}outcome", Array.ConvertAll(rows, row => row.Outcome)),
            ($"{prefix}x", McarExamples.Columns(Array.ConvertAll(rows, row => row.Group))),
            ($"{prefix}x:1", new[] { "group" }),
            .. family is CountFamily counts
                ? [(prefix + counts.SizeInput, Value.Numbers(Array.ConvertAll(rows, row => row.Size)))]
                : Array.Empty<(string, object)>(),
        ];

    /// <summary>By variable.</summary>
    public static double[][] DrawsOf(Outcome fit, string what)
    {
        NumberArray draws = Engine.Run("draws", [.. fit.Stored(), ("what", what)])["draws"];
        return [.. draws.Items.Chunk(draws.Shape[0] * draws.Shape[1])];
    }

    public sealed record Row(int Region, string Outcome, double Group, double Value, double Size);
}
