using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.MatrixVariate;

/// <summary>Replicates of a matrix, with each cell's observed mean and each row's and column's unit. NaN is missing.</summary>
internal sealed class MatrixData
{
    /// <summary>A guard for patterns of empty cells in which the rescaling settles slowly. Any units are valid.</summary>
    private const int MostRescalings = 1000;

    private readonly double[] cells;

    private MatrixData(NumberArray data, Variables rows, Variables columns, bool center)
    {
        cells = data.Items;
        Replicates = data.Shape[0];
        Rows = rows;
        Columns = columns;
        IsCentred = center;
        Mean = new Matrix(rows.Count, columns.Count);
        (RowUnits, ColumnUnits) = ([.. rows.Names.Select(_ => 1.0)], [.. columns.Names.Select(_ => 1.0)]);
    }

    public int Replicates { get; }

    public Variables Rows { get; }

    public Variables Columns { get; }

    public bool IsCentred { get; }

    /// <summary>Zero without centring.</summary>
    public Matrix Mean { get; }

    public double[] RowUnits { get; }

    public double[] ColumnUnits { get; }

    /// <summary>The replicates that are left when the mean is integrated out.</summary>
    public int Df => Replicates - (IsCentred ? 1 : 0);

    public static MatrixData Read(Inputs inputs, bool center, bool standardize)
    {
        NumberArray given = inputs.Numbers("data") ?? throw Inputs.Missing("data");
        if (given.Shape is not [>= 1, >= 1 and <= SquareInput.MostVariables, >= 1 and <= SquareInput.MostVariables])
        {
            throw GgmException.Invalid(
                $"`data` must be an array of replicates x rows x columns, with 1 to {SquareInput.MostVariables:N0} rows "
                    + $"and columns, was {inputs.Find("data")!.DescribeShape()}."
            );
        }

        if (center && given.Shape[0] < 2)
        {
            throw GgmException.Invalid(
                "`data` has one replicate, which is too few to centre. If its mean is zero, set `center` to false."
            );
        }

        var data = new MatrixData(
            given,
            Variables.From(inputs.Labels("data", 1), given.Shape[1], "data", "R"),
            Variables.From(inputs.Labels("data", 2), given.Shape[2], "data", "C"),
            center
        );
        (Matrix squares, Matrix counts) = data.Measure();
        if (standardize)
        {
            data.Balance(squares, counts);
        }

        return data;
    }

    public ReadOnlySpan<double> Cell(int row, int column) =>
        cells.AsSpan(Replicates * (row + (Rows.Count * column)), Replicates);

    /// <summary>A value on the scale of the model.</summary>
    public double Scaled(int replicate, int row, int column) =>
        (Cell(row, column)[replicate] - Mean[row, column]) / (RowUnits[row] * ColumnUnits[column]);

    /// <summary>Finds the means, and each cell's sum of squares with its degrees of freedom.</summary>
    private (Matrix Squares, Matrix Counts) Measure()
    {
        Matrix squares = new(Rows.Count, Columns.Count),
            counts = new(Rows.Count, Columns.Count);
        for (int row = 0; row < Rows.Count; row++)
        {
            for (int column = 0; column < Columns.Count; column++)
            {
                double[] seen = Observed(row, column);

                // Around the first value, a constant cell's deviations are exactly zero.
                double mean = Mean[row, column] = IsCentred ? seen[0] + seen.Average(value => value - seen[0]) : 0;
                squares[row, column] = seen.Sum(value => (value - mean) * (value - mean));
                counts[row, column] = seen.Length - (IsCentred ? 1 : 0);
            }
        }

        RequireSpread("Row", Rows, Columns.Count, (row, column) => squares[row, column]);
        RequireSpread("Column", Columns, Rows.Count, (column, row) => squares[row, column]);
        return (squares, counts);
    }

    private double[] Observed(int row, int column)
    {
        double[] all = [.. Cell(row, column)],
            seen = Array.FindAll(all, value => !double.IsNaN(value));
        string place = $"row '{Rows.Names[row]}', column '{Columns.Names[column]}'";
        return Array.FindIndex(all, double.IsInfinity) is >= 0 and int replicate
                ? throw GgmException.Invalid($"`data` is infinite in replicate {replicate + 1}, {place}.")
            : seen.Length == 0 && IsCentred
                ? throw GgmException.Invalid(
                    $"`data` is missing in every replicate at {place}, so it has no mean to centre on."
                )
            : seen;
    }

    private static void RequireSpread(string side, Variables lines, int across, Func<int, int, double> squares)
    {
        foreach ((int line, string name) in lines.Names.Index())
        {
            double spread = Math.Sqrt(Enumerable.Range(0, across).Sum(other => squares(line, other)));
            if (spread is not (>= ColumnScale.SmallestSd and <= ColumnScale.LargestSd))
            {
                throw GgmException.Invalid(
                    spread == 0
                        ? $"{side} '{name}' of `data` is constant: it does not vary between replicates. Leave it out."
                        : $"{side} '{name}' of `data` is too large or too small for double precision. Change its units."
                );
            }
        }
    }

    /// <summary>Rescales rows and columns in turn until each has unit pooled variance.</summary>
    private void Balance(Matrix squares, Matrix counts)
    {
        for (int round = 0; round < MostRescalings; round++)
        {
            Rescale(RowUnits, ColumnUnits, (row, column) => (squares[row, column], counts[row, column]));
            if (Rescale(ColumnUnits, RowUnits, (column, row) => (squares[row, column], counts[row, column])) < 1e-13)
            {
                return;
            }
        }
    }

    /// <summary>Returns the largest relative change.</summary>
    private static double Rescale(
        double[] units,
        double[] otherUnits,
        Func<int, int, (double Squares, double Count)> cell
    )
    {
        double change = 0;
        for (int line = 0; line < units.Length; line++)
        {
            double squares = 0,
                count = 0;
            for (int other = 0; other < otherUnits.Length; other++)
            {
                squares += cell(line, other).Squares / otherUnits[other] / otherUnits[other];
                count += cell(line, other).Count;
            }

            double unit = Math.Sqrt(squares / count);
            change = Math.Max(change, Math.Abs((unit / units[line]) - 1));
            units[line] = unit;
        }

        return change;
    }
}
