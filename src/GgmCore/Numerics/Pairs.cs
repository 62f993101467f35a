using System.Runtime.CompilerServices;

namespace GgmCore.Numerics;

/// <summary>The order in which pairs i &lt; j are packed: (0,1), (0,2), (1,2), (0,3), and so on.</summary>
public static class Pairs
{
    public static int Count(int size) => size * (size - 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int i, int j) => Count(Math.Max(i, j)) + Math.Min(i, j);

    public static (int First, int Second) At(int index)
    {
        int second = (int)((1 + Math.Sqrt(1 + (8.0 * index))) / 2);
        return (index - Count(second), second);
    }

    /// <summary>The entries i &lt;= j: (0,0), (0,1), (1,1), (0,2), and so on.</summary>
    public static IEnumerable<(int First, int Second)> WithDiagonal(int size) =>
        All(size + 1).Select(at => (at.First, at.Second - 1));

    public static IEnumerable<(int First, int Second)> All(int size)
    {
        for (int j = 1; j < size; j++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i < j; i++)
            {
                yield return (i, j);
            }
        }
    }
}
