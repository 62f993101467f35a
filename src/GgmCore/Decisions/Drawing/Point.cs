namespace GgmCore.Decisions.Drawing;

public readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    public Point Unit() => 1 / Length * this;

    public static Point operator +(Point first, Point second) => new(first.X + second.X, first.Y + second.Y);

    public static Point operator -(Point first, Point second) => new(first.X - second.X, first.Y - second.Y);

    public static Point operator *(double factor, Point point) => new(factor * point.X, factor * point.Y);

    /// <summary>The unit vector at this share of a clockwise turn from the top.</summary>
    public static Point AtTurn(double share) => new(double.SinPi(2 * share), double.CosPi(2 * share));

    /// <summary>Centres the points and scales them, both ways alike, so that they just fit between -1 and 1.</summary>
    public static Point[] FitToSquare(Point[] points)
    {
        Point least = new(points.Min(at => at.X), points.Min(at => at.Y));
        Point half = (0.5 * new Point(points.Max(at => at.X), points.Max(at => at.Y))) - (0.5 * least);
        double extent = Math.Max(half.X, half.Y);
        return [.. points.Select(at => extent > 1e-300 ? 1 / extent * (at - (least + half)) : default)];
    }

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>The nearest point of a segment.</summary>
    public Point NearestOn(Point start, Point end)
    {
        Point along = end - start;
        return start + (Math.Clamp(along.Dot(this - start) / Math.Max(along.Dot(along), 1e-300), 0, 1) * along);
    }
}
