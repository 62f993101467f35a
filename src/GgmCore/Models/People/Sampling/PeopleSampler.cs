using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Sampling;

/// <summary>A Markov kernel on the networks of a population, and on all that its people have of their own.</summary>
internal sealed class PeopleSampler
{
    /// <summary>A new chain's first sweeps have no cross-lagged effect, and pool the people for K.</summary>
    private const int StartingSweeps = 10;

    /// <summary>Where people vary, K is the slowest part: their own rows outweigh nu, and hold it back.</summary>
    private const int RoundsForK = 2;

    private readonly PeoplePrior prior;
    private readonly RandomStream random;
    private readonly MeanStep means;
    private readonly GapStep gaps;

    /// <summary>Of all people, by depth. The last serves only where people do not vary.</summary>
    private readonly Scatters[] pooled;

    private readonly RidgeRegression[] firstRows;
    private readonly WishartTarget target;

    /// <summary>The graphs' view of the target, which holds the ridge already.</summary>
    private readonly AdaptiveTarget adaptiveTarget;
    private readonly Matrix pull;
    private readonly double[] workspace;

    private int sweepsUntilExact = StartingSweeps;

    public PeopleSampler(PeopleShape shape, Person[] people, PeoplePrior prior, RandomStream random)
    {
        (this.prior, this.random, int size) = (prior, random, shape.Size);
        Population = new Population(shape, prior.Varies);
        People = [.. people.Select(person => new PersonState(person, Population))];
        (target, pull) = (new WishartTarget(0, new Matrix(size)), new Matrix(shape.Predictors, size));
        adaptiveTarget = new AdaptiveTarget(target.InverseScale);
        Within = new AdaptiveSampler(prior.Within, adaptiveTarget);
        Between = prior.Between is null ? null : new AdaptiveSampler(prior.Between, adaptiveTarget);
        Temporal =
            shape.Lags == 0
                ? null
                : new EffectSampler(Population, prior.Within.Sizes, prior.Varies ? people.Length : 1);
        Own = prior.Varies ? new OwnNetworks(Population, People) : null;
        (means, gaps) = (new MeanStep(Population, People, prior), new GapStep(shape));
        int[] firstDepths = [.. Enumerable.Range(0, Between is null ? 0 : shape.Lags)];
        pooled = [.. firstDepths.Append(shape.Lags).Select(depth => new Scatters(size, depth))];
        firstRows = [.. firstDepths.Select(depth => new RidgeRegression(size, depth))];
        workspace = new double[shape.Width * (shape.Lags + 1)];

        // A trend that the first sweep saw in the rows would look like a random walk.
        Population.UpdateForms();
        Array.ForEach(People, person => Population.UpdateForm(person.Laws[^1]));
        ScaleBetween();
        means.Redraw(random);
    }

    public Population Population { get; }

    public PersonState[] People { get; }

    public AdaptiveSampler Within { get; }

    /// <summary>In the units of the people's means. Null for one person.</summary>
    public AdaptiveSampler? Between { get; }

    /// <summary>Null without lags.</summary>
    public EffectSampler? Temporal { get; }

    /// <summary>Null unless people vary.</summary>
    public OwnNetworks? Own { get; }

