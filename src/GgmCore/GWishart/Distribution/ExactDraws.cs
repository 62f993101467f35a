using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>Independent draws: direct on complete prime components, by rejection on the others, and summed.</summary>
public sealed class ExactDraws : IDraws
{
    /// <summary>Beyond this many operations, even planning a component would take long and fill the memory.</summary>
    private const double MostSetup = 5e9;

    private readonly Graph graph;
    private readonly List<RejectionSampler> samplers = [];

    private ExactDraws(Graph graph) => this.graph = graph;

    /// <summary>Null if rejection would cost a draw more than this time, as judged alike on every machine.</summary>
    public static ExactDraws? Within(double seconds, GWishartLaw law, CancellationToken cancellation = default)
    {
        var draws = new ExactDraws(law.Graph);
        var pilot = new RandomStream(0);
        foreach (PrimeComponent component in PrimeComponent.AllOf(law.Graph))
        {
            Graph graph = component.Within(law.Graph);
            RowPattern[] patterns = EliminationOrder.Of(graph, component.OwnCount);
            if (!component.IsComplete && FactorPlan.SetupCost(patterns, power: 3) > MostSetup)
            {
                return null;
            }

            var plan = new FactorPlan(graph, patterns, law.Df, law.InverseScale.Block(component.Nodes));
            draws.samplers.Add(new RejectionSampler(plan, component.Nodes));
            seconds -= draws.samplers[^1].WastedSeconds(pilot, cancellation);
            if (!(seconds >= 0))
            {
                return null;
            }
        }

        return draws;
    }

    public void Draw(Span<double> matrix, RandomStream random, CancellationToken cancellation)
    {
        int size = graph.Size;
        matrix.Clear();
        foreach (RejectionSampler sampler in samplers)
        {
            sampler.AddDraw(matrix, size, random, cancellation);
        }

        for (int i = 1; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                ref double lower = ref matrix[(i * size) + j];
                ref double upper = ref matrix[(j * size) + i];
                lower = upper = graph.Has(i, j) ? lower + upper : 0;
            }
        }
    }
}
