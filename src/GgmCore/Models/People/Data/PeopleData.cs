using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.People.Data;

/// <summary>A table whose rows belong to people, arranged as each person's series.</summary>
internal sealed class PeopleData
{
    /// <summary>By default people have their own networks if the median person has this many pairs.</summary>
    public const int PairsToVary = 10;

    /// <param name="given">All rows, before the covariates are checked.</param>
    /// <param name="timeline">Of those rows.</param>
    /// <param name="lags">Zero for rows in clusters.</param>
    /// <param name="varies">Null leaves it to the count of pairs.</param>
    public PeopleData(Dataset given, Timeline timeline, int lags, bool? varies)
    {
        (Given, Timeline) = (given, timeline);
        bool[] isEmpty = EmptyRows(given.Nodes);
        (string Label, int[] Rows)[] people =
        [
            .. timeline
                .People.Select(person => (person.Label, Rows: Array.FindAll(person.Rows, row => !isEmpty[row])))
                .Where(person => person.Rows.Length > 0),
        ];
        EmptyCount = isEmpty.Count(true);
        if (people is [(string label, int[] all)])
        {
            // An empty column would leave no row to start from.
            given.Nodes.ForEachColumn(given.Nodes.RequireVariation);
            people[0] = (label, WithCompleteStarts(all, lags));
        }
        int[][] depths =
        [
            .. people.Select(person => Series.DepthsOf([.. person.Rows.Select(row => timeline[row])], lags)),
        ];
        SeriesRules.Require(timeline, people, depths, lags);
        Sources = [.. people.SelectMany(person => person.Rows).Order()];
        Data = given.Select(Sources).RequireCovariates();
        int[][] rows =
        [
            .. people.Select(person => Array.ConvertAll(person.Rows, row => Array.BinarySearch(Sources, row))),
        ];
        RefuseFactorOfPeople(rows);
        Shape = new(given.Nodes.Columns.Length, lags, Data.Design?.Terms.Length ?? 1);
        MemoryLimit.Require(
            8.0 * Math.Pow(Shape.Width * (lags + 1.0), 2) * people.Length * (1 + (lags / 3.0)),
            "This model",
            "Use fewer variables, lags or covariates."
        );
        MedianPairs = depths.Select(own => own.Count(lags)).Order().ElementAt(people.Length / 2);
        Varies = varies ?? (people.Length > 1 && MedianPairs >= PairsToVary);
        Units = new PeopleUnits(Data, rows);
        Func<int, double[]> cellsOf = CellsOf(Data.Nodes, Data.Design);
        People =
        [
            .. people.Select(
                (person, i) =>
                {
                    PersonScale scale = Units.ScaleOf(i, Varies);
                    Series series = SeriesOf(rows[i], depths[i], [.. rows[i].Select(cellsOf)], scale);
                    return new Person(person.Label, series, scale, Shape, leastDepth: people.Length > 1 ? 0 : lags);
                }
            ),
        ];
    }

    public Dataset Given { get; }

    public Timeline Timeline { get; }

    /// <summary>The rows that are used, in the table's order. A <see cref="Series"/> counts by these.</summary>
    public Dataset Data { get; }

    /// <summary>Their places among the given rows.</summary>
    public int[] Sources { get; }

    /// <summary>The given rows without any answer.</summary>
    public int EmptyCount { get; }

    public Variables Variables => Data.Nodes.Variables;

    public PeopleShape Shape { get; }

    public PeopleUnits Units { get; }

    public Person[] People { get; }

    /// <summary>Whether each person has their own networks.</summary>
    public bool Varies { get; }

    /// <summary>The rows that have all their lags. Without lags, all rows.</summary>
    public int Pairs => People.Sum(person => person.Counts[^1]);

    public int MedianPairs { get; }

    public static bool[] EmptyRows(Table nodes) =>
        [
            .. Enumerable
                .Range(0, nodes.Rows)
                .Select(row => Array.TrueForAll(nodes.Columns, column => double.IsNaN(column.Cells[row]))),
        ];

    /// <summary>Gives a row's variables and terms, in the data's units.</summary>
    public static Func<int, double[]> CellsOf(Table nodes, DesignMatrix? design)
    {
        Matrix? terms = design?.ToDense();
        return row => [.. nodes.Columns.Select(column => column.Cells[row]), .. terms is null ? [1] : terms.Row(row)];
    }

    /// <summary>A cell of a person's series, less their own mean and the covariates' pooled fit, in their own units.</summary>
    public double Deviation(Person person, int row, int column) =>
        Units.Deviations.Cells(column)[person.Series.Rows[row]] * person.Scale.Factors[column];

    /// <summary>What some lagged effects leave of a pair's deviations. A missing predictor counts as the mean.</summary>
    public double[] Residuals(Person person, int row, Matrix effects)
    {
        Crew.ThrowIfCancelled();
        double[] residuals = [.. Enumerable.Range(0, Shape.Size).Select(j => Deviation(person, row, j))];
        for (int k = 0; k < effects.Rows; k++)
        {
            double earlier = Deviation(person, row + 1 + (k / Shape.Size), k % Shape.Size);
            Kernels.AddScaled(residuals, double.IsNaN(earlier) ? 0 : -earlier, effects.Row(k));
        }
        return residuals;
    }

    /// <summary>From rows in the order of time, whose cells it overwrites.</summary>
    public Series SeriesOf(int[] rows, int[] depths, double[][] cells, PersonScale scale)
    {
        Crew.ThrowIfCancelled();
        Array.ForEach(cells, row => Units.ToPerson(row, scale));
        return new([.. rows.Reverse()], [.. depths.Reverse()], [.. cells.Reverse().SelectMany(row => row)]);
    }

    private void RefuseFactorOfPeople(int[][] people)
    {
        bool IsOfPeople(Column factor) =>
            factor.IsFactor
            && factor.Texts.Length == people.Length
            && people.All(rows => rows.All(row => factor.Cells[row] == factor.Cells[rows[0]]));
        if (people.Length > 1 && Data.Design?.Covariates.FirstOrDefault(IsOfPeople) is Column found)
        {
            throw GgmException.Invalid(
                $"The covariate '{found.Name}' has a level for each person, who has their own means already. Leave it out."
            );
        }
    }

    /// <summary>One person's first rows are conditioned on, so one with a missing cell starts nothing.</summary>
    private int[] WithCompleteStarts(int[] rows, int lags)
    {
        List<int> kept = [];
        int run = 0;
        foreach (int row in rows)
        {
            run = kept is [.., int last] && Timeline[row].Previous == Timeline[last] ? run : 0;
            if (run >= lags || !Array.Exists(Given.Nodes.Columns, column => double.IsNaN(column.Cells[row])))
            {
                kept.Add(row);
                run++;
            }
        }
        return [.. kept];
    }
}
