using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;
using GgmCore.Tests.Adaptive;
using MathNet.Numerics.Distributions;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace GgmCore.Tests.Models.People;

/// <summary>Parameters and rows from the model as the manual states it, with none of the sampler's code.</summary>
internal sealed class PeopleWorld
{
    public const int Size = 3,
        Terms = 2;

    private const double SizesDf = 12,
        MissingShare = 0.12;

    private static readonly double[] BetweenSds = [0.5, 1, 2];
    private static readonly HubEdgePrior Hubs = new(Size, AdaptiveWorld.Density);

    /// <summary>Each person's stretches of rows. One has no pair.</summary>
    private static readonly int[][] Stretches =
    [
        [6, 2],
        [4, 1, 3],
        [1],
        [9],
    ];

    private readonly RandomStream random;
    private readonly PeopleShape shape;
    private readonly bool varies,
        isAlone;
    private readonly AdaptiveWorld within,
        between;
    private readonly Dense coefficients,
        effects;
    private readonly double[] shares,
        spreads;
    private readonly byte[] picks;
    private readonly (Dense Effects, Dense Precision)[] firstRows;
    private readonly Member[] members;

    public PeopleWorld(int lags, bool varies, bool isAlone, RandomStream random)
    {
        (this.random, this.varies, this.isAlone, shape) = (random, varies, isAlone, new(Size, lags, Terms));
        (within, between) = (new(Size, SizesDf, random), new(Size, SizesDf, random, ridge: 1));
        coefficients = Normals(Terms, Size);
        spreads = [Size + Math.Pow(1e4, random.Uniform()), 0.1 * random.Exponential(), 0.2 * random.Exponential()];
        shares = Dirichlet.Sample(random, [.. within.Sizes.Select(_ => 0.5)]);
        (picks, effects) = (new byte[Size * Size * lags], Dense.Build.Dense(Size * lags, Size));
        DrawEffects();
        firstRows =
        [
            .. Enumerable
                .Range(0, lags)
                .Select(depth => DrawLaw(Size + 1, Dense.Build.DenseIdentity(Size) / (0.1 * (Size + 1)), depth, 1)),
        ];
        members = [.. Stretches.Take(isAlone ? 1 : Stretches.Length).Select(DrawMember)];
    }

    /// <summary>It depends on the observed cells alone, so a test may skip the rare series that explodes.</summary>
    public bool IsTame => members.All(member => member.Data.Series.Cells.All(cell => !(Math.Abs(cell) > 300)));

    /// <summary>A sampler whose state is these parameters.</summary>
    public PeopleSampler Start()
    {
        var prior = new AdaptivePrior(Hubs, EdgeSizes.ForScatter(SizesDf));
        var sampler = new PeopleSampler(
            shape,
            [.. members.Select(member => member.Data)],
            new(prior, isAlone ? null : prior, BetweenSds, Matrix.Of(Terms, Size, (_, _) => 1), varies),
            random
        );
        within.Set(sampler.Within.State);
        if (!isAlone)
        {
            between.Set(sampler.Between!.State);
        }
        Dictionary<string, Value> state = [],
            truth = [];
        sampler.Transfer(Archive.SavingTo(state));
        Write(Archive.SavingTo(truth));
        foreach ((string name, Value value) in truth)
        {
            state.Remove($"{name}_sparse");
            state[name] = value;
        }
        sampler.Transfer(Archive.RestoringFrom(state));

        // A sweep draws these before it reads them. They are set for the statistics before it.
        foreach ((PersonState person, Member member) in sampler.People.Zip(members))
        {
            foreach ((RowLaw law, (Dense own, Dense precision)) in person.Laws.Zip(member.Laws))
            {
                law.Effects.CopyFrom(own.ToRowMajorArray());
                law.Precision.CopyFrom(precision.ToRowMajorArray());
            }
        }
        return sampler;
    }

