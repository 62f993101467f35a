using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>
/// The column that a chain is visiting, as the logarithms of its expected counts. Given the other columns, these are
/// independent and normal, around the means plus the leans. Padding counts as missing cells.
/// </summary>
internal sealed class CountColumn
{
    /// <summary>Sums of exponentials within this limit stay finite.</summary>
    public const double LargestExponent = 300;

    private readonly CountTable table;
    private readonly CountPilot pilot;
    private readonly ICountProposal proposal;
    private readonly NormalPriors priors;
    private readonly int[] nodes;
    private readonly double[] weights;

    public CountColumn(CountTable table, CountPilot pilot)
    {
        (this.table, this.pilot) = (table, pilot);
        Cells = new LatentCounts(CountFamily.Poisson, table.Slots);
        proposal = CountFamily.Poisson.MovesOf(Cells).Proposal;
        double[] mask = new double[table.Slots];
        mask.AsSpan(0, table.Rows).Fill(Vector512<double>.AllBitsSet[0]);
        priors = new NormalPriors(mask) { End = table.Slots };
        (Means, Leans) = (new double[table.Slots], new double[table.Slots]);
        (nodes, weights) = (new int[table.Size], new double[table.Size]);
    }

    /// <summary>An observed cell has the size 1. The guesses are the pilot's.</summary>
    public LatentCounts Cells { get; }

    /// <summary>With the log depths.</summary>
    public double[] Means { get; }

    /// <summary>What the neighbours' residuals add.</summary>
    public double[] Leans { get; }

    public int Index { get; private set; }

    /// <summary>Given the other columns.</summary>
    public double Precision { get; private set; }

    /// <summary>It takes a residual from the units of K to the log scale.</summary>
    public double Unit { get; private set; }

    /// <summary>Starts the column as a draw from the pilot's fit.</summary>
    public void Start(int j, CountMeans means, double unit, RandomStream random)
    {
        LoadCells(j, means, unit);
        for (int slot = 0; slot < table.Rows; slot++)
        {
            double weight = Cells.GuessPrecisions[slot],
                variance = 1 / (pilot.Precisions[j] + weight);
            Cells.Latent[slot] =
                double.Lerp(Means[slot], Cells.Guesses[slot], weight * variance)
                + (random.Normal() * Math.Sqrt(variance));
        }
    }

    public void Load(int j, CountMeans means, double unit, Matrix residuals, IRowPrecision precision)
    {
        LoadCells(j, means, unit);
        ReadOnlySpan<double> row = precision.Precision.Row(j);
        int degree = precision.Graph.Neighbours(j, nodes).Length;
        for (int a = 0; a < degree; a++)
        {
            weights[a] = -unit * row[nodes[a]] / row[j];
        }

        RowCombination.Sum(ref Leans[0], new Strided(weights), new ChosenRows(residuals, nodes), degree, table.Slots);
        Precision = row[j] / (unit * unit);
        for (int slot = 0; slot < table.Slots; slot += Lanes)
        {
            Vector512<double> latent = Fma(residuals.At(j, slot), Vector512.Create(unit), Means.At(slot));
            latent.StoreUnsafe(ref Cells.Latent[slot]);
            VectorExp.Within(latent, LargestExponent).StoreUnsafe(ref Cells.Exp[slot]);
        }
    }

    public void RedrawCells(ref LaneUniforms uniforms)
    {
        Array.Fill(priors.Precisions, Precision);
        for (int slot = 0; slot < table.Slots; slot += Lanes)
        {
            ((Cells.Latent.At(slot) - Means.At(slot) - Leans.At(slot)) * Precision).StoreUnsafe(ref priors.Pulls[slot]);
        }

        proposal.Move(priors, reflect: false, ref uniforms);
    }

    /// <summary>The caller has moved the cells.</summary>
    public void Stretch(double factor, double shift)
    {
        (Unit, Precision) = (Unit * factor, Precision / (factor * factor));
        Scale(Leans, factor);
        SpanKernels.Map(Means.AsSpan(0, table.Rows), 0, 1, shift);
    }

    /// <summary>In the units of K.</summary>
    public void WriteResiduals(Matrix residuals)
    {
        Span<double> own = residuals.Row(Index);
        Cells.Latent.AsSpan(0, table.Rows).CopyTo(own);
        AddScaled(own, -1, Means);
        Scale(own, 1 / Unit);
    }

    private void LoadCells(int j, CountMeans means, double unit)
    {
        (Index, Unit) = (j, unit);
        table.WriteMeans(j, means, Means);
        table.Counts.Row(j).CopyTo(Cells.Counts);
        pilot.Guesses.Row(j).CopyTo(Cells.Guesses);
        pilot.Weights.Row(j).CopyTo(Cells.GuessPrecisions);
        Cells.Sizes.AsSpan(0, table.Rows).Fill(1);
        foreach ((int slot, _) in table.Gaps[j])
        {
            Cells.Sizes[slot] = 0;
        }
    }
}
