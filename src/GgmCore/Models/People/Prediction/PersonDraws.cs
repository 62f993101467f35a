using GgmCore.Inference.Recording;
using GgmCore.Models.People.Model;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.People.Prediction;

/// <summary>
/// Draws some people again, for each of the population's draws. Their own draws would dwarf a fit, and cost little to make:
/// the population moves a person so little that one sweep follows it.
/// </summary>
internal sealed class PersonDraws
{
    private const int FirstSweeps = 20;

    private readonly PopulationDraws stored;
    private readonly Population population;
    private readonly OwnNetworks? own;
    private readonly MeanStep means;
    private readonly GapStep gaps;
    private readonly Matrix precision;
    private readonly double[] buffer;
    private int sweeps = FirstSweeps;

    public PersonDraws(PopulationDraws stored, IEnumerable<int> people)
    {
        (this.stored, PeopleGroup group) = (stored, stored.Model.Group);
        population = new Population(group.Data.Shape, group.Data.Varies);
        People = [.. people.Select(person => new PersonState(group.Data.People[person], population))];
        own = population.Varies ? new OwnNetworks(population, People) : null;
        (means, gaps) = (new MeanStep(population, People, group.Prior), new GapStep(population.Shape));
        precision = new Matrix(population.Shape.Size);
        buffer = new double[
            new[] { stored.Numbers.Width, stored.Within.Draws.Width, stored.Temporal?.Width ?? 0 }.Max()
        ];
        SetFirstRows();
    }

    public PersonState[] People { get; }

    public void Load(int draw, RandomStream random)
    {
        LoadPopulation(draw);
        for (; sweeps > 0; sweeps--)
        {
            own?.Centre(null);
            own?.Autoregressions?.Redraw(random);
            own?.Condense();
            own?.Draw(random);
            means.RedrawPeople(random);
            Array.ForEach(People, person => gaps.Redraw(person, random));
        }
        sweeps = 1;
    }

    /// <summary>One person's first rows have no law in the model. To predict them, they get that of all the rows.</summary>
    private void SetFirstRows()
    {
        ReadOnlySpan<double> values = stored.FirstRows;
        foreach (RowLaw law in population.Laws[..^1])
        {
            if (stored.FirstRows is not null)
            {
                values = law.Precision.CopyFrom(law.Effects.CopyFrom(values));
                continue;
            }
            Table rows = stored.Model.Data.Units.Deviations;
            Matrix scatter = CrossProducts.Of(rows.Rows, precision.Rows, (row, j) =>
                rows.Cells(j)[row] is var cell && double.IsNaN(cell) ? 0 : cell
            );
            for (int j = 0; j < scatter.Rows; j++)
            {
                scatter[j, j] = rows.Rows;
            }
            law.Precision.CopyFrom(Cholesky.Inverse(scatter));
            law.Precision.Scale(rows.Rows);
        }
    }

    private void LoadPopulation(int draw)
    {
        stored.Numbers.Read(draw, buffer);
        buffer.AsSpan(0, Population.SpreadCount).CopyTo(population.Spreads);
        population.Coefficients.CopyFrom(buffer.AsSpan(Population.SpreadCount));
        stored.Temporal?.Read(draw, buffer);
        population.Laws[^1].ReadEffects(buffer);
        population.SetPrecision(InChainUnits(stored.Within, draw, precision));
        if (stored.Between is not null)
        {
            InChainUnits(stored.Between, draw, population.BetweenPrecision);
        }
        population.UpdateForms();
    }

    private Matrix InChainUnits(GraphDraws graph, int draw, Matrix target)
    {
        double[] sds = stored.Model.Data.Units.Sds;
        graph.Read(draw, target, buffer);
        for (int j = 0; j < sds.Length; j++)
        {
            for (int k = 0; k < sds.Length; k++)
            {
                target[j, k] = target[j, k] * sds[j] * sds[k];
            }
        }
        return target;
    }
}
