using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables;

/// <summary>Refuses a table that cannot be rows of observations.</summary>
internal static class TableShape
{
    /// <summary>A fit that exists has passed the rules of its own day, so these pass it too.</summary>
    public static void Refuse(Table table, Request request)
    {
        if (table.Rows < 2)
        {
            throw GgmException.Invalid($"`{table.Name}` has too few rows: {table.Rows}, and at least 2 are needed.");
        }

        if (request.IsRebuilding || table.Rows != table.Variables.Count)
        {
            return;
        }

        string? shape =
            IsSymmetric(table) ? "symmetric"
            : IsTriangleOfCorrelations(table) ? "triangular"
            : null;
        if (shape is not null)
        {
            throw Enumerable.Range(0, table.Rows).All(k => table.Cells(k)[k] == 0)
                ? PublishedMatrix.ZeroDiagonal(table.Name)
                : GgmException.Invalid(
                    $"`{table.Name}` is square and {shape}, like a covariance or correlation matrix. Pass that as `cov`, with `n`."
                );
        }
    }

    private static bool IsSymmetric(Table table) =>
        Pairs
            .All(table.Rows)
            .Select(at => (Lower: table.Cells(at.First)[at.Second], Upper: table.Cells(at.Second)[at.First]))
            .All(pair => Math.Abs(pair.Lower - pair.Upper) <= SquareInput.SinglePrecision * Math.Abs(pair.Lower));

    private static bool IsTriangleOfCorrelations(Table table)
    {
        bool Holds(Func<int, int, double> cell) =>
            Pairs.All(table.Rows).All(at => cell(at.First, at.Second) is 0 or double.NaN)
            && Pairs.All(table.Rows).All(at => Math.Abs(cell(at.Second, at.First)) < 1);
        return Enumerable.Range(0, table.Rows).All(k => table.Cells(k)[k] == 1)
            && (Holds((i, j) => table.Cells(i)[j]) || Holds((i, j) => table.Cells(j)[i]));
    }
}
