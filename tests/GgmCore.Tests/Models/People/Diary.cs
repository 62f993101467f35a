using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models.People;

/// <summary>A small diary, in which `a` leads `b`, and `b` and `c` move together. Its rows are person, day, beep, a, b, c.</summary>
internal sealed record Diary(double[][] Rows, string[] Names)
{
    public static readonly (string, object)[] Keys = [("id", "person"), ("day", "day"), ("time", "beep")];

    public static readonly (string, object)[] Quick = [("chains", 2), ("warmup", 30), ("iter", 30), ("seed", 1)];

    /// <summary>The spread is that of the people's own link between `b` and `c`.</summary>
    public static Diary Of(int people, int days, int beeps, int seed = 1, double spread = 0.2, double link = 0.5)
    {
        var random = new RandomStream(seed);
        List<double[]> rows = [];
        for (int person = 1; person <= people; person++)
        {
            (double own, double a, double b, double c) = (link + (spread * random.Normal()), 0, 0, 0);
            double[] means = [random.Normal(), 10 + random.Normal(), random.Normal()];
            for (int step = -10; step < days * beeps; step++)
            {
                double shock = random.Normal();
                (a, b, c) = (
                    (0.3 * a) + random.Normal(),
                    (0.4 * a) + (0.2 * b) + shock,
                    (0.3 * c) + (own * shock) + random.Normal()
                );
                if (step >= 0)
                {
                    rows.Add([
                        person,
                        1 + (step / beeps),
                        1 + (step % beeps),
                        means[0] + a,
                        means[1] + b,
                        means[2] + c,
                    ]);
                }
            }
        }
        return new([.. rows], ["person", "day", "beep", "a", "b", "c"]);
    }

    public (string, object)[] As(string name = "data") =>
        [(name, Matrix.Of(Rows.Length, Names.Length, (i, j) => Rows[i][j])), ($"{name}:1", Value.Texts(Names))];

    public Outcome Fit(params (string, object)[] options) =>
        Engine.Run("var", [.. As(), .. Keys, .. Quick, .. options]);

    public string Refusal(params (string, object)[] options) =>
        Engine.Refusal("var", [.. As(), .. Keys, .. Quick, .. options]);

    /// <summary>Changes or adds a column. The function sees a row and its place.</summary>
    public Diary With(string name, Func<double[], int, double> cell)
    {
        int at = Names.Contains(name) ? Array.IndexOf(Names, name) : Names.Length;
        return new(
            [.. Rows.Select((row, k) => (double[])[.. row[..at], cell(row, k), .. row.Skip(at + 1)])],
            [.. Names.Union([name])]
        );
    }

    public Diary Select(params string[] names) =>
        new([.. Rows.Select(row => Array.ConvertAll(names, name => row[Array.IndexOf(Names, name)]))], names);

    public Diary Where(Func<double[], bool> test) => this with { Rows = [.. Rows.Where(test)] };

    public Diary Emptied(Func<double[], bool> test) =>
        this with
        {
            Rows =
            [
                .. Rows.Select(row => test(row) ? [.. row[..3], double.NaN, double.NaN, double.NaN, .. row[6..]] : row),
            ],
        };
}