    private bool IsExact => sweepsUntilExact == 0;

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        if (Own is null)
        {
            RedrawCommonNetworks(cancellation);
        }
        else
        {
            RedrawVaryingNetworks(Own, warmingUp, cancellation);
        }
        RedrawFirstRows();
        Population.UpdateForms();
        RedrawBetween(cancellation);
        means.Redraw(random);
        foreach (PersonState person in People)
        {
            gaps.Redraw(person, random);
        }
        sweepsUntilExact -= IsExact ? 0 : 1;
    }

    /// <summary>The people's deviations and the first rows' laws are drawn before they are used, so they are not saved.</summary>
    public void Transfer(Archive archive)
    {
        Within.Transfer(archive.Group("within"));
        Between?.Transfer(archive.Group("between"));
        Temporal?.Transfer(archive.Group("temporal"));
        Own?.Transfer(archive.Group("people"));
        archive.Field("sweeps_until_exact", ref sweepsUntilExact);
        Population.Coefficients.Transfer(archive, "coefficients");
        int width = Population.Shape.Width;
        IEnumerable<(double[] Array, int At)> Places(PersonState person) =>
            person
                .Mean.Select((_, j) => (person.Mean, j))
                .Concat(
                    person.Data.Gaps.SelectMany(gap => gap.Columns, (gap, j) => (person.Cells, (gap.Row * width) + j))
                );
        double[] values = [.. People.SelectMany(Places).Select(place => place.Array[place.At])];
        archive.Field("means_and_cells", values);
        if (!archive.IsRestoring)
        {
            return;
        }
        foreach (((double[] array, int at), double value) in People.SelectMany(Places).Zip(values))
        {
            array[at] = value;
        }
        Population.SetPrecision(Within.Precision);
        foreach (PersonState person in People)
        {
            person.UpdateTerms(Population.Coefficients);
            person.UpdateMoments();
        }
    }

    private void RedrawCommonNetworks(CancellationToken cancellation)
    {
        Scatters rows = Pool(pooled[^1]);
        if (Temporal is not null)
        {
            pull.CopyFrom(rows.Cross);
            CrossProducts.Add(pull, -1, rows.Earlier, Population.Effects);
            Temporal.SetTerm(0, rows.Earlier, pull, Within.Precision);
            Temporal.Update(IsExact, random, cancellation);
            rows.Subtract(Population.Effects);
        }
        Aim(rows.Count, AdaptivePrior.Ridge).Add(1, rows.Later);
        RedrawWithin(cancellation);
    }

    private void RedrawVaryingNetworks(OwnNetworks own, bool warmingUp, CancellationToken cancellation)
    {
        own.Centre(Temporal);
        Temporal?.Update(IsExact, random, cancellation);
        own.Autoregressions?.Redraw(random);
        own.Autoregressions?.RedrawPopulation(random);
        own.Condense();
        if (IsExact)
        {
            own.Precisions.RedrawSpreads(prior.LogTilt, tunes: warmingUp, random);
        }

        for (int round = 0; round < RoundsForK; round++)
        {
            Aim(0, AdaptivePrior.Ridge);
            own.Precisions.AddScatters(target, IsExact, random);
            RedrawWithin(cancellation);
        }
        own.Draw(random);
    }

    private void RedrawWithin(CancellationToken cancellation)
    {
        adaptiveTarget.Read(target.Df, ridge: 0);
        Within.Update(random, cancellation);
        Population.SetPrecision(Within.Precision);
    }

    /// <summary>A row with only some of its lags has a free regression on those, so that it says nothing of B.</summary>
    private void RedrawFirstRows()
    {
        int df = Population.Shape.Size + 1;
        for (int depth = 0; depth < firstRows.Length; depth++)
        {
            Scatters rows = Pool(pooled[depth]);
            firstRows[depth].Condense(rows, 1, target.InverseScale);
            target.InverseScale.AddToDiagonal(PeoplePrior.FirstRowVariance * df);
            firstRows[depth].Draw(rows, 1, (df + rows.Count, target.InverseScale), Population.Laws[depth], random);
        }
    }

    private void RedrawBetween(CancellationToken cancellation)
    {
        if (Between is null)
        {
            return;
        }
        Matrix scatter = Aim(People.Length, PeoplePrior.BetweenRidge);
        Span<double> deviation = workspace.AsSpan(0, scatter.Rows);
        foreach (PersonState person in People)
        {
            for (int j = 0; j < deviation.Length; j++)
            {
                deviation[j] = (person.Mean[j] - Population.Coefficients[0, j]) / prior.BetweenSds[j];
            }
            for (int j = 0; j < deviation.Length; j++)
            {
                Kernels.AddScaled(scatter.Row(j), deviation[j], deviation);
            }
        }
        adaptiveTarget.Read(target.Df, ridge: 0);
        Between.Update(random, cancellation);
        ScaleBetween();
    }

    private void ScaleBetween()
    {
        for (int j = 0; Between is not null && j < Between.Precision.Rows; j++)
        {
            for (int k = 0; k < Between.Precision.Rows; k++)
            {
                Population.BetweenPrecision[j, k] =
                    Between.Precision[j, k] / (prior.BetweenSds[j] * prior.BetweenSds[k]);
            }
        }
    }

    /// <summary>Starts the target anew, and returns its inverse scale.</summary>
    private Matrix Aim(double df, double ridge)
    {
        target.Df = df;
        target.InverseScale.Clear();
        target.InverseScale.AddToDiagonal(ridge);
        return target.InverseScale;
    }

    private Scatters Pool(Scatters rows)
    {
        rows.Clear();
        foreach (PersonState person in People)
        {
            rows.Add(person, workspace);
        }
        return rows;
    }
}
