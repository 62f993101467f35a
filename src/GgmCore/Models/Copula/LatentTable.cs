using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Models.Copula;

/// <summary>One chain's latent values, Normal(0, K^-1) by row and in the data's order by column.</summary>
internal sealed class LatentTable(CopulaData data, RandomStream random)
{
    /// <summary>The products are summed over as many rows at a time as stay in the cache.</summary>
    private const int RowsPerBlock = 512;

    /// <summary>A row of this matrix is a column of the table.</summary>
    private readonly Matrix latent = new(data.Columns.Length, data.Rows);

    private readonly Matrix means = new(1, data.Rows);
    private readonly TruncatedNormals cells = new(data.Rows);
    private readonly ThresholdMove thresholds = new(random);
    private readonly double[] tops = new double[data.MostLevels],
        midpoints = new double[data.MostLevels];
    private readonly double[] weights = new double[data.Columns.Length];
    private readonly int[] nodes = new int[data.Columns.Length];

    /// <summary>The missing cells on the data's scale.</summary>
    public double[] Imputed { get; } = new double[data.Missing.Count];

    /// <summary>The missing cells as normal scores: a scale on which the thresholds stand still.</summary>
    public double[] ImputedScores { get; } = new double[data.Missing.Count];

    /// <summary>Starts each observed cell at a random normal score within its level.</summary>
    public void Start(CancellationToken cancellation)
    {
        for (int j = 0; j < data.Columns.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            RankedColumn column = data.Columns[j];
            for (int level = 0; level < column.Levels; level++)
            {
                foreach (int row in column.Rows.AsSpan(column.Range(level)))
                {
                    double rank = double.Lerp(column.Starts[level], column.Starts[level + 1], random.Uniform());
                    latent[j, row] = Normal.InvCDF(0, 1, (rank + 0.5) / (column.Rows.Length + 1));
                }
            }
        }
    }

    /// <summary>Each value of column j becomes factor * (value - origin).</summary>
    public void Rescale(int j, double origin, double factor) => SpanKernels.Map(latent.Row(j), origin, factor, 0);

    /// <summary>Moves column j given the others, in units of its conditional sd, and returns its sum.</summary>
    public double Update(int j, IPrecisionSampler sampler)
    {
        RankedColumn column = data.Columns[j];
        double root = Math.Sqrt(sampler.Precision[j, j]),
            sd = 1 / root,
            spread = root * Math.Sqrt(sampler.Covariance[j, j]);
        Regress(j, sampler, sd);
        Span<double> z = latent.Row(j),
            m = means.Row(0),
            values = cells.Values,
            sortedMeans = cells.Means;
        ReadOnlySpan<int> places = column.Places;
        for (int row = 0; row < places.Length; row++)
        {
            int place = places[row];
            (values[place], sortedMeans[place]) = (z[row] * root, m[row]);
        }

        MoveWithinLevels(column);
        if (column.Rows.Length < z.Length)
        {
            Impute(column, data.MissingByColumn[j], spread);
        }

        thresholds.Run(column, cells, tops, spread);
        for (int row = 0; row < places.Length; row++)
        {
            z[row] = values[places[row]] * sd;
        }

        return SpanKernels.Sum(z);
    }

    /// <summary>Writes the lower triangle of the columns' products.</summary>
    public void Multiply(Matrix products, CancellationToken cancellation)
    {
        products.Clear();
        for (int first = 0; first < data.Rows; first += RowsPerBlock)
        {
            int count = Math.Min(RowsPerBlock, data.Rows - first);
            for (int i = 0; i < products.Rows; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int j = 0; j <= i; j++)
                {
                    products[i, j] += Kernels.Dot(latent.Row(i).Slice(first, count), latent.Row(j)[first..]);
                }
            }
        }
    }

    public void Transfer(Archive archive)
    {
        for (int j = 0; j < latent.Rows; j++)
        {
            archive.Field($"latent_{j}", latent.Row(j));
        }

        archive.Field("imputed", Imputed);
        archive.Field("imputed_scores", ImputedScores);
    }

    /// <summary>The conditional means, -sum over neighbours i of K_ij z_i / K_jj, divided by the sd.</summary>
    private void Regress(int j, IPrecisionSampler sampler, double sd)
    {
        Span<int> neighbours = sampler.Graph.Neighbours(j, nodes);
        for (int a = 0; a < neighbours.Length; a++)
        {
            weights[a] = -sampler.Precision[j, neighbours[a]] * sd;
        }

        RowCombination.Sum(
            ref means[0, 0],
            new Strided(weights),
            new ChosenRows(latent, nodes),
            neighbours.Length,
            Kernels.Pad(data.Rows)
        );
    }

    private void MoveWithinLevels(RankedColumn column)
    {
        cells.DrawSlices(column.Rows.Length, random);
        double lower = double.NegativeInfinity;
        for (int level = 0; level < column.Levels; level++)
        {
            double upper = level + 1 < column.Levels ? Bottom(column, level + 1) : double.PositiveInfinity;
            lower = tops[level] = cells.Move(column.Starts[level], column.Starts[level + 1], lower, upper);
        }
    }

    private double Bottom(RankedColumn column, int level) =>
        SpanKernels.Smallest(cells.Values.AsSpan(column.Range(level)));

    /// <summary>A missing cell takes the level of the nearest observed latent value.</summary>
    private void Impute(RankedColumn column, int[] missing, double spread)
    {
        Span<double> cuts = midpoints.AsSpan(0, column.Levels - 1);
        for (int level = 0; level < cuts.Length; level++)
        {
            cuts[level] = (tops[level] + Bottom(column, level + 1)) / 2;
        }

        int place = column.Rows.Length;
        foreach (int cell in missing)
        {
            double z = cells.Means[place] + random.Normal();
            int level = RankedColumn.LevelAmong(cuts, z),
                below = Math.Max(level - 1, 0),
                above = Math.Min(level, cuts.Length - 1);
            double slope =
                cuts[above] > cuts[below]
                    ? (column.Scores[above] - column.Scores[below]) / (cuts[above] - cuts[below])
                    : 1 / spread;
            (cells.Values[place++], Imputed[cell]) = (z, column.Values[level]);
            ImputedScores[cell] = column.Scores[below] + (slope * (z - cuts[below]));
        }
    }
}
