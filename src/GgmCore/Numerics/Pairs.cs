namespace GgmCore.Numerics;

/// <summary>The order in which pairs i &lt; j are packed: (0,1), (0,2), (1,2), (0,3), and so on.</summary>
public static class Pairs
{
    public static int Count(int size) => size * (size - 1) / 2;

    public static int Index(int i, int j) => i < j ? Count(j) + i : Count(i) + j;

    public static IEnumerable<(int First, int Second)> All(int size)
    {
        for (int j = 1; j < size; j++)
        {
            for (int i = 0; i < j; i++)
            {
                yield return (i, j);
            }
        }
    }
}