    public static Dense ToDense(Matrix matrix) =>
        Dense.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]);

    private Dense Normals(int rows, int columns) => Dense.Build.Dense(rows, columns, (_, _) => random.Normal());

    /// <summary>Each row has this precision.</summary>
    private Dense Rows(int count, Dense precision) => Normals(count, Size) * precision.Cholesky().Factor.Inverse();

    private (Dense Effects, Dense Precision) DrawLaw(double df, Dense scale, int depth, double sd)
    {
        Dense precision = Wishart.Sample(random, df, (scale + scale.Transpose()) / 2);
        return (sd * Rows(depth * Size, precision), precision);
    }

    private void DrawEffects()
    {
        double density = Beta.Sample(random, 1, 3);
        for (int lag = 0, cell = 0; lag < shape.Lags; lag++)
        {
            double sd = shape.Lags == 1 ? 0.5 : 0.1 / Math.Abs(random.Normal());
            for (int at = 0; at < Size * Size; at++, cell++)
            {
                (int to, int from) = Math.DivRem(at, Size);
                picks[cell] = (byte)(
                    from != to && random.Uniform() < density ? 1 + Categorical.Sample(random, shares) : 0
                );
                effects[(lag * Size) + from, to] =
                    from == to ? sd * random.Normal()
                    : picks[cell] == 0 ? 0
                    : within.Sizes[picks[cell] - 1] * (1 + (0.35 * random.Normal()));
            }
        }
    }

    private Member DrawMember(int[] stretches)
    {
        Vector mean =
            coefficients.Row(0)
            + (
                (isAlone ? 0 : 1)
                * Rows(1, ToDense(between.Precision)).Row(0).PointwiseMultiply(Vector.Build.Dense(BetweenSds))
            );
        double[] own = [.. mean.Select(_ => spreads[2] * random.Normal())];
        (Dense Effects, Dense Precision) law = (effects, ToDense(within.Precision));
        if (varies)
        {
            law = DrawLaw(spreads[0], law.Precision / spreads[0], shape.Lags, spreads[1]);
            law.Effects += effects + Dense.Build.Dense(effects.RowCount, Size, (i, j) => i == j ? own[j] : 0);
        }
        (Dense Effects, Dense Precision)[] laws = [.. firstRows, law];
        var scale = new PersonScale(
            [.. mean.Select(_ => random.Normal())],
            [.. mean.Select(_ => varies ? 0.5 + random.Uniform() : 1)],
            new double[Size]
        );
        List<(int Depth, double[] Cells, Vector Centred)> rows = [];
        foreach (
            int depth in stretches.SelectMany(length =>
                Enumerable.Range(0, length).Select(k => Math.Min(k, shape.Lags))
            )
        )
        {
            // One person's first rows are given, and so must not depend on the parameters.
            bool isGiven = isAlone && depth < shape.Lags;
            double covariate = random.Normal();
            Vector level = (
                    mean + (covariate * coefficients.Row(1)) - Vector.Build.Dense(scale.Origins)
                ).PointwiseMultiply(Vector.Build.Dense(scale.Factors)),
                history = Vector.Build.DenseOfEnumerable(rows.Take(depth).SelectMany(row => row.Centred)),
                centred = isGiven
                    ? Normals(1, Size).Row(0) - level
                    : Rows(1, laws[depth].Precision).Row(0) + (history * laws[depth].Effects);
            rows.Insert(0, (depth, [.. level + centred, 1, covariate], centred));
        }
        double[] whole = [.. rows.SelectMany(row => row.Cells)];
        bool IsHidden(int at) =>
            at % shape.Width < Size
            && !(isAlone && rows[at / shape.Width].Depth < shape.Lags)
            && random.Uniform() < MissingShare;
        var series = new Series(
            [.. rows.Select((_, k) => k)],
            [.. rows.Select(row => row.Depth)],
            [.. whole.Select((cell, at) => IsHidden(at) ? double.NaN : cell)]
        );
        return new(
            new Person("", series, scale, shape, isAlone ? shape.Lags : 0),
            [.. mean, .. whole.Where((_, at) => double.IsNaN(series.Cells[at]))],
            own,
            laws
        );
    }

    private void Write(Archive archive)
    {
        foreach (string part in (string[])["", "within.", "between."])
        {
            archive.Field($"{part}sweeps_until_exact", new int[1]);
        }
        archive.Field("coefficients", coefficients.ToRowMajorArray());
        archive.Field("means_and_cells", members.SelectMany(member => member.MeanAndCells).ToArray());
        archive.Field("temporal.effects", effects.ToRowMajorArray());
        archive.Field("temporal.sizes", picks);
        archive.Field("temporal.size_shares", shares);
        archive.Field("people.spreads", spreads);
        archive.Field("people.step_sizes", new[] { 0.1, 2 });
        archive.Field("people.autoregressions", members.SelectMany(member => member.Autoregressions).ToArray());
        archive.Field(
            "people.precisions",
            members.SelectMany(member => member.Laws[^1].Precision.ToRowMajorArray()).ToArray()
        );
    }

    private sealed record Member(
        Person Data,
        double[] MeanAndCells,
        double[] Autoregressions,
        (Dense Effects, Dense Precision)[] Laws
    );
}
