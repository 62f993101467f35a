using GgmCore.Exchange;

namespace GgmCore.Inference.Recording;

/// <summary>The order of a temporal network's effects: a from x to x lag array, column-major.</summary>
public sealed record EffectCells(string[] Names, int Lags)
{
    public const int MostLags = 100;

    public int Size => Names.Length;

    public int Count => checked(Size * Size * Lags);

    public int Loops => Size * Lags;

    public static EffectCells Load(Inputs stored, string group) =>
        new(GraphDraws.LoadNames(stored, group), stored.Whole($"{group}stored.lags", 1, MostLags) ?? 1);

    /// <summary>The lag counts from 0.</summary>
    public (int From, int To, int Lag) At(int cell) => (cell % Size, cell / Size % Size, cell / (Size * Size));

    /// <summary>A variable's effects on itself are always present.</summary>
    public bool IsFree(int cell) => At(cell) is var (from, to, _) && from != to;

    public IEnumerable<string> VariableNames(Place place) =>
        Enumerable
            .Range(0, Count)
            .Select(At)
            .Select(at =>
                $"{place.Prefix}{EffectDraws.Name}[{Names[at.From]},{Names[at.To]}{(Lags > 1 ? $",{at.Lag + 1}" : "")}]"
            );
}
