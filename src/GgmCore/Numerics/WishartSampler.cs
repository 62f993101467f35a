namespace GgmCore.Numerics;

/// <summary>Draws from Wishart(df, S^-1) by Bartlett's decomposition. The df must exceed the size less 1.</summary>
public sealed class WishartSampler(int size)
{
    private readonly Matrix factor = new(size),
        root = new(size);

    /// <summary>The draw is root'root, in the leading block. The factor is that of S.</summary>
    public static void DrawRoot(double df, Matrix factor, int count, Matrix root, RandomStream random)
    {
        DrawUnitRoot(df, count, root, random);
        for (int a = 0; a < count; a++)
        {
            Cholesky.SolveUpper(factor, root.Row(a)[..count]);
        }
    }

    /// <summary>The same where S is the identity.</summary>
    public static void DrawUnitRoot(double df, int count, Matrix root, RandomStream random)
    {
        for (int a = 0; a < count; a++)
        {
            Span<double> row = root.Row(a)[..count];
            root.Row(a).Clear();
            row[a] = Math.Sqrt(random.ChiSquared(df - a));
            random.FillNormal(row[(a + 1)..]);
        }
    }

    /// <summary>The draw may take the place of S.</summary>
    public void Draw(double df, Matrix inverseScale, Matrix draw, RandomStream random)
    {
        Cholesky.Factor(inverseScale, factor);
        DrawRoot(df, factor, size, root, random);
        draw.Clear();
        CrossProducts.AddLower(draw, root, root, size);
        CrossProducts.Mirror(draw);
    }
}
