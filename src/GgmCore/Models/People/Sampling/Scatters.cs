using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>The cross-products of some centred rows y, and of the rows x before them.</summary>
internal sealed class Scatters(int size, int depth)
{
    public int Count { get; private set; }

    /// <summary>x'x.</summary>
    public Matrix Earlier { get; } = new(depth * size);

    /// <summary>x'y.</summary>
    public Matrix Cross { get; } = new(depth * size, size);

    /// <summary>y'y.</summary>
    public Matrix Later { get; } = new(size);

    public void Clear()
    {
        Count = 0;
        Earlier.Clear();
        Cross.Clear();
        Later.Clear();
    }

    /// <summary>Adds a person's windows of this depth, less their means. The workspace is as long as a window.</summary>
    public void Add(PersonState person, Span<double> workspace)
    {
        if (person.Moments[depth] is not Matrix moments)
        {
            return;
        }
        (Matrix terms, int count) = (person.Terms, person.Data.Counts[depth]);
        int width = size + terms.Rows;
        Span<double> half = workspace[..moments.Columns];
        Count += count;
        for (int lag = 0; lag <= depth; lag++)
        {
            for (int j = 0; j < size; j++)
            {
                moments.Row((lag * width) + j).CopyTo(half);
                for (int k = 0; k < terms.Rows; k++)
                {
                    Kernels.AddScaled(half, -terms[k, j], moments.Row((lag * width) + size + k));
                }
                half[(lag * width) + j] += count * person.Data.Scale.Shortfalls[j];
                int row = ((lag - 1) * size) + j;
                person.AddCentred(lag == 0 ? Later.Row(j) : Cross.Row(row), half);
                for (int other = 1; lag > 0 && other <= depth; other++)
                {
                    person.AddCentred(Earlier.Row(row).Slice((other - 1) * size, size), half[(other * width)..]);
                }
            }
        }
    }

    /// <summary>y becomes the residual y - Effects' x.</summary>
    public void Subtract(Matrix effects)
    {
        CrossProducts.Add(Later, -1, Cross, effects);
        CrossProducts.Add(Cross, -1, Earlier, effects);
        CrossProducts.Add(Later, -1, effects, Cross);
        CrossProducts.Mirror(Later);
    }
}
