using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Checks;
using GgmCore.Models.People.Data;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.People.Model;

/// <summary>Reads the inputs of the tasks `var` and `multilevel`, checks the data, and builds the model.</summary>
internal static class PeopleInput
{
    public static IModel ReadVar(Request request) => Checked(request, Read(request, hasLags: true));

    public static IModel ReadMultilevel(Request request) => Checked(request, Read(request, hasLags: false));

    public static PeopleModel Read(Request request, bool hasLags)
    {
        Inputs inputs = request.Inputs;
        RequireGaussian(inputs);
        Table table = Table.Read(inputs, "data") ?? throw Inputs.Missing("data");
        KeyColumns keys = ReadKeys(inputs, hasLags);
        Dataset given = ChooseNodes(inputs, Dataset.Split(inputs, table), table, keys);
        var data = new PeopleData(
            given,
            new Timeline(table, keys, PeopleData.EmptyRows(given.Nodes)),
            hasLags ? ReadLags(inputs) : 0,
            inputs.Find("vary") is null or { Items: string[] and ["auto"] } ? null
                : inputs.Find("vary")!.Kind == ValueKind.Text
                    ? throw GgmException.Invalid("`vary` must be true, false or 'auto'.")
                : inputs.Switch("vary")
        );
        if (data.People is [Person only] && (!hasLags || data.Varies))
        {
            throw GgmException.Invalid(
                hasLags
                    ? "`vary` needs several people, but there is only one series."
                    : $"Every row is of {keys.Describe(only.Label)}. For the rows of one person, use ggm_fit or ggm_var."
            );
        }
        inputs.Default("vary", data.Varies);
        return new PeopleModel(
            new PeopleGroup(data, EdgePriorInput.ReadPlain(inputs, data.Variables, prefersHubs: true)),
            keys
        );
    }

    public static void RequireGaussian(Inputs inputs)
    {
        string type = inputs.Choice("type", "auto", "gaussian", "t", "copula");
        inputs.Default("type", "gaussian");
        if (type is "t" or "copula")
        {
            throw GgmException.Invalid(
                $"The type '{type}' is not supported yet for several rows of each person. Use 'gaussian', which takes ratings as numbers."
            );
        }
    }

    /// <summary>Refuses nodes that this model cannot take.</summary>
    public static Table RequireNodes(Table nodes)
    {
        if (nodes.Columns.Length < 2)
        {
            throw GgmException.Invalid($"A network needs at least two variables, but has {nodes.Columns.Length}.");
        }
        nodes.RequireNumbers("Convert it, or leave it out of the variables.");
        MemoryLimit.Require(
            GraphQuantity.Bytes(nodes.Columns.Length, chains: 1),
            $"One chain of one network of {nodes.Columns.Length:N0} variables",
            "Use fewer variables."
        );
        return Array.FindIndex(nodes.Columns, column => column.IsFactor) is >= 0 and int factor
            ? throw nodes.Refusal(
                factor,
                "is a factor, and the copula is not supported yet for several rows of each person. Convert a rating to "
                    + "numbers, and leave any other factor out of the variables."
            )
            : nodes;
    }

    private static PeopleModel Checked(Request request, PeopleModel model)
    {
        PeopleData data = model.Data;
        var checks = new DataChecks(request) { Graph = model.Recorded.Within.Group, NeedsIndependentRows = false };
        PeopleChecks.OfTable(checks, data, model.Keys);
        checks.Add(PeopleChecks.CentredShortSeries(data));
        checks.Add(data.Shape.Lags == 0 ? PeopleChecks.Autocorrelation(data) : SeriesFit.Trend(data));
        return model;
    }

    private static KeyColumns ReadKeys(Inputs inputs, bool hasLags)
    {
        string? id = KeyColumns.ReadName(inputs, "id");
        KeyColumns keys = hasLags
            ? new(id, KeyColumns.ReadName(inputs, "day"), KeyColumns.ReadName(inputs, "time"))
            : new(id ?? throw Inputs.Missing("id"));
        return keys.Names.Distinct().Count() == keys.Names.Length
            ? keys
            : throw GgmException.Invalid(
                "`id`, `day` and `time` must name different columns. For one row a day, pass the days as `time` alone."
            );
    }

    private static int ReadLags(Inputs inputs) =>
        inputs.Number("lags") == 0
            ? throw GgmException.Invalid("`lags` must be at least 1. The model without lags is ggm_multilevel.")
            : inputs.Whole("lags", 1, EffectCells.MostLags) ?? (int)inputs.Default("lags", 1);

    private static Dataset ChooseNodes(Inputs inputs, Dataset data, Table table, KeyColumns keys)
    {
        keys.RefuseAsCovariate(data);
        Table free = data.Nodes.Without(keys.Names);
        Column Node(string name) =>
            free.Find(table.Named("variables", name).Name)
            ?? throw GgmException.Invalid(
                $"`variables` names '{name}', which is {(keys.Names.Contains(name) ? "the `id`, `day` or `time`" : "a covariate")}."
            );
        Table nodes = inputs.Texts("variables") is string[] names
            ? free.With(Variables.From(names, names.Length, "variables").Names.Select(Node))
            : free;
        return new Dataset(RequireNodes(nodes), data.Covariates);
    }
}
