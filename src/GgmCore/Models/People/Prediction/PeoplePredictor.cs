using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Model;
using GgmCore.Models.People.Sampling;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Prediction;

/// <summary>Forecasts, scores and simulates each row from the rows before it, under the person's own parameters.</summary>
internal sealed class PeoplePredictor(PeopleModel model, StoredFit fit) : IPredictor
{
    private readonly PeopleData data = model.Data;

    public PopulationDraws Population { get; } = new(model, fit);

    public Draws Draws => Population.Numbers;

    public Pointwise LogLikelihood()
    {
        NewRows rows = NewRows.Own(data);
        int[] answered = [.. rows.People.SelectMany(person => person.Series.Rows).Order()];
        (Action<int, Span<double>> score, double[] all) = (Scorer(rows), new double[rows.Count]);
        return new(
            [.. answered.Select(row => $"{row + 1}")],
            data.Given.Nodes.Columns.SelectMany(column => answered.Select(row => column.Cells[row])),
            (draw, values) =>
            {
                score(draw, all);
                for (int k = 0; k < answered.Length; k++)
                {
                    values[k] = all[answered[k]];
                }
            }
        );
    }

    public double[] LogDensity(Request request)
    {
        NewRows rows = NewRows.Read(request.Inputs, model, isForecast: false) ?? throw Inputs.Missing("newdata");
        request.Inputs.RefuseUnknown();
        (int[] draws, Action<int, Span<double>> score) = (Draws.Spaced(Forecasting.MostDraws), Scorer(rows));
        return PointwiseSums.Of(request, draws, rows.Count, score).LogMeans;
    }

    public Forecast Predict(Request request, double level)
    {
        request.Inputs.Refuse("variables", "this model forecasts whole rows from the rows before them");
        NewRows? given = NewRows.Read(request.Inputs, model, isForecast: true);
        NewRows rows = given ?? NewRows.Next(data);
        int size = data.Shape.Size;
        (int Person, int Row)[] order =
        [
            .. from person in rows.People.Index()
            from row in person.Item.Series.Rows.Reverse()
            where row != NewRows.Fitted
            select (person.Index, row),
        ];
        void Fill(int first, int count, int[] draws, NormalMixture[] mixtures)
        {
            Dictionary<int, int> places = Enumerable.Range(0, count).ToDictionary(k => order[first + k].Row);
            var walk = new Walk(Population, rows.People[order[first].Person..(order[first + count - 1].Person + 1)]);
            var random = new RandomStream(first);
            foreach ((int at, int draw) in draws.Index())
            {
                walk.Run(draw, random, places.ContainsKey, (row, scale, _) =>
                {
                    for (int j = 0; j < size; j++)
                    {
                        NormalMixture mixture = mixtures[(places[row] * size) + j];
                        mixture.Means[at] = data.Units.ToData(walk.Filter.Mean[j], j, scale);
                        mixture.Sds[at] = walk.Filter.Sds[j] * data.Units.Sds[j] / scale.Factors[j];
                    }
                });
            }
        }
        return new(
            [rows.Count, size],
            [
                given is null && model.Keys.Id is not null ? [.. data.People.Select(person => person.Label)] : null,
                data.Variables.Names,
            ],
            Forecasting.Run(
                request,
                Draws.Spaced(Forecasting.MostDraws),
                [.. order.Select(each => each.Row)],
                size,
                Fill,
                (_, mixture) => mixture.Summarise(level)
            )
        );
    }

    /// <summary>The fit's own rows, anew from each person's first. A cell that the table lacks stays missing.</summary>
    public Simulator Simulate(Request request)
    {
        request.Inputs.Refuse("n", "this model simulates its own rows");
        request.Inputs.Refuse("mean", "the fit knows each person's mean");
        (NewRows rows, PeopleShape shape) = (NewRows.Own(data), data.Shape);
        Series Emptied(Series series) =>
            series with
            {
                Cells = [.. series.Cells.Select((cell, at) => at % shape.Width < shape.Size ? double.NaN : cell)],
            };
        var walk = new Walk(Population, [.. rows.People.Select(person => (person.Person, Emptied(person.Series)))]);
        double[] table = new double[rows.Count * shape.Size];
        Array.Fill(table, double.NaN);
        return new([rows.Count, shape.Size], [null, data.Variables.Names], (draw, random, cells) =>
        {
            walk.Run(
                draw,
                random,
                _ => true,
                (row, scale, _) =>
                {
                    for (int j = 0; j < shape.Size; j++)
                    {
                        table[row + (rows.Count * j)] = double.IsNaN(data.Given.Nodes.Cells(j)[row])
                            ? double.NaN
                            : data.Units.ToData(walk.Filter.Values[j], j, scale);
                    }
                }
            );
            table.CopyTo(cells);
        });
    }

    /// <summary>Writes each row's log density at one draw, in the data's units. A row without answers has zero.</summary>
    private Action<int, Span<double>> Scorer(NewRows rows)
    {
        (Walk walk, RandomStream random) = (new(Population, rows.People), new(0));
        (double[] densities, double?[] jacobians) = (new double[rows.Count], new double?[rows.Count]);
        double Jacobian(PersonScale scale, ArraySegment<double> cells) =>
            scale
                .Factors.Select((factor, j) => double.IsNaN(cells[j]) ? 0 : Math.Log(factor / data.Units.Sds[j]))
                .Sum();
        return (draw, values) =>
        {
            walk.Run(
                draw,
                random,
                row => row != NewRows.Fitted,
                (row, scale, cells) =>
                    densities[row] = walk.Filter.LogDensity + (jacobians[row] ??= Jacobian(scale, cells))
            );
            densities.CopyTo(values);
        };
    }

    /// <summary>Runs the filter along some people's series. It serves one thread.</summary>
    private sealed class Walk(PopulationDraws population, (int Person, Series Series)[] people)
    {
        private readonly PersonDraws draws = new(population, people.Select(each => each.Person));
        private readonly int width = population.Model.Data.Shape.Width;

        public RowFilter Filter { get; } = new(population.Model.Data.Shape);

        /// <summary>The visitor sees a wanted row's place among the given ones, its person's units and its cells.</summary>
        public void Run(
            int draw,
            RandomStream random,
            Func<int, bool> isWanted,
            Action<int, PersonScale, ArraySegment<double>> visit
        )
        {
            draws.Load(draw, random);
            foreach ((PersonState person, (_, Series series)) in draws.People.Zip(people))
            {
                Filter.Run(
                    person,
                    series,
                    at => isWanted(series.Rows[at]),
                    at => visit(series.Rows[at], person.Data.Scale, new(series.Cells, at * width, width)),
                    random
                );
            }
        }
    }
}
