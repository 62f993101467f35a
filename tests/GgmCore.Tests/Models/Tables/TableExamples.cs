using GgmCore.Numerics;

namespace GgmCore.Tests.Models.Tables;

internal static class TableExamples
{
    /// <summary>Unit normal columns, each depending only on the one before it.</summary>
    public static Matrix Chain(int rows, int columns, double correlation = 0.6, int seed = 1)
    {
        Matrix table = Examples.Normals(rows, columns, new RandomStream(seed));
        for (int i = 0; i < rows; i++)
        {
            for (int j = 1; j < columns; j++)
            {
                table[i, j] =
                    (correlation * table[i, j - 1]) + (Math.Sqrt(1 - (correlation * correlation)) * table[i, j]);
            }
        }

        return table;
    }

    public static Matrix Map(this Matrix table, Func<double, int, double> change) =>
        Matrix.Of(table.Rows, table.Columns, (i, j) => change(table[i, j], j));

    public static Matrix Hide(this Matrix table, Func<int, int, bool> hidden) =>
        Matrix.Of(table.Rows, table.Columns, (i, j) => hidden(i, j) ? double.NaN : table[i, j]);

    public static Matrix Hide(this Matrix table, double share)
    {
        var random = new RandomStream(77);
        return table.Hide((_, _) => random.Uniform() < share);
    }

    public static Matrix With(this Matrix table, int column, Func<int, double> cell) =>
        Matrix.Of(table.Rows, table.Columns, (i, j) => j == column ? cell(i) : table[i, j]);

    public static Outcome Fit(this Matrix table, params (string, object)[] options) =>
        Engine.Run("fit", [("data", table), ("seed", 1), ("chains", 2), .. options]);

    public static Outcome FitBriefly(this Matrix table, params (string, object)[] options) =>
        table.Fit([("iter", 200), ("warmup", 100), .. options]);

    public static string Notice(this Outcome fit, string kind) =>
        fit.Texts("notices/text")[Array.IndexOf(fit.Notices, kind)];

    /// <summary>The values that were hidden, in the order of `imputed`.</summary>
    public static double[] Hidden(this Outcome fit, Matrix whole) =>
        [
            .. fit["imputed/row"]
                .Items.Zip(fit.Texts("imputed/variable"), (row, name) => whole[(int)row - 1, int.Parse(name[1..]) - 1]),
        ];

    public static IEnumerable<double> Covered(this Outcome fit, Matrix whole)
    {
        (double[] lower, double[] upper) = (fit["imputed/lower"].Items, fit["imputed/upper"].Items);
        return fit.Hidden(whole).Select((value, cell) => lower[cell] <= value && value <= upper[cell] ? 1.0 : 0);
    }

    public static void AssertSound(this Outcome fit)
    {
        Assert.All(["edge_prob", "precision", "covariance", "mean"], name =>
            Assert.All(fit[name].Items, x => Assert.True(double.IsFinite(x), name))
        );
        Assert.All(fit["partial_cor"].Items, x => Assert.InRange(x, -1, 1));
    }
}
