using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Means;

/// <summary>Each column's least-squares fit on its observed cells. Chains run on what it leaves, so that nothing cancels.</summary>
internal sealed class ColumnRegressions
{
    /// <summary>Residuals with less than this share of a column's spread are rounding.</summary>
    private const double SmallestShare = 1e-7;

    /// <summary>`refine` may replace a column's residuals. It is given a way to fit other cells in the column's stead.</summary>
    public ColumnRegressions(
        Table table,
        DesignMatrix design,
        Func<Column, Func<double[], double[]>, double[]>? refine = null
    )
    {
        Basis = new MeanBasis(design);
        Terms = new Matrix(table.Columns.Length, design.Terms.Length);
        Spreads = new double[table.Columns.Length];
        int[] all = [.. Enumerable.Range(0, table.Rows)];
        var complete = new LevelRegression(Basis, all, "");
        Residuals = table.With(table.ForEachColumn(Regress));

        Column Regress(int k)
        {
            Column column = table.Columns[k];
            double spread = ColumnScale.Of(table, k, center: true).Sd;
            int[] observed = column.RowsWhere(double.IsFinite);
            LevelRegression regression =
                observed.Length == all.Length
                    ? complete
                    : new(Basis, observed, $" in which '{column.Name}' is observed");
            double[] Fit(double[] cells)
            {
                regression.Solve(cells, Terms.Row(k));
                return Array.ConvertAll(all, row => column.Cells[row] - Fitted(row, k));
            }

            double[] residuals = Fit([.. column.Values]);
            double share = Math.Sqrt(observed.Sum(row => Math.Pow(residuals[row] / spread, 2)) / regression.Df);
            Spreads[k] =
                share > SmallestShare
                    ? share * spread
                    : throw table.Refusal(
                        k,
                        "is determined by the covariates, so nothing of it is left. Leave it out."
                    );
            return column.WithCells(refine?.Invoke(column, Fit) ?? residuals);
        }
    }

    public MeanBasis Basis { get; }

    /// <summary>The table's columns x the design's terms.</summary>
    public Matrix Terms { get; }

    /// <summary>The residuals' standard deviations, each over its own degrees of freedom.</summary>
    public double[] Spreads { get; }

    public Table Residuals { get; }

    public double Fitted(int row, int column) => Basis.Design.Times(row, Terms.Row(column));
}
