using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Counts;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>Inputs of the task `mcar`.</summary>
internal static class McarExamples
{
    public const int Regions = 49;

    public static (string, object)[] Neighbours(SparseGraph map) =>
        [
            ("neighbours.size", map.Size),
            ("neighbours.from", Value.Wholes([.. map.Edges.ToArray().Select(edge => edge.First)])),
            ("neighbours.to", Value.Wholes([.. map.Edges.ToArray().Select(edge => edge.Second)])),
        ];

    public static Matrix Covariate() => Matrix.Of(Regions, 1, (i, _) => 10 + (3 * Math.Sin(i * i)));

    /// <summary>A Poisson count with exposure 40, a binomial one of 50 trials, and a Gaussian outcome.</summary>
    public static Matrix Outcomes()
    {
        var random = new RandomStream(8);
        return Matrix.Of(Regions, 3, (i, k) =>
        {
            double latent = (0.2 * Math.Sin(i * i)) + (0.3 * Math.Cos(i / 7)) + (0.1 * random.Normal());
            return k == 2
                ? 500 + (30 * latent)
                : new CountLaw(k == 0 ? CountFamily.Poisson : CountFamily.Binomial, 40 + (10 * k), latent).Draw(random);
        });
    }

    /// <summary>A short fit of the three outcomes. Later inputs replace earlier ones.</summary>
    public static (string, object)[] Mixed(params (string, object)[] more) =>
        [
            .. Neighbours(Lattices.Triangulated(8, 6, islands: 1)),
            ("y", Outcomes()),
            ("y:1", new[] { "a", "b", "c" }),
            ("x", Covariate()),
            ("x:1", new[] { "x" }),
            ("family", new[] { "poisson", "binomial", "gaussian" }),
            ("exposure", 40),
            ("trials", 50),
            ("iter", 300),
            ("warmup", 100),
            ("chains", 2),
            ("seed", 1),
            .. more,
        ];

    /// <summary>A published table's numeric columns by name, and its map.</summary>
    public static (Func<string, double[]> Column, string[] Names, (string, object)[] Map) Published(
        string folder,
        string file
    )
    {
        string[][] lines =
        [
            .. File.ReadLines(DataTheoryAttribute.PathOf(folder, file)).Select(line => line.Split(',')),
        ];
        double[] Column(string name) =>
            [
                .. lines[1..]
                    .Select(line => line[Array.IndexOf(lines[0], name)])
                    .Select(cell => cell == "" ? double.NaN : double.Parse(cell)),
            ];
        return (
            Column,
            lines[0],
            [
                ("neighbours", DataTheoryAttribute.PathOf(folder, "edges.csv")),
                ("region", lines[1..].Select(line => line[0].Trim('"')).ToArray()),
            ]
        );
    }

    public static Value Columns(params double[][] columns) =>
        Value.Numbers([.. columns.SelectMany(column => column)], columns[0].Length, columns.Length);
}
