using GgmCore.Exchange;

namespace GgmCore.Inference.Recording;

/// <summary>The list that a fit stores of its graphs, and of the other quantities whose draws it holds.</summary>
public sealed record Contents(Place[] Graphs, (Place Place, string Name)[] Vectors)
{
    private const string GraphList = "stored.graphs.",
        VectorList = "stored.quantities";

    /// <summary>The group of the one graph that a task needs.</summary>
    public string OnlyGroup =>
        Graphs switch
        {
            [Place only] => only.Group,
            [] => throw NoFit(),
            _ => throw GgmException.Invalid(
                $"This fit has {Wording.Count(Graphs.Length, "graph")}. "
                    + $"Pass one of them: {Wording.List(Graphs.Select(graph => graph.Label), conjunction: "or")}."
            ),
        };

    public static Contents Of(IReadOnlyList<Quantity> quantities) =>
        new(
            [.. quantities.Where(each => each is GraphQuantity or EffectQuantity).Select(graph => graph.Place)],
            [
                .. quantities
                    .OfType<VectorQuantity>()
                    .Where(vector => vector.IsListed)
                    .Select(vector => (vector.Place, vector.Name)),
            ]
        );

    /// <summary>Of a whole fit, or of one graph result that stands alone.</summary>
    public static Contents Load(Inputs stored)
    {
        Place[] graphs = ListedGraphs(stored) ?? UnlistedGraphs(stored);
        (Place, string)[] vectors =
        [
            .. graphs
                .Prepend(Place.Top)
                .DistinctBy(place => place.Group)
                .SelectMany(place => VectorNames(stored, place.Group), (place, name) => (place, name)),
        ];
        return graphs.Length + vectors.Length > 0 ? new Contents(graphs, vectors) : throw NoFit();
    }

    /// <summary>Each graph result lists its own quantities, so that it can be used without the fit.</summary>
    public void Store(Results results)
    {
        if (Graphs.Length > 0)
        {
            results.Add($"{GraphList}group", Value.Texts(Graphs.Select(graph => graph.Group)));
            results.Add($"{GraphList}label", Value.Texts(Graphs.Select(graph => graph.Label)));
            results.Add($"{GraphList}title", Value.Texts(Graphs.Select(graph => graph.Title)));
        }

        foreach (Place member in Graphs.Where(graph => graph.Number is not null))
        {
            results.Add($"{member.Group}label", Value.Text(member.Label));
            results.Add($"{member.Group}stored.key", Value.Text($"{member.Number}"));
        }

        foreach (IGrouping<string, string> names in Vectors.GroupBy(each => each.Place.Group, each => each.Name))
        {
            results.Add(names.Key + VectorList, Value.Texts(names));
        }
    }

    private static GgmException NoFit() =>
        GgmException.Invalid("This needs a fit, or a graph result of one, with its `stored` part.");

    private static Place[]? ListedGraphs(Inputs stored)
    {
        if (stored.Texts($"{GraphList}group") is not string[] groups)
        {
            return null;
        }

        string[] Column(string name) =>
            stored.Texts(GraphList + name) is string[] cells && cells.Length == groups.Length
                ? cells
                : throw NamedValues.Damaged("The fit", $"`{GraphList}{name}`");

        return
        [
            .. groups.Zip(Column("label"), Column("title")).Select(row => new Place(row.First, row.Second, row.Third)),
        ];
    }

    /// <summary>A graph result alone has no list, and nor has a fit of format 1, whose models had only these graphs.</summary>
    private static Place[] UnlistedGraphs(Inputs stored)
    {
        Place[] possible = [Place.Top, new("row.", "row", "Rows"), new("col.", "col", "Columns")];
        Place[] found = Array.FindAll(possible, place => stored.Has($"{place.Group}stored.names"));
        return found is [Place only] ? [new Place(only.Group)] : found;
    }

    private static IEnumerable<string> VectorNames(Inputs stored, string group)
    {
        string[] ofFormat1 = ["coef", "rho", "rate", "mean", "imputed", "row_diagonal"];
        return stored.Texts(group + VectorList)
            ?? stored.All.Keys.Join(
                ofFormat1,
                key => key,
                name => group + VectorSummary.StoredNames(name),
                (_, name) => name
            );
    }
}
