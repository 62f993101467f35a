using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.People.Data;

/// <summary>
/// The units in which the chains run. Each variable is centred, and divided by its pooled standard deviation within people,
/// net of the covariates. Each covariate's terms are standardised.
/// </summary>
internal sealed class PeopleUnits
{
    /// <summary>Of the pooled variance. People who never move on an item would otherwise decide the fit.</summary>
    public const double LeastVariance = 0.25;

    /// <summary>The rows by which a person's variance is shrunk towards the pooled one.</summary>
    private const double PriorRows = 3;

    /// <summary>A share of a sum of squares that only rounding leaves.</summary>
    private const double Negligible = 1e-12;

    private readonly int[][] people;
    private readonly double[][] means;

    /// <param name="data">Rows with answers.</param>
    /// <param name="people">The rows of each.</param>
    public PeopleUnits(Dataset data, int[][] people)
    {
        this.people = people;
        Table nodes = data.Nodes;
        Totals = nodes.ForEachColumn(k => ColumnScale.Of(nodes, k, center: true));
        (TermScales, double[][] terms) = StandardTerms(data);
        (Sds, means) = (new double[Totals.Length], new double[Totals.Length][]);
        Deviations = nodes.With(nodes.ForEachColumn(k => nodes.Columns[k].WithCells(Measure(nodes, k, terms))));
        BetweenSds = [.. means.Select((own, k) => BetweenSd(own, Deviations.Columns[k]))];
    }

    /// <summary>Each variable's mean and standard deviation over all rows.</summary>
    public ColumnScale[] Totals { get; }

    /// <summary>The chain's unit, in the data's.</summary>
    public double[] Sds { get; }

    /// <summary>Of the people's means, in the chain's units.</summary>
    public double[] BetweenSds { get; }

    /// <summary>Of each term but the intercept.</summary>
    public ColumnScale[] TermScales { get; }

    /// <summary>What the people's means and the covariates leave, in the chain's units.</summary>
    public Table Deviations { get; }

    /// <summary>Whether every person has the same mean in this column, but for rounding to a few digits.</summary>
    public bool IsCentred(int column) => people.Length > 2 && means[column].All(mean => !(Math.Abs(mean) > 1e-3));

    /// <summary>Without their own spread, people differ only in their origins.</summary>
    public PersonScale ScaleOf(int person, bool hasOwnSpread)
    {
        (double Factor, double Shortfall) Spread(Column column)
        {
            double[] seen = Seen(column.Cells, people[person]);
            double df = Math.Max(seen.Length - 1, 0),
                squares = Kernels.Dot(seen, seen),
                added = Math.Max(0, (LeastVariance * df) - squares),
                total = squares + added + PriorRows;
            return hasOwnSpread ? (Math.Sqrt((df + PriorRows) / total), added / total) : (1, 0);
        }
        (double Factor, double Shortfall)[] spreads = Array.ConvertAll(Deviations.Columns, Spread);
        return new(
            [.. means.Select(own => double.IsNaN(own[person]) ? 0 : own[person])],
            [.. spreads.Select(each => each.Factor)],
            [.. spreads.Select(each => each.Shortfall)]
        );
    }

    /// <summary>Takes a row's variables and terms, without the intercept, from the data's units to a person's.</summary>
    public void ToPerson(Span<double> row, PersonScale scale)
    {
        for (int j = 0; j < Sds.Length; j++)
        {
            row[j] = scale.Factors[j] * (((row[j] - Totals[j].Mean) / Sds[j]) - scale.Origins[j]);
        }
        Span<double> terms = row[(Sds.Length + 1)..];
        for (int k = 0; k < terms.Length; k++)
        {
            terms[k] = (terms[k] - TermScales[k].Mean) / TermScales[k].Sd;
        }
    }

    /// <summary>A value in a person's units, in the data's.</summary>
    public double ToData(double value, int column, PersonScale scale) =>
        Totals[column].Mean + (Sds[column] * (scale.Origins[column] + (value / scale.Factors[column])));

    private static double[] Seen(ReadOnlySpan<double> cells, int[] rows)
    {
        List<double> seen = [];
        foreach (int row in rows)
        {
            if (!double.IsNaN(cells[row]))
            {
                seen.Add(cells[row]);
            }
        }
        return [.. seen];
    }

    private static (ColumnScale[], double[][]) StandardTerms(Dataset data)
    {
        if (data.Design is not DesignMatrix design)
        {
            return ([], []);
        }
        Matrix dense = design.ToDense();
        Column Term(string name, int k) =>
            new(name, "numeric", Enumerable.Range(0, dense.Rows).Select(row => dense[row, k]).ToArray(), []);
        var table = new Table("covariates", dense.Rows, [.. design.Terms.Select(Term).Skip(1)], areNamed: true);
        ColumnScale[] scales = table.ForEachColumn(k => ColumnScale.Of(table, k, center: true));
        double[][] terms = table.ForEachColumn(k =>
            table.Columns[k].Values.Select(value => (value - scales[k].Mean) / scales[k].Sd).ToArray()
        );
        var earlier = new LeastSquares();
        return Array.FindIndex(terms, term => !earlier.TryAdd(term, Negligible)) is >= 0 and int spare
            ? throw table.Refusal(spare, "follows from the covariates before it. Leave out one of them.")
            : (scales, terms);
    }

    /// <summary>Even equal means would differ by chance, so that is the least.</summary>
    private double BetweenSd(double[] own, Column column)
    {
        double[] known = Array.FindAll(own, double.IsFinite);
        double mean = known.Average(),
            variance = known.Sum(each => (each - mean) * (each - mean)) / Math.Max(known.Length - 1, 1);
        return Math.Sqrt(Math.Max(variance, (double)people.Length / column.Extent.Count));
    }

    /// <summary>Sets a column's unit and its people's means, and returns its deviations.</summary>
    private double[] Measure(Table nodes, int column, double[][] terms)
    {
        double[] values =
        [
            .. nodes.Columns[column].Values.Select(value => (value - Totals[column].Mean) / Totals[column].Sd),
        ];
        int[][] seen = [.. people.Select(rows => Array.FindAll(rows, row => !double.IsNaN(values[row])))];
        double Mean(double[] cells, int[] rows) => rows.Sum(row => cells[row]) / rows.Length;
        double[] Within(double[] cells) =>
            [.. from rows in seen let mean = Mean(cells, rows) from row in rows select cells[row] - mean];
        bool Varies(double[] within) => Kernels.Dot(within, within) > Negligible * within.Length;

        var fit = new LeastSquares();
        double[] own = Within(values);
        Array.ForEach([.. terms.Select(Within).Where(Varies)], term => fit.TryAdd(term, Negligible));
        double[] residuals = fit.Fit(own).Residuals;
        if (!Varies(residuals))
        {
            throw nodes.Refusal(
                column,
                Varies(own)
                    ? "follows from the covariates. Leave it out."
                    : "never varies within people, so it has no place in their networks. Leave it out, or make it a covariate."
            );
        }
        int df = own.Length - seen.Count(rows => rows.Length > 0) - fit.Basis.Count;
        double sd = Math.Sqrt(Kernels.Dot(residuals, residuals) / Math.Max(df, 1));
        (Sds[column], means[column]) = (Totals[column].Sd * sd, [.. seen.Select(rows => Mean(values, rows) / sd)]);
        foreach ((int row, double residual) in seen.SelectMany(rows => rows).Zip(residuals))
        {
            values[row] = residual / sd;
        }
        return values;
    }
}
