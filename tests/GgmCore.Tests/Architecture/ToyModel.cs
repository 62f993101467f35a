using System.Runtime.CompilerServices;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using GgmCore.Tasks;

namespace GgmCore.Tests.Architecture;

/// <summary>
/// A model made by the steps of docs/architecture.md and nothing else. Each group has two variables, with an edge of the
/// partial correlation `size` or none, and a `level` that follows an autoregression around the group's number.
/// </summary>
internal sealed class ToyModel : IModel
{
    private const double EdgeProbability = 0.25;

    private readonly double size;
    private readonly GraphQuantity[] graphs;
    private readonly VectorQuantity[] levels;
    private readonly VectorQuantity uniform = VectorQuantity.Learned("uniform");

    private ToyModel(Inputs inputs)
    {
        string[] labels = inputs.Texts("labels") ?? throw Inputs.Missing("labels");
        size = inputs.Number("size", above: 0, below: 1) ?? inputs.Default("size", Release.UsualSize);
        if (Release.HasMood)
        {
            inputs.Choice("mood", "calm", "wild");
        }

        Place[] places = [.. labels.Select((label, index) => Place.InList("groups", index, label))];
        var variables = new Variables(["a", "b"], AreNamed: true);
        graphs = Array.ConvertAll(places, place => new GraphQuantity(
            place,
            variables,
            EdgePrior.Constant(2, EdgeProbability)
        ));
        levels = Array.ConvertAll(places, place => VectorQuantity.Learned("level", place: place));
    }

    public string Name => "toy";

    public string SamplerName => "direct";

    public IReadOnlyList<Quantity> Quantities => [.. graphs, .. levels, uniform];

    public (int Iter, int Warmup) DefaultSweeps => (Release.UsualIter, 10);

    public double ChainBytes => 0;

    /// <summary>Jobs start their threads with the test's context, so a test can play a later release by itself.</summary>
    public static AsyncLocal<ToyRelease?> LaterRelease { get; } = new();

    private static ToyRelease Release => LaterRelease.Value ?? new ToyRelease();

    public IChain Start(RandomStream random) => new Chain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results) => ["A toy model"];

    [ModuleInitializer]
    internal static void Register() => ModelCatalogue.Entries["toy"] = new(request => new ToyModel(request.Inputs));

    private sealed class Chain : IChain
    {
        private readonly RandomStream random;
        private readonly Group[] groups;
        private readonly double[] levels;
        private double uniform;

        public Chain(ToyModel model, RandomStream random)
        {
            this.random = random;
            groups = Array.ConvertAll(model.graphs, _ => new Group(model.size));
            levels = new double[groups.Length];
            Recorders =
            [
                .. model.graphs.Select((graph, k) => new GraphRecorder(graph, groups[k], factors => factors.Fill(1))),
                .. model.levels.Select(
                    (level, k) => new VectorRecorder(level, values => values[0] = levels[k] + k + 1)
                ),
                new VectorRecorder(model.uniform, values => values[0] = uniform),
            ];
        }

        public IReadOnlyList<Recorder> Recorders { get; }

        public void Sweep(bool warmingUp, CancellationToken cancellation)
        {
            uniform = random.Uniform();
            for (int k = 0; k < groups.Length; k++)
            {
                groups[k].Redraw(random);
                levels[k] = (levels[k] / 2) + random.Uniform() - 0.5;
            }
        }

        public void Transfer(Archive archive) => archive.Field("levels", levels);
    }

    /// <summary>It holds no matrix, and has no covariance.</summary>
    private sealed class Group(double size) : IGraphState
    {
        private double correlation;

        public void Redraw(RandomStream random) => correlation = random.Uniform() < EdgeProbability ? size : 0;

        public int ReadEdges(int node, Span<int> others, Span<double> precisions)
        {
            int edges = node == 1 && correlation != 0 ? 1 : 0;
            (others[0], precisions[0]) = (0, -correlation);
            (others[edges], precisions[edges]) = (node, 1);
            return edges + 1;
        }

        public void AddEdgeEstimates(Span<double> sums) => sums[0] += correlation == 0 ? 0 : 1;
    }
}

/// <summary>What may differ between two releases of the toy model.</summary>
internal sealed record ToyRelease(double UsualSize = 0.5, int UsualIter = 500, bool HasMood = false);
