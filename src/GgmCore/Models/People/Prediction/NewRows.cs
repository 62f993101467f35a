using GgmCore.Exchange;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Model;
using GgmCore.Tables;

namespace GgmCore.Models.People.Prediction;

/// <summary>Rows to predict or to score, arranged by person behind the fitted rows that lead up to them.</summary>
/// <param name="Count">Of the rows that were given.</param>
/// <param name="People">Each one's place in the fit, and their series. Its rows are places among the given ones, or <see cref="Fitted"/>.</param>
internal sealed record NewRows(int Count, (int Person, Series Series)[] People)
{
    public const int Fitted = -1;

    /// <summary>Null if `newdata` was not given. Rows without answers are kept for a forecast, and otherwise break the series.</summary>
    public static NewRows? Read(Inputs inputs, PeopleModel model, bool isForecast)
    {
        (PeopleData data, KeyColumns keys) = (model.Data, model.Keys);
        inputs.Refuse("mean", "the fit knows each person's mean");
        Table? table = Table.Read(inputs, "newdata");
        if (table is null || data.Data.Design is null)
        {
            inputs.Refuse("covariates", data.Data.Design is null ? "the fit has none" : "they go with `newdata`");
        }
        if (table is null)
        {
            return null;
        }
        Table? covariates = data.Data.Design is DesignMatrix fitted
            ? Dataset.SplitLike(inputs, table, fitted).Covariates ?? throw Inputs.Missing("covariates")
            : null;
        string[] absent = [.. data.Variables.Names.Except(table.Variables.Names)];
        if (absent.Length > 0 && !(isForecast && absent.Length == data.Shape.Size))
        {
            throw GgmException.Invalid(
                $"`newdata` lacks {Wording.List(absent)}. Give a variable that is unknown as missing values."
            );
        }
        Column Node(string name) =>
            table.Find(name) ?? new(name, "numeric", Enumerable.Repeat(double.NaN, table.Rows).ToArray(), []);
        var given = new Dataset(PeopleInput.RequireNodes(table.With(data.Variables.Names.Select(Node))), covariates);
        bool[] isSkipped = isForecast ? new bool[table.Rows] : PeopleData.EmptyRows(given.Nodes);
        return Arrange(data, given, new Timeline(table, keys, isSkipped), isSkipped, continues: keys.Time is null);
    }

    /// <summary>The rows of the fit's own table that have answers.</summary>
    public static NewRows Own(PeopleData data) =>
        Arrange(data, data.Given, data.Timeline, PeopleData.EmptyRows(data.Given.Nodes), continues: false);

    /// <summary>For each person, one row that directly follows their last answers.</summary>
    public static NewRows Next(PeopleData data)
    {
        if (data.Data.Design is not null)
        {
            throw GgmException.Invalid(
                "With covariates, a forecast needs `newdata`: the rows to forecast, with their covariates."
            );
        }
        var history = new History(data);
        (int, Series) Of(Person person, int i)
        {
            Occasion last = data.Timeline[data.Sources[person.Series.Rows[0]]];
            double[] cells = [.. Enumerable.Repeat(double.NaN, data.Shape.Size), 1];
            return (i, history.Behind(person, [(i, last with { Time = last.Time + 1 }, cells)]));
        }
        return new(data.People.Length, [.. data.People.Select(Of)]);
    }

    private static NewRows Arrange(PeopleData data, Dataset given, Timeline timeline, bool[] isSkipped, bool continues)
    {
        int[] kept = [.. Enumerable.Range(0, isSkipped.Length).Where(row => !isSkipped[row])];
        Dataset used = given.Select(kept).RequireCovariates();
        Func<int, double[]> cellsOf = PeopleData.CellsOf(
            used.Nodes,
            used.Covariates is null ? null : data.Data.Design!.For(used.Covariates)
        );
        Dictionary<string, int> places = data.People.Index().ToDictionary(each => each.Item.Label, each => each.Index);
        Dictionary<string, long> ends = data.Timeline.People.ToDictionary(
            each => each.Label,
            each => each.Rows.Max(row => data.Timeline[row].Time)
        );
        var history = new History(data);
        (int, Series) Of(string label, int[] rows)
        {
            int person = places.TryGetValue(label, out int place)
                ? place
                : throw GgmException.Invalid(
                    $"`newdata` has rows of person '{label}', who is not in the fit. Fit again with their rows."
                );
            Occasion When(int row) => timeline[row] with { Time = timeline[row].Time + (continues ? ends[label] : 0) };
            return (
                person,
                history.Behind(
                    data.People[person],
                    [.. rows.Select(row => (row, When(row), cellsOf(Array.BinarySearch(kept, row))))]
                )
            );
        }
        return new(
            isSkipped.Length,
            [
                .. from person in timeline.People
                let rows = Array.FindAll(person.Rows, row => !isSkipped[row])
                where rows.Length > 0
                select Of(person.Label, rows),
            ]
        );
    }

    /// <summary>The fit's rows, by their occasions.</summary>
    private sealed class History(PeopleData data)
    {
        private readonly Dictionary<Occasion, int> rows = data
            .Sources.Index()
            .ToDictionary(each => data.Timeline[each.Item], each => each.Index);
        private readonly Func<int, double[]> cellsOf = PeopleData.CellsOf(data.Data.Nodes, data.Data.Design);

        /// <summary>A series of new rows, which are in the order of time, with the fitted rows that directly precede them.</summary>
        public Series Behind(Person person, (int Row, Occasion When, double[] Cells)[] given)
        {
            List<(int Row, Occasion When, double[] Cells)> all = [];
            foreach ((int Row, Occasion When, double[] Cells) next in given)
            {
                int end = all.Count;
                for (
                    Occasion when = next.When.Previous;
                    all.Count - end < data.Shape.Lags
                        && (end == 0 || all[end - 1].When != when)
                        && rows.TryGetValue(when, out int row);
                    when = when.Previous
                )
                {
                    all.Insert(end, (Fitted, when, cellsOf(row)));
                }
                all.Add(next);
            }
            return data.SeriesOf(
                [.. all.Select(each => each.Row)],
                Series.DepthsOf([.. all.Select(each => each.When)], data.Shape.Lags),
                [.. all.Select(each => each.Cells)],
                person.Scale
            );
        }
    }
}
