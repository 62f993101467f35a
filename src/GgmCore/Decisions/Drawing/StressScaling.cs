using GgmCore.Numerics;

namespace GgmCore.Decisions.Drawing;

/// <summary>Finds points x that lower the stress, the sum over pairs of (|x_i - x_j| - d_ij)^2 / d_ij^1.5.</summary>
internal static class StressScaling
{
    /// <summary>Fixed, since a test of convergence could stop at different rounds on different machines.</summary>
    private const int Rounds = 300;

    public static Point[] Place(Matrix distances)
    {
        int size = distances.Rows;
        Matrix weights = Matrix.Of(size, size, (i, j) =>
            i == j ? 0 : 1 / (distances[i, j] * Math.Sqrt(distances[i, j]))
        );
        Point[] points = ClassicalScaling(distances);
        for (int round = 0; round < Rounds; round++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i < size; i++)
            {
                // Majorisation: each other point j proposes the place at distance d_ij from itself.
                Point sum = default;
                double total = 0;
                for (int j = 0; j < size; j++)
                {
                    Point apart = points[i] - points[j];
                    sum += weights[i, j] * (points[j] + (distances[i, j] / (apart.Length + 1e-12) * apart));
                    total += weights[i, j];
                }

                points[i] = 1 / total * sum;
            }
        }

        return points;
    }

    /// <summary>The two leading axes of the centred -d^2, by power iteration from the nodes in order on a circle.</summary>
    private static Point[] ClassicalScaling(Matrix distances)
    {
        int size = distances.Rows;
        Point[] circle = NetworkLayout.Circle(size),
            axes = circle;
        double shift = Enumerable.Range(0, size).Max(i => distances.Row(i).ToArray().Sum(d => d * d)) / 8;
        for (int round = 0; round < Rounds / 3; round++)
        {
            Crew.ThrowIfCancelled();
            var next = new Point[size];
            for (int i = 0; i < size; i++)
            {
                next[i] = shift * axes[i];
                for (int j = 0; j < size; j++)
                {
                    next[i] -= distances[i, j] * distances[i, j] * axes[j];
                }
            }

            axes = Orthonormal(next);
        }

        // A little of the circle parts nodes that have the same neighbours.
        return [.. axes.Zip(circle, (axis, start) => (Math.Sqrt(size) * axis) + (0.05 * start))];
    }

    private static Point[] Orthonormal(Point[] points)
    {
        var centre = new Point(points.Average(at => at.X), points.Average(at => at.Y));
        double[] x = Unit([.. points.Select(at => at.X - centre.X)]);
        double shared = points.Select((at, k) => x[k] * at.Y).Sum();
        double[] y = Unit([.. points.Select((at, k) => at.Y - centre.Y - (shared * x[k]))]);
        return [.. x.Zip(y, (first, second) => new Point(first, second))];
    }

    private static double[] Unit(double[] vector)
    {
        double length = Math.Sqrt(vector.Sum(each => each * each)) + 1e-300;
        return [.. vector.Select(each => each / length)];
    }
}
