using GgmCore.Numerics;

namespace GgmCore.Decisions.Drawing;

/// <summary>
/// The sizes of the nodes and the text, and the labels' places, all in the layout's units. Short names go inside the
/// nodes. Long ones go beside them, where they hide the least.
/// </summary>
public sealed class Lettering
{
    /// <summary>The hours of a clock: finer steps would move a label by less than its own height.</summary>
    private const int Directions = 12;

    /// <summary>Each label moves given the others, so later rounds only undo clashes that the first one made.</summary>
    private const int Rounds = 4;

    /// <summary>Text may shrink to this share of its readable size to fit in the nodes, or grow to the second.</summary>
    private const double SmallestInside = 0.8,
        LargestInside = 1.15;

    /// <summary>Costs by area. Hiding a node is worse than crossing a label, and a crossed edge is still readable.</summary>
    private const double NodeCost = 6,
        LabelCost = 4,
        EdgeCost = 0.15;

    /// <summary>Small beside the others: among free places, it picks one near the node and within the picture.</summary>
    private const double DistanceCost = 0.02;

    private readonly Point[] nodes;
    private readonly (int First, int Second)[] edges;

    public Lettering(Point[] nodes, string[] names, (int, int)[] edges)
    {
        this.nodes = nodes;
        this.edges = edges;
        Labels = [.. names.Select(Label.Wrap)];
        Places = [.. nodes];
        double nearest = Pairs
            .All(nodes.Length)
            .Select(at => (nodes[at.First] - nodes[at.Second]).Length)
            .Append(2)
            .Min();

        // The proportions are a matter of looks. Nodes and text shrink as they crowd, but one close pair shrinks them
        // only so far, and a few nodes do not grow to fill the page.
        double room = Math.Max(nearest, 0.4 * NetworkLayout.Spacing(nodes.Length));
        double readableSize = Math.Min(0.075, 0.034 * Math.Pow(100.0 / nodes.Length, 0.35));
        double largestRadius = Math.Min(0.115, (nodes.Length > 50 ? 0.36 : 0.27) * room);
        double fittingSize = 1.8 * largestRadius / Labels.Max(label => label.Size.Length);
        bool inside = fittingSize >= SmallestInside * readableSize;
        (Radius, TextSize) = inside
            ? (largestRadius, Math.Min(fittingSize, LargestInside * readableSize))
            : (Math.Min(0.055, 0.16 * room), readableSize);
        for (int round = 0; round < Rounds && !inside; round++)
        {
            for (int node = 0; node < nodes.Length; node++)
            {
                Crew.ThrowIfCancelled();
                Places[node] = Enumerable
                    .Range(0, Directions)
                    .Select(k => Beside(node, k))
                    .MinBy(place => Cost(node, place));
            }
        }

        LabelsInside = inside;
    }

    public double Radius { get; }

    /// <summary>The height of an em.</summary>
    public double TextSize { get; }

    public bool LabelsInside { get; }

    public Label[] Labels { get; }

    /// <summary>The centre of each label.</summary>
    public Point[] Places { get; }

    /// <summary>Left, right, bottom and top of all that is drawn, and wide enough for a legend.</summary>
    public double[] Limits()
    {
        var node = new Point(Radius, Radius);
        Point[] corners =
        [
            .. nodes.SelectMany((at, k) => new[] { at - node, at + node, Places[k] - Half(k), Places[k] + Half(k) }),
        ];
        return
        [
            Math.Min(-1, corners.Min(at => at.X)) - 0.03,
            Math.Max(1, corners.Max(at => at.X)) + 0.03,
            corners.Min(at => at.Y) - 0.03,
            corners.Max(at => at.Y) + 0.03,
        ];
    }

    private static double Overlap(Point apart, Point reach) =>
        Math.Max(0, reach.X - Math.Abs(apart.X)) * Math.Max(0, reach.Y - Math.Abs(apart.Y));

    private Point Half(int node) => TextSize / 2 * Labels[node].Size;

    private Point Beside(int node, int direction)
    {
        Point way = Point.AtTurn((double)direction / Directions),
            half = Half(node);
        Point corner = new(Math.Clamp(1.2 * way.X, -1, 1) * half.X, Math.Clamp(3 * way.Y, -1, 1) * half.Y);
        return nodes[node] + ((Radius + (0.2 * TextSize)) * way) + corner;
    }

    /// <summary>The area of other labels, nodes and edges that a label would cover, weighted by how much that matters.</summary>
    private double Cost(int node, Point place)
    {
        Point half = Half(node),
            gap = new(0.4 * TextSize, 0.1 * TextSize),
            around = new(1.6 * Radius, 1.6 * Radius);
        double cost =
            DistanceCost
            * TextSize
            * ((place - nodes[node]).Length + (4 * Math.Max(0, Math.Abs(place.X) + half.X - 1.1)));
        for (int other = 0; other < nodes.Length; other++)
        {
            cost +=
                other == node
                    ? 0
                    : (LabelCost * Overlap(place - Places[other], half + Half(other) + gap))
                        + (NodeCost * Overlap(place - nodes[other], half + around));
        }

        foreach ((int i, int j) in edges.Length <= NetworkLayout.MostAvoidedEdgesPerNode * nodes.Length ? edges : [])
        {
            for (int part = -2; part <= 2; part++)
            {
                Point sample = place + new Point(0.45 * part * half.X, 0);
                cost +=
                    EdgeCost
                    * half.X
                    * Math.Max(0, (1.2 * half.Y) - (sample - sample.NearestOn(nodes[i], nodes[j])).Length);
            }
        }

        return cost;
    }
}
