using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables.Checks;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>The checks of a table, applied to the rows, the columns and the replicates of an array.</summary>
internal static class MatrixChecks
{
    /// <summary>With fewer replicates, a line's centred cells repeat each other too much to be counted as observations.</summary>
    private const int FewestDf = 4;

    /// <summary>Correlated replicates show in any cells, so a few are followed.</summary>
    private const int CellsFollowed = 16;

    public static void Run(MatrixData data, Request request)
    {
        Lines[] sides =
        [
            new("col.", "column", data.Columns, data.Rows.Count, (line, across) => (across, line)),
            new("row.", "row", data.Rows, data.Columns.Count, (line, across) => (line, across)),
        ];
        var checks = new DataChecks(request);
        checks.Add(FindFarValues(data, sides));
        foreach (Lines side in sides)
        {
            var ofGraph = new DataChecks(request) { Graph = side.Graph };
            ofGraph.Add(FindUnobservedPairs(data, side));
            ofGraph.Add(data.Df < FewestDf ? null : FindCollinear(data, side));
        }

        checks.Add(FindDependentReplicates(data));
    }

    /// <summary>A line's cells are pooled, as each may hold a code only once. Rows add what the columns did not show.</summary>
    private static Finding? FindFarValues(MatrixData data, Lines[] sides)
    {
        List<(string Name, Tally[] Far)> found = [];
        foreach (Lines side in sides)
        {
            HashSet<double> known = [.. found.SelectMany(line => line.Far).Select(far => far.Value)];
            double[] pooled = new double[data.Replicates * side.Across];
            foreach ((int line, string name) in side.Variables.Names.Index())
            {
                Crew.ThrowIfCancelled();
                for (int across = 0; across < side.Across; across++)
                {
                    side.Cell(data, line, across).CopyTo(pooled.AsSpan(across * data.Replicates));
                }

                Tally[] far = FarValues.In(pooled);
                found.Add(
                    (
                        name,
                        Array.FindAll(far, each =>
                            !known.Contains(each.Value) && IsStray(each.Value, pooled, data.Replicates)
                        )
                    )
                );
            }
        }

        return FarValues.Describe(found);
    }

    /// <summary>False if a cell merely has other units than its line: its own median is then nearer to the value.</summary>
    private static bool IsStray(double value, double[] pooled, int replicates)
    {
        static double Middle(double[] cells) => cells.Where(cell => !double.IsNaN(cell)).Median();
        double ofLine = Middle(pooled);
        return pooled
            .Chunk(replicates)
            .Where(cell => cell.Contains(value))
            .Select(Middle)
            .Any(ofCell => Math.Abs(ofCell - ofLine) < Math.Abs(ofCell - value));
    }

    private static Finding? FindUnobservedPairs(MatrixData data, Lines side) =>
        UnobservedPairs.Find(
            side.Variables,
            data.Replicates,
            (line, replicate) =>
                Enumerable.Range(0, side.Across).Any(across => !double.IsNaN(side.Cell(data, line, across)[replicate])),
            side.Noun
        );

    private static Finding? FindCollinear(MatrixData data, Lines side)
    {
        RowSample sample = RowSample.Of(data.Replicates * side.Across, side.Variables.Count, (k, line) =>
        {
            (int row, int column) = side.Place(line, k / data.Replicates);
            return data.Scaled(k % data.Replicates, row, column);
        });
        return CollinearFinding.Of([], NearCollinearity.InRows(sample, [], byRanks: false), side.Variables, side.Noun);
    }

    private static Finding? FindDependentReplicates(MatrixData data)
    {
        (int Column, int Row)[] cells = Array.ConvertAll(
            SortedSample.Rows(data.Rows.Count * data.Columns.Count, CellsFollowed),
            cell => Math.DivRem(cell, data.Rows.Count)
        );
        return DependentRows.Find(
            RowSample.Of(data.Replicates, cells.Length, (replicate, k) =>
                data.Cell(cells[k].Row, cells[k].Column)[replicate]
            ),
            new Variables(
                [.. cells.Select(cell => $"{data.Rows.Names[cell.Row]},{data.Columns.Names[cell.Column]}")],
                true
            ),
            "replicates",
            "In a time series, changes or a short autoregression's residuals may be no better: use times far enough "
                + "apart that this warning ends. For repeated measures, fit each person's means, or the deviations from them."
        );
    }

    /// <summary>The rows or the columns. Place gives the row and column of a line's cell.</summary>
    private sealed record Lines(
        string Graph,
        string Noun,
        Variables Variables,
        int Across,
        Func<int, int, (int Row, int Column)> Place
    )
    {
        public ReadOnlySpan<double> Cell(MatrixData data, int line, int across)
        {
            (int row, int column) = Place(line, across);
            return data.Cell(row, column);
        }
    }
}
