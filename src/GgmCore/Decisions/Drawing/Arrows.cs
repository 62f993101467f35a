namespace GgmCore.Decisions.Drawing;

/// <summary>Directed links as straight strokes, so that a host needs to draw nothing new.</summary>
internal static class Arrows
{
    private const int LoopStrokes = 16;

    /// <summary>A shaft and a head, between the rims of two nodes of this radius. A node's link to itself is a loop.</summary>
    public static IEnumerable<(Point From, Point To, bool IsHead)> Strokes(
        Point from,
        Point to,
        double radius,
        double width
    )
    {
        Point[] path = from == to ? Loop(from, radius) : Shaft(from, to, radius);
        Point tip = path[^1],
            back = Unit(path[^2] - tip);
        double length = Math.Max(0.5 * radius, 2.5 * width);
        return
        [
            .. path.Zip(path.Skip(1), (start, end) => (start, end, false)),
            (tip, tip + (length * (back + (0.5 * Right(back)))), true),
            (tip, tip + (length * (back - (0.5 * Right(back)))), true),
        ];
    }

    /// <summary>It keeps to the right, clear of the link that comes back.</summary>
    private static Point[] Shaft(Point from, Point to, double radius)
    {
        Point along = radius * Unit(to - from);
        return [from + (0.35 * Right(along)), to + (0.35 * Right(along)) - (1.1 * along)];
    }

    /// <summary>On the side that faces away from the picture's centre.</summary>
    private static Point[] Loop(Point node, double radius)
    {
        double outward = Math.Atan2(node.X, node.Y) / Math.Tau;
        Point centre = node + (1.25 * radius * Point.AtTurn(outward));
        return
        [
            .. Enumerable
                .Range(0, LoopStrokes + 1)
                .Select(k => centre + (0.7 * radius * Point.AtTurn(outward - 0.4 + (0.72 * k / LoopStrokes)))),
        ];
    }

    private static Point Unit(Point vector) => 1 / vector.Length * vector;

    private static Point Right(Point vector) => new(vector.Y, -vector.X);
}
