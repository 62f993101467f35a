using GgmCore.Exchange;
using GgmCore.Maps;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Prediction;

/// <summary>Reads new rows of a fit's regions. Their inputs are those of the task `mcar`, after `newdata.`.</summary>
internal sealed class NewMapRows
{
    private const string Prefix = "newdata.";

    private readonly McarData data;
    private readonly Inputs original,
        inputs;
    private readonly int[] nodes;
    private readonly DataRows rows;

    public NewMapRows(Request request, McarData data, Inputs original)
    {
        this.data = data;
        this.original = original;
        inputs = request.Inputs.Renamed(name => Prefix + name);
        Ids = RegionIds.Read(inputs, "region") ?? throw GgmException.Invalid("The new data need each row's `region`.");
        rows = new DataRows(Ids.Length, OrderOf, some => $"{Wording.Rows(some)} of the new data");
        int[] regions = Find(
            Ids,
            data.RegionIds,
            "region",
            "A new region must be on the map, and in the fit's data with empty outcomes."
        );
        if (data.Time is null)
        {
            inputs.Refuse("time", "the fit is not over time");
        }

        nodes = data.Time is null
            ? regions
            : [.. regions.Zip(PeriodInput.OfNewRows(data.Time, inputs, OrderOf), data.NodeAt)];
    }

    public string[] Ids { get; }

    /// <summary>Of a result with a cell for each target.</summary>
    public DataShape Shape =>
        data.Shape with
        {
            Rows = Ids.Length,
            RowNames = !data.Shape.IsLong && RegionIds.AreDistinct(Ids) ? Ids : null,
        };

    public static bool AreIn(Inputs inputs) =>
        inputs.All.Keys.Any(name => name.StartsWith(Prefix, StringComparison.Ordinal));

    /// <summary>Rows x outcomes column by column, or for long data each row's own outcome.</summary>
    public Target[] Read(Request request, bool needsSizes)
    {
        int count = data.Outcomes.Length;
        IEnumerable<(int Row, int Outcome)> wanted = data.Shape.IsLong
            ? Find(ReadOutcomes(), data.OutcomeNames.Names, "outcome", "").Index()
            : Enumerable.Range(0, count).SelectMany(outcome => Ids.Select((_, row) => (row, outcome)));
        Dictionary<OutcomeDesign, Matrix> covariates = [];
        foreach ((int k, OutcomeData outcome) in data.Outcomes.Index())
        {
            // Every table is read, so that none counts as unknown, although outcomes may share the result.
            string name = DesignInput.NameOf(original, k, count);
            if (name != "x" || !covariates.ContainsKey(outcome.Design))
            {
                covariates[outcome.Design] = ReadCovariates(name, outcome, request.Results);
            }
        }

        CountRules?[]? rules = needsSizes ? ReadSizes(request) : null;
        if (!needsSizes)
        {
            // Rates have no use for exposures and trials.
            request.Inputs.Omit("newdata");
        }

        return
        [
            .. wanted.Select(at => new Target(
                new Site(nodes[at.Row], at.Outcome),
                covariates[data.Outcomes[at.Outcome].Design],
                at.Row,
                rules?[at.Outcome]?.Classify(at.Row, double.NaN).Size ?? double.NaN
            )),
        ];
    }

    private static int[] Find(string[] given, string[] known, string what, string advice)
    {
        if (given.Length == 0)
        {
            throw GgmException.Invalid("The new data have no rows.");
        }

        RegionIds.RequirePresent(given, $"the new data's `{what}`");
        int[] found = Array.ConvertAll(given, new IdIndex(known).Find);
        return given.Where((_, row) => found[row] < 0).Distinct().ToArray() is [_, ..] absent
            ? throw GgmException.Invalid(
                $"The fit has no {what} {Wording.List(absent, conjunction: "or")}. {advice}".TrimEnd()
            )
            : found;
    }

    private string[] ReadOutcomes()
    {
        string[] labels = RegionIds.Read(inputs, "outcome")
            ?? throw GgmException.Invalid("The fit is of long data, so the new data need each row's `outcome`.");
        return Array.ConvertAll(OrderOf("outcome"), row => labels[row]);
    }

    /// <summary>The parts of new data are in one order, whatever their labels.</summary>
    private int[] OrderOf(string name) =>
        inputs.Find(name)!.Shape.FirstOrDefault(1) is int given && given != Ids.Length
            ? throw GgmException.Invalid(
                $"The new `{name}` has {Wording.Count(given, "row")}, but there are {Wording.Count(Ids.Length, "id")}."
            )
            : [.. Enumerable.Range(0, given)];

    private Matrix ReadCovariates(string name, OutcomeData outcome, Results notices)
    {
        DesignMatrix design = outcome.Design.Source!.For(DesignInput.ReadCovariates(inputs, name, rows));
        if (design.Terms.Except(outcome.Design.Terms).ToArray() is [_, ..] lacking)
        {
            notices.Tell(
                "term_dropped",
                $"'{outcome.Name}' has no coefficient for {Wording.List(lacking)}, which is ignored in its predictions."
            );
        }

        Matrix all = design.ToDense();
        int[] own = Array.ConvertAll(outcome.Design.Terms, term => Array.IndexOf(design.Terms, term));
        return Matrix.Of(rows.Count, own.Length, (row, term) => all[row, own[term]]);
    }

    private CountRules?[] ReadSizes(Request request)
    {
        CountFamily?[] families = CountInput.ReadFamilies(original, data.OutcomeNames);
        foreach (OutcomeData outcome in data.Outcomes.Where(each => families[each.Index] is not null))
        {
            // A size that was left out counts as 1, which would pass in silence.
            string size = families[outcome.Index]!.SizeInput;
            string[] forms = size == "exposure" ? [size, "offset", $"offset.{outcome.Index}"] : [size];
            if (forms.Any(original.Has) && !forms.Any(inputs.Has))
            {
                throw GgmException.Invalid(
                    $"To predict counts of '{outcome.Name}', the new data need their `{size}`. Type 'rate' needs none."
                );
            }
        }

        return new CountInput(inputs, request.Results, rows, data.OutcomeNames, families).ReadRules();
    }
}
