namespace GgmCore.Decisions.Drawing;

/// <summary>Directed links as straight strokes between nodes of this radius, so that a host draws nothing new.</summary>
internal sealed class Arrows(double radius)
{
    private const int LoopStrokes = 24;

    /// <summary>A shaft and a head. It keeps to the right, clear of the link that comes back.</summary>
    public (Point From, Point To, bool Dashed)[] Between(Point from, Point to, double width, bool dashed)
    {
        Point along = (to - from).Unit(),
            right = new(along.Y, -along.X),
            tip = to + (radius * ((0.45 * right) - (1.1 * along)));
        double length = Math.Max(0.5 * radius, 2.5 * width);
        return
        [
            (from + (0.45 * radius * right), tip, dashed),
            (tip, tip - (length * (along + (0.5 * right))), false),
            (tip, tip - (length * (along - (0.5 * right))), false),
        ];
    }

    /// <summary>A ring on the side farthest from the points to avoid. Its strokes are too short for a host to dash.</summary>
    public IEnumerable<(Point From, Point To, bool Dashed)> Loop(Point node, Point[] avoid, double width, bool dashed)
    {
        double Room(Point side) =>
            avoid.Where(other => other != node).Min(other => (double?)(side - (other - node).Unit()).Length) ?? 0;
        double size = (0.6 * radius) + width;
        Point centre = node + ((size + (0.4 * radius)) * Turns(LoopStrokes).MaxBy(Room));

        // Tangents that reach the corners of the ring's outer edge leave no gaps.
        double reach = (size + (width / 2)) * Math.Tan(Math.PI / LoopStrokes);
        return from each in Turns(LoopStrokes).Index()
            where !dashed || each.Index % 4 < 2
            let middle = centre + (size * each.Item)
            let half = reach * new Point(each.Item.Y, -each.Item.X)
            select (middle - half, middle + half, false);
    }

    /// <summary>How far beyond its node's rim a loop can reach.</summary>
    public double LoopReach(double width) => (0.6 * radius) + (2.5 * width);

    private static IEnumerable<Point> Turns(int count) =>
        Enumerable.Range(0, count).Select(k => Point.AtTurn((double)k / count));
}
