using GgmCore.Exchange;
using GgmCore.Models.People.Data;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.People.Checks;

/// <summary>The findings about people's rows that need no run.</summary>
internal static class PeopleChecks
{
    /// <summary>In a shorter series, taking out the person's own mean makes neighbouring rows correlate.</summary>
    public const int LongSeries = 20;

    /// <summary>A measurement falls about as often as it rises. An index nearly always rises, or mostly by one.</summary>
    private const double MostFalls = 0.05,
        ShareOfSteps = 0.65;

    private const int FewestChanges = 10;

    public static void OfTable(DataChecks checks, PeopleData data, KeyColumns keys)
    {
        checks.OfCells(data.Data);
        checks.Add(keys.Id is null ? null : LabelChecks.Similar(keys.Id, data.People.Select(person => person.Label)));
        checks.Add(Indices(data));
        // With few rows for each person, the deviations are collinear by their count alone.
        if (data.Sources.Length - data.People.Length > 2 * data.Shape.Size)
        {
            Table deviations = data.Units.Deviations;
            ColumnScale[] scales = deviations.ForEachColumn(k => ColumnScale.Of(deviations, k, center: true));
            checks.OfDependence(deviations, Scaling.Of(scales, center: true, standardize: true));
        }
    }

    /// <summary>For the model without lags.</summary>
    public static Finding? Autocorrelation(PeopleData data)
    {
        int[] rows = [.. data.People.Where(IsLong).SelectMany(person => person.Series.Rows)];
        return rows.Length == 0
            ? null
            : DependentRows.Find(
                RowSample.Of(data.Units.Deviations.Select(rows)),
                data.Variables,
                "rows of one person",
                "If they follow each other in time, use ggm_var."
            );
    }

    /// <summary>Null unless some variables were centred within people, as is usual for scans.</summary>
    public static string? Centring(PeopleData data) =>
        data.Variables.Names.Where((_, k) => data.Units.IsCentred(k)).ToArray() is [_, ..] names
            ? $"Every person has the same mean in {Wording.List(names)}, so the network of the means says nothing of those."
            : null;

    public static Finding? CentredShortSeries(PeopleData data) =>
        data.Shape.Lags > 0 && 2 * data.People.Count(IsLong) < data.People.Length && Centring(data) is string text
            ? new Finding(
                "centred_people",
                [.. data.Variables.Names.Where((_, k) => data.Units.IsCentred(k))],
                $"{text} Centring such short series also biases the lagged effects downwards. Pass the raw values."
            )
            : null;

    public static bool IsLong(Person person) => person.Series.Rows.Length >= LongSeries;

    private static Finding? Indices(PeopleData data)
    {
        bool IsIndex(Column column)
        {
            double[] changes =
            [
                .. from person in data.People
                from pair in person.Series.Rows.Zip(person.Series.Rows.Skip(1))
                let change = column.Cells[pair.First] - column.Cells[pair.Second]
                where !double.IsNaN(change)
                select change,
            ];
            int moves = changes.Count(change => change != 0);
            return moves >= FewestChanges
                && changes.All(double.IsInteger)
                && (
                    changes.Count(change => change < 0) < MostFalls * moves
                    || changes.Count(1.0) > ShareOfSteps * changes.Length
                );
        }
        return
            Array
                .FindAll(data.Data.Nodes.Columns, IsIndex)
                .Select(column => column.Name)
                .Except(RowNumbers.Find(data.Data.Nodes)?.Columns ?? [])
                .ToArray()
                is [_, ..] names
            ? new Finding(
                "index_columns",
                names,
                $"{Wording.List(names)} seem{Prose.If(names.Length == 1, "s")} to number people, days or beeps, but "
                    + $"{(names.Length == 1 ? "is a node" : "are nodes")} of the networks. Name such columns as "
                    + $"{(data.Shape.Lags == 0 ? "`covariates`" : "`id`, `day` or `time`")}, or leave them out."
            )
            : null;
    }
}
