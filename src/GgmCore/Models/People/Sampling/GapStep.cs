using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>Draws each row's missing cells together, given that row and the rows on either side.</summary>
internal sealed class GapStep(PeopleShape shape)
{
    private readonly Matrix precision = new(shape.Size);
    private readonly double[] window = new double[shape.Size + shape.Predictors],
        steps = new double[shape.Size];

    public void Redraw(PersonState person, RandomStream random)
    {
        int[] depths = person.Data.Series.Depths;
        foreach ((int row, int[] columns) in person.Data.Gaps)
        {
            Span<double> step = steps.AsSpan(0, columns.Length);
            step.Clear();
            precision.Clear();
            for (int lag = 0; lag <= row && depths[row - lag] >= lag; lag++)
            {
                AddWindow(person, row - lag, lag, columns);
            }
            Cholesky.Factor(precision, columns.Length);
            Cholesky.Draw(precision, step, 1, random);
            for (int k = 0; k < columns.Length; k++)
            {
                person.Cells[(row * shape.Width) + columns[k]] += step[k];
            }
        }
        person.UpdateMoments();
    }

    /// <summary>What the window of a row says of some cells of the row that is so many lags before it.</summary>
    private void AddWindow(PersonState person, int row, int lag, int[] columns)
    {
        (int size, int depth) = (shape.Size, person.Data.Series.Depths[row]);
        Matrix form = person.Laws[depth].Form;
        Array.Clear(window);
        for (int back = 0; back <= depth; back++)
        {
            person.AddCentred(window.AsSpan(back * size, size), person.Cells.AsSpan((row + back) * shape.Width));
        }
        for (int k = 0; k < columns.Length; k++)
        {
            ReadOnlySpan<double> weights = form.Row((lag * size) + columns[k]);
            steps[k] -= Kernels.Dot(weights, window);
            for (int other = k; other < columns.Length; other++)
            {
                precision[k, other] += weights[(lag * size) + columns[other]];
            }
        }
    }
}
