using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.GWishart.Choice;
using GgmCore.GWishart.Distribution;
using GgmCore.Numerics;

namespace GgmCore.Tasks;

/// <summary>A graph, a precision matrix from W_G(df, I), and normal data with mean zero.</summary>
internal static class SimulateGraphTask
{
    /// <summary>With an identity inverse scale, the Gibbs sampler forgets its start in a few sweeps.</summary>
    private static readonly DrawMethod OneDraw = new("auto", Thin: 1, Warmup: 50);

    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        int count = inputs.Whole("n", 0) ?? throw Inputs.Missing("n");
        long seed = inputs.Seed();
        var random = new RandomStream(seed);
        (Graph graph, Variables variables) = ReadGraph(inputs, random);
        var law = new GWishartLaw(graph, GraphPrior.ReadDf(inputs, "df"), Matrix.Identity(graph.Size));
        inputs.RefuseUnknown();

        int size = graph.Size;
        double[] data = GWishartTasks.NewArray((double)count * size),
            precision = new double[size * size];
        OneDraw.Fill(precision, law, random, new Request(inputs, request.Cancellation));
        Matrix factor = Matrix.Of(size, size, (i, j) => precision[(i * size) + j]);
        Cholesky.Factor(factor, size);
        double[] row = new double[size];
        for (int k = 0; k < count; k++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            random.FillNormal(row);
            Cholesky.SolveUpper(factor, row);
            for (int j = 0; j < size; j++)
            {
                data[k + (count * j)] = row[j];
            }

            request.Progress = (k + 1.0) / count;
        }

        string[] names = variables.Names;
        request.Results.Add("data", Value.Numbers(data, count, size), null, names);
        request.Results.Add("graph", graph.ToValue(), names, names);
        request.Results.Add("precision", Value.Numbers(precision, size, size), names, names);
        request.Results.Add("seed", Value.Number(seed));
    }

    private static (Graph, Variables) ReadGraph(Inputs inputs, RandomStream random)
    {
        int? size = inputs.Whole("p", 1, SquareInput.MostRows);
        if (inputs.Find("graph") is null or { Kind: ValueKind.Text })
        {
            int count = size ?? throw GgmException.Invalid("`p` is required, unless `graph` is a matrix.");
            return (GraphKinds.Read(inputs, count, random), Variables.From(null, count, "graph"));
        }

        GraphKinds.RefuseOptionsOfOthers(inputs, null);
        Variables variables = SquareInput.VariablesOf(inputs, "graph");
        return size is null || size == variables.Count
            ? (GraphInput.Read(inputs, "graph", variables)!, variables)
            : throw GgmException.Invalid($"`p` is {size}, but `graph` has {Wording.Count(variables.Count, "node")}.");
    }
}
