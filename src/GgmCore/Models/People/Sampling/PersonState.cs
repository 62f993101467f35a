using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>One chain's values of all that belongs to one person.</summary>
internal sealed class PersonState
{
    public PersonState(Person data, Population population)
    {
        (Data, PeopleShape shape) = (data, population.Shape);
        Mean = [.. data.Scale.Origins];
        Terms = new Matrix(shape.Terms, shape.Size);
        Laws = [.. population.Laws[..^1], population.Varies ? new RowLaw(shape.Size, shape.Lags) : population.Laws[^1]];
        bool isComplete = data.Gaps is [];
        Cells = isComplete ? data.Series.Cells : [.. data.Series.Cells.Select(cell => double.IsNaN(cell) ? 0 : cell)];
        Moments = isComplete ? data.Moments : [.. data.Moments.Select(moments => moments?.Copy())];
        UpdateMoments();
    }

    public Person Data { get; }

    /// <summary>In the chain's units.</summary>
    public double[] Mean { get; }

    /// <summary>The coefficients of the rows' terms, in the person's own units.</summary>
    public Matrix Terms { get; }

    /// <summary>By depth. Only the last may be the person's own.</summary>
    public RowLaw[] Laws { get; }

    /// <summary>The series, with the missing cells filled in.</summary>
    public double[] Cells { get; }

    /// <summary>Of all windows, by depth.</summary>
    public Matrix?[] Moments { get; }

    /// <summary>Call it when the person's mean or the population's coefficients have changed.</summary>
    public void UpdateTerms(Matrix coefficients)
    {
        PersonScale scale = Data.Scale;
        for (int k = 0; k < Terms.Rows; k++)
        {
            for (int j = 0; j < Mean.Length; j++)
            {
                Terms[k, j] = scale.Factors[j] * (k == 0 ? Mean[j] - scale.Origins[j] : coefficients[k, j]);
            }
        }
    }

    /// <summary>Call it when a missing cell has changed.</summary>
    public void UpdateMoments()
    {
        for (int depth = 0; Data.Gaps.Length > 0 && depth < Moments.Length; depth++)
        {
            Moments[depth]?.CopyFrom(Data.Moments[depth]!);
        }
        Data.AddWindows(Cells, Data.OpenWindows, Moments);
    }

    /// <summary>Adds a row's variables, less the mean that its terms give.</summary>
    public void AddCentred(Span<double> target, ReadOnlySpan<double> row)
    {
        Kernels.AddScaled(target, 1, row);
        for (int k = 0; k < Terms.Rows; k++)
        {
            Kernels.AddScaled(target, -row[target.Length + k], Terms.Row(k));
        }
    }
}
