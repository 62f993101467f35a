using GgmCore.Exchange;
using GgmCore.Inference.Recording;

namespace GgmCore.Tasks;

/// <summary>Any choice of a fit's variables, named as in its diagnostics, as one array of iteration x chain x variable.</summary>
internal static class TracesTask
{
    public static void Run(Request request)
    {
        string[]? given = request.Inputs.Texts("variable");
        if (given is ["log_lik"])
        {
            PredictionTasks.LogLikelihood(request);
            return;
        }

        Source[] sources = [.. Sources(request.Inputs)];
        string[] wanted = given
            ??
            [
                .. sources
                    .Select(source => source.Name)
                    .Where(name => !name.EndsWith("covariance", StringComparison.Ordinal)),
            ];
        (Source Source, int Index)[] chosen = [.. wanted.SelectMany(name => Find(sources, name)).Distinct()];
        Draws shape =
            chosen.Length > 0
                ? chosen[0].Source.Draws
                : throw GgmException.Invalid("`variable` must name at least one variable.");
        var parts = chosen
            .Index()
            .GroupBy(each => each.Item.Source, each => (To: each.Index, From: each.Item.Index))
            .Select(part => (part.Key.Read, Buffer: new double[part.Key.Variables.Length], Moves: part.ToArray()))
            .ToArray();
        DrawsTask.Expand(
            request,
            shape,
            [.. chosen.Select(each => each.Source.Variables[each.Index])],
            (draw, values) =>
            {
                foreach ((DrawsTask.DrawReader read, double[] buffer, (int To, int From)[] moves) in parts)
                {
                    read(draw, buffer);
                    foreach ((int to, int from) in moves)
                    {
                        values[to] = buffer[from];
                    }
                }
            }
        );
    }

    private static IEnumerable<Source> Sources(Inputs inputs)
    {
        string[] groups =
        [
            .. inputs
                .All.Keys.Where(key => key.EndsWith("stored.names", StringComparison.Ordinal))
                .Select(key => key[..^"stored.names".Length]),
        ];
        foreach (string group in groups.Length > 0 ? groups : [GraphDraws.OnlyGroup(inputs)])
        {
            GraphDraws graph = GraphDraws.Load(inputs, group);
            string prefix = groups.Length > 1 ? group.Replace('.', '_') : "";
            foreach (string what in (string[])["n_edges", "precision", "partial_cor", "covariance"])
            {
                (IEnumerable<string> names, DrawsTask.DrawReader read) = DrawsTask.Derive(graph, what);
                yield return new Source(prefix + what, graph.Draws, names.Select(name => prefix + name), read)
                {
                    IsSymmetric = true,
                };
            }
        }

        foreach (string what in VectorSummary.StoredQuantities(inputs))
        {
            string[] names = inputs.Texts(VectorSummary.StoredNames(what))!;
            Draws draws = Draws.Load(inputs, "", what, names.Length);
            yield return new Source(what, draws, names, draws.Read);
        }
    }

    private static IEnumerable<(Source, int)> Find(Source[] sources, string name)
    {
        string quantity = name.Split('[')[0];
        Source source = Array.Find(sources, each => each.Name == quantity)
            ?? throw GgmException.Invalid(
                quantity == "log_lik"
                    ? "Ask for 'log_lik' whole and alone: it is computed, not stored."
                    : $"The fit has no draws of '{quantity}'. It has {Wording.List(sources.Select(each => each.Name), sources.Length)}."
            );
        return name == quantity ? source.Variables.Select((_, index) => (source, index))
            : source.IndexOf(name) is int found ? [(source, found)]
            : throw GgmException.Invalid(
                $"The fit has no variable '{name}'.{Wording.Suggestion(name, source.Variables)}"
            );
    }

    private sealed class Source(string name, Draws draws, IEnumerable<string> variables, DrawsTask.DrawReader read)
    {
        private Dictionary<string, int>? places;

        public string Name => name;

        public Draws Draws => draws;

        public string[] Variables => field ??= [.. variables];

        public DrawsTask.DrawReader Read => read;

        /// <summary>Whether name[a,b] may be asked for as name[b,a].</summary>
        public bool IsSymmetric { get; init; }

        public int? IndexOf(string variable)
        {
            places ??= Variables
                .Index()
                .DistinctBy(each => each.Item)
                .ToDictionary(each => each.Item, each => each.Index);
            string inside = variable.EndsWith(']') ? variable[(name.Length + 1)..^1] : "";
            IEnumerable<string> mirrored = Enumerable
                .Range(0, IsSymmetric ? inside.Length : 0)
                .Where(at => inside[at] == ',')
                .Select(comma => $"{name}[{inside[(comma + 1)..]},{inside[..comma]}]");
            return mirrored.Prepend(variable).FirstOrDefault(places.ContainsKey) is string found ? places[found] : null;
        }
    }
}
