using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Prediction;

/// <summary>
/// Walks along a series at one draw, in the person's units. Each row gets its law given the rows before it, and its missing
/// cells are then drawn from that law, so that later rows have a whole history.
/// </summary>
internal sealed class RowFilter(PeopleShape shape)
{
    private readonly int size = shape.Size;
    private readonly Matrix factor = new(shape.Size),
        inverse = new(shape.Size);
    private readonly double[] residuals = new double[shape.Size],
        pulls = new double[shape.Size],
        shift = new double[shape.Size];
    private readonly int[] missing = new int[shape.Size];

    /// <summary>By depth.</summary>
    private readonly double[] logDeterminants = new double[shape.Lags + 1];

    private readonly Matrix sds = new(shape.Lags + 1, shape.Size);

    /// <summary>The rows so far, filled in and less their means, newest first.</summary>
    private double[] centred = [];

    /// <summary>Of the row that is being visited, as are the next three.</summary>
    public double[] Mean { get; } = new double[shape.Size];

    public double[] Sds { get; } = new double[shape.Size];

    /// <summary>With the missing cells drawn.</summary>
    public double[] Values { get; } = new double[shape.Size];

    /// <summary>Of its observed cells.</summary>
    public double LogDensity { get; private set; }

    /// <summary>Visits the wanted rows, by their places in the series, from the first in time to the last.</summary>
    public void Run(PersonState person, Series series, Func<int, bool> isWanted, Action<int> visit, RandomStream random)
    {
        Crew.ThrowIfCancelled();
        Array.Fill(logDeterminants, double.NaN);
        centred = centred.Length < series.Rows.Length * size ? new double[series.Rows.Length * size] : centred;
        for (int row = series.Rows.Length - 1; row >= 0; row--)
        {
            ReadOnlySpan<double> cells = series.Cells.AsSpan(row * shape.Width, shape.Width);
            Span<double> own = centred.AsSpan(row * size, size);
            own.Clear();
            person.AddCentred(own, cells);
            if (isWanted(row) || cells.Contains(double.NaN))
            {
                Step(person, series.Depths[row], cells, centred.AsSpan(row * size), random);
            }
            if (isWanted(row))
            {
                visit(row);
            }
        }
    }

    private void Step(
        PersonState person,
        int depth,
        ReadOnlySpan<double> cells,
        Span<double> window,
        RandomStream random
    )
    {
        RowLaw law = person.Laws[depth];
        Prepare(law, depth);
        Array.Clear(shift);
        for (int k = 0; k < law.Effects.Rows; k++)
        {
            Kernels.AddScaled(shift, window[size + k], law.Effects.Row(k));
        }
        shift.CopyTo(Mean, 0);
        for (int k = 0; k < shape.Terms; k++)
        {
            Kernels.AddScaled(Mean, cells[size + k], person.Terms.Row(k));
        }
        int count = 0;
        for (int j = 0; j < size; j++)
        {
            bool isMissing = double.IsNaN(cells[j]);
            (residuals[j], missing[count]) = (isMissing ? 0 : cells[j] - Mean[j], j);
            count += isMissing ? 1 : 0;
        }
        LogDensity =
            (
                logDeterminants[depth]
                - ((size - count) * Math.Log(2 * Math.PI))
                - Fill(law.Precision, missing.AsSpan(0, count), random)
            ) / 2;
        for (int j = 0; j < size; j++)
        {
            (window[j], Values[j], Sds[j]) = (shift[j] + residuals[j], Mean[j] + residuals[j], sds[depth, j]);
        }
    }

    /// <summary>Draws the missing residuals. Returns the observed ones' quadratic form, plus the log determinant of the others' precision.</summary>
    private double Fill(Matrix precision, ReadOnlySpan<int> columns, RandomStream random)
    {
        double form = 0;
        for (int j = 0; j < size; j++)
        {
            form += residuals[j] * (pulls[j] = Kernels.Dot(residuals, precision.Row(j)));
        }
        Span<double> drawn = pulls.AsSpan(0, columns.Length);
        for (int k = 0; k < drawn.Length; k++)
        {
            drawn[k] = -pulls[columns[k]];
        }
        Cholesky.FactorBlock(precision, columns, factor);
        Cholesky.SolveLower(factor, drawn);
        form += Cholesky.LogDeterminant(factor, drawn.Length) - Kernels.Dot(drawn, drawn);
        foreach (ref double cell in drawn)
        {
            cell += random.Normal();
        }
        Cholesky.SolveUpper(factor, drawn);
        for (int k = 0; k < drawn.Length; k++)
        {
            residuals[columns[k]] = drawn[k];
        }
        return form;
    }

    private void Prepare(RowLaw law, int depth)
    {
        if (double.IsNaN(logDeterminants[depth]))
        {
            Cholesky.Invert(law.Precision, factor, inverse);
            logDeterminants[depth] = Cholesky.LogDeterminant(factor, size);
            for (int j = 0; j < size; j++)
            {
                sds[depth, j] = Math.Sqrt(inverse[j, j]);
            }
        }
    }
}
