using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Decisions.Drawing;

/// <summary>
/// Places the nodes between -1 and 1, with strongly linked ones near each other. It uses no random numbers, and does
/// not depend on which edges are drawn.
/// </summary>
public static class NetworkLayout
{
    /// <summary>In a denser picture every place is near some edge, so nodes and labels do not try to avoid them.</summary>
    public const int MostAvoidedEdgesPerNode = 6;

    /// <summary>With more, neighbours on the circle would have well under their <see cref="Spacing"/>.</summary>
    private const int MostOnACircle = 24;

    /// <summary>Many small pushes, fading to nothing, let the nodes settle where a few large ones would make them swing.</summary>
    private const int SpreadingRounds = 120;

    private const double FirstPush = 0.15;

    /// <summary>Edges down to this probability draw their ends together, so that doubtful ones are short too.</summary>
    private const double LeastAttractingProb = 0.25;

    /// <summary>Beside a typical edge's 1. The limits keep strong pairs apart and weak edges within the picture.</summary>
    private const double ShortestEdge = 0.6,
        LongestEdge = 4;

    /// <summary>The golden angle, at which successive nodes that coincide leave in well-spread directions.</summary>
    private const double GoldenTurn = 0.382;

    public static Point[] Of(EdgeTable edges)
    {
        int size = edges.Names.Length;
        (int, int)[] likely = [.. edges.Likely.Select(edges.Ends).Where(ends => ends.First != ends.Second)];
        if (likely.Length == 0 || size <= 3)
        {
            return size <= MostOnACircle ? Circle(size) : Grid(size);
        }

        Point[] points = Point.FitToSquare(StressScaling.Place(Distances(edges)));
        (int, int)[] avoided = likely.Length <= MostAvoidedEdgesPerNode * size ? likely : [];
        for (int round = 0; round < SpreadingRounds; round++)
        {
            Crew.ThrowIfCancelled();
            ClearEdges(points, avoided, FirstPush * (1 - ((double)round / SpreadingRounds)));
            Separate(points);
        }

        return Point.FitToSquare(points);
    }

    /// <summary>The room that each of this many nodes gets: about three quarters of a full grid's, so that clusters show.</summary>
    public static double Spacing(int size) => 1.55 / Math.Sqrt(size);

    public static Point[] Circle(int size) =>
        Point.FitToSquare([
            .. Enumerable.Range(0, size).Select(k => Point.AtTurn(((double)k / size) - (size == 2 ? 0.25 : 0))),
        ]);

    private static Point[] Grid(int size)
    {
        int columns = (int)Math.Ceiling(Math.Sqrt(size));
        return Point.FitToSquare([.. Enumerable.Range(0, size).Select(k => new Point(k % columns, -(k / columns)))]);
    }

    /// <summary>Shortest paths, on which a strong edge is short. The limit curls up chains and keeps lone nodes near.</summary>
    private static Matrix Distances(EdgeTable edges)
    {
        int size = edges.Names.Length;
        double typical = edges.Weights.Where((_, pair) => edges.Prob[pair] > 0.5).Average(Math.Abs);

        Matrix paths = Matrix.Of(size, size, (i, j) => i == j ? 0 : double.PositiveInfinity);
        foreach (int pair in edges.Above(LeastAttractingProb))
        {
            (int i, int j) = edges.Ends(pair);
            double length = Math.Pow((typical + 1e-9) / Math.Abs(edges.Weights[pair]), 0.7);
            paths.SetSymmetric(i, j, Math.Min(paths[i, j], Math.Clamp(length, ShortestEdge, LongestEdge)));
        }

        for (int via = 0; via < size; via++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i < size; i++)
            {
                Span<double> from = paths.Row(i),
                    onward = paths.Row(via);
                for (int j = 0; j < size && double.IsFinite(from[via]); j++)
                {
                    from[j] = double.MinNative(from[j], from[via] + onward[j]);
                }
            }
        }

        double longest = Pairs.All(size).Select(at => paths[at.First, at.Second]).Where(double.IsFinite).Max();
        double limit = Math.Max(2, Math.Min(longest, Math.Sqrt(size)));
        return Matrix.Of(size, size, (i, j) => Math.Min(paths[i, j], limit));
    }

    /// <summary>Moves nodes off the edges of others, where they would seem to be joined.</summary>
    private static void ClearEdges(Point[] points, (int, int)[] edges, double step)
    {
        double clearance = 0.45 * Spacing(points.Length);
        foreach ((int i, int j) in edges)
        {
            for (int node = 0; node < points.Length; node++)
            {
                Point away = points[node] - points[node].NearestOn(points[i], points[j]);
                if (node != i && node != j && away.Length < clearance)
                {
                    Point push = step * (clearance - away.Length) * Direction(away, node);
                    points[node] += push;
                    points[i] -= 0.5 * push;
                    points[j] -= 0.5 * push;
                }
            }
        }
    }

    private static void Separate(Point[] points)
    {
        double spacing = Spacing(points.Length);
        for (int j = 0; j < points.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                Point apart = points[j] - points[i];
                if (apart.Dot(apart) < spacing * spacing)
                {
                    Point push = 0.4 * (spacing - apart.Length) * Direction(apart, j);
                    (points[i], points[j]) = (points[i] - push, points[j] + push);
                }
            }
        }

        for (int node = 0; node < points.Length; node++)
        {
            points[node] = new Point(Math.Clamp(points[node].X, -1, 1), Math.Clamp(points[node].Y, -1, 1));
        }
    }

    private static Point Direction(Point vector, int node) =>
        vector.Length > 1e-9 ? vector.Unit() : Point.AtTurn(GoldenTurn * node);
}
