using GgmCore.Graphs;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>Finds a complete set of neighbours that nearly determine a node, by forward selection in the scatter.</summary>
internal sealed class CollinearClique(Graph graph, AdaptiveTarget target)
{
    private const int Most = CliqueUpdate.LargestClique;

    /// <summary>A set is worth the steps if it leaves less than this share of its first variable's variance.</summary>
    private const double MostLeft = 0.1;

    /// <summary>A variable joins only if it explains this share of what is left.</summary>
    private const double LeastGain = 0.1;

    /// <summary>By candidate: a row of the Cholesky factor for each member, and then what is left of D_ii and of D_ij.</summary>
    private readonly Matrix selection = new(Most + 2, graph.Size);
    private readonly int[] buffer = new int[graph.Size];

    /// <summary>Returns its size, or zero if there is none. Two variables alone are left to <see cref="PairShifts"/>.</summary>
    public int Choose(int node, Span<int> members)
    {
        Span<int> open = graph.Neighbours(node, buffer);
        Span<double> variances = selection.Row(Most),
            covariances = selection.Row(Most + 1);
        foreach (int i in open)
        {
            (variances[i], covariances[i]) = (target[i, i], target[node, i]);
        }

        (members[0], int chosen, double left) = (node, 1, target[node, node]);
        for (; chosen < Most; chosen++)
        {
            (int best, double gain) = (-1, LeastGain * left);
            foreach (int i in open)
            {
                double explained = covariances[i] * covariances[i] / variances[i];
                (best, gain) = explained > gain ? (i, explained) : (best, gain);
            }

            if (best < 0)
            {
                break;
            }

            (members[chosen], left) = (best, left - gain);
            open = Eliminate(best, chosen, open);
        }

        return chosen > 2 && left < MostLeft * target[node, node] ? chosen : 0;
    }

    /// <summary>Takes a new member's part from the candidates, and returns those that are its neighbours.</summary>
    private Span<int> Eliminate(int member, int place, Span<int> open)
    {
        double scale = 1 / Math.Sqrt(selection[Most, member]),
            ofNode = selection[Most + 1, member] * scale;
        int kept = 0;
        foreach (int i in open)
        {
            if (graph.Has(member, i))
            {
                double part = target[member, i];
                for (int m = 1; m < place; m++)
                {
                    part -= selection[m, member] * selection[m, i];
                }

                selection[place, i] = part *= scale;
                selection[Most, i] -= part * part;
                selection[Most + 1, i] -= part * ofNode;
                open[kept++] = i;
            }
        }

        return open[..kept];
    }
}
