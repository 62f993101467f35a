using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Tasks;

/// <summary>Expands stored draws to an array of iteration x chain x variable.</summary>
internal static class DrawsTask
{
    private static readonly string[] OfAGraph = ["precision", "partial_cor", "covariance", "n_edges"];

    internal delegate void DrawReader(int draw, Span<double> values);

    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        ValueCodec.RequireKnownVersion(
            inputs.Whole("stored.format_version", 0) ?? throw Inputs.Missing("stored"),
            "The fit"
        );
        string what = inputs.Choice("what", [.. OfAGraph, .. VectorSummary.StoredQuantities(inputs), "log_lik"]);
        if (what == "log_lik")
        {
            PredictionTasks.LogLikelihood(request);
            return;
        }

        if (OfAGraph.Contains(what))
        {
            GraphDraws graph = GraphDraws.Load(inputs, GraphDraws.OnlyGroup(inputs));
            (IEnumerable<string> names, DrawReader read) = Derive(graph, what);
            Expand(request, graph.Draws, [.. names], read);
            return;
        }

        string[] variables = inputs.Texts(VectorSummary.StoredNames(what))!;
        Draws draws = Draws.Load(inputs, "", what, variables.Length);
        Expand(request, draws, variables, draws.Read);
    }

    internal static (IEnumerable<string>, DrawReader) Derive(GraphDraws graph, string what)
    {
        int size = graph.Names.Length;
        (int Row, int Column)[] entries = [.. graph.Entries.Where(at => what != "partial_cor" || at.Row < at.Column)];
        IEnumerable<string> names = entries.Select(at => graph.VariableName(what, at.Row, at.Column));
        Matrix precision = new(size),
            covariance = new(size);
        double[] buffer = new double[graph.Draws.Width];
        return what switch
        {
            "precision" => (names, graph.Draws.Read),
            "n_edges" => ([what], (draw, values) => values[0] = graph.EdgeCount(draw)),
            _ => (names, ReadTransformed),
        };

        void ReadTransformed(int draw, Span<double> values)
        {
            graph.Read(draw, precision, buffer);
            bool invert = what == "covariance";
            if (invert)
            {
                Cholesky.Factor(precision, size);
                Cholesky.Invert(precision, size, covariance);
            }

            for (int k = 0; k < entries.Length; k++)
            {
                (int i, int j) = entries[k];
                values[k] = invert
                    ? covariance[i, j]
                    : GraphDraws.PartialCorrelation(
                        precision[i, j],
                        Math.Sqrt(precision[i, i]),
                        Math.Sqrt(precision[j, j])
                    );
            }
        }
    }

    internal static void Expand(Request request, Draws draws, string[] names, DrawReader read)
    {
        long length = (long)draws.Count * names.Length;
        MemoryLimit.Require(
            length > Array.MaxLength ? double.PositiveInfinity : 8.0 * length,
            "This array",
            "Fit with a larger `thin`."
        );
        double[] all = new double[length],
            values = new double[names.Length];
        for (int draw = 0; draw < draws.Count; draw++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            read(draw, values);
            for (int k = 0; k < values.Length; k++)
            {
                if (values[k] != 0)
                {
                    all[draw + (draws.Count * k)] = values[k];
                }
            }
        }

        request.Results.Add(
            "draws",
            Value.Numbers(all, draws.Iterations, draws.Chains, names.Length),
            null,
            null,
            names
        );
    }
}
