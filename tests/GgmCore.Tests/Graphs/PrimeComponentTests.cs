using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Tests.Graphs;

public class PrimeComponentTests
{
    [Fact]
    public void ComponentsAreTheLargestSetsThatNoCliqueCuts()
    {
        var random = new RandomStream(1);
        for (int trial = 0; trial < 300; trial++)
        {
            Graph graph = Examples.RandomGraph(1 + (trial % 8), random.Uniform(), random);
            int[] prime = [.. Enumerable.Range(1, (1 << graph.Size) - 1).Where(set => IsPrime(graph, set))];
            IEnumerable<int> largest = prime.Where(set => !prime.Any(other => other != set && (other & set) == set));
            List<PrimeComponent> components = PrimeComponent.AllOf(graph);
            Assert.Equal(largest, components.Select(component => SetOf(component.Nodes)).Order());

            int later = 0;
            foreach (PrimeComponent component in Enumerable.Reverse(components))
            {
                Assert.Equal(SetOf(component.Nodes) & later, SetOf(component.Separator));
                Assert.True(IsComplete(graph, SetOf(component.Separator)));
                Assert.Equal(IsComplete(graph, SetOf(component.Nodes)), component.IsComplete);
                later |= SetOf(component.Nodes);
            }
        }
    }

    private static int SetOf(IEnumerable<int> nodes) => nodes.Sum(node => 1 << node);

    private static IEnumerable<int> Members(int set) => Enumerable.Range(0, 8).Where(node => ((set >> node) & 1) == 1);

    private static bool IsComplete(Graph graph, int set) =>
        Members(set).All(node => (set & ~(int)graph.Bits(node)[0]) == 1 << node);

    private static bool IsPrime(Graph graph, int set) =>
        !Enumerable
            .Range(0, set)
            .Any(cut => (cut & set) == cut && IsComplete(graph, cut) && !IsConnected(graph, set & ~cut));

    private static bool IsConnected(Graph graph, int set)
    {
        int found = set & -set;
        for (int step = 0; step < graph.Size; step++)
        {
            found = Members(found).Aggregate(found, (all, node) => all | (set & (int)graph.Bits(node)[0]));
        }

        return found == set;
    }
}
