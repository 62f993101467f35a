using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>
/// A stored fit's draws of all its coefficients. Those of a factor of many levels would dwarf the rest, so they are drawn
/// here instead. Given K, a level's average fitted value is normal around the chains' mean, with K's correlations and the
/// chains' variance. That is its exact law for complete Gaussian rows.
/// </summary>
internal sealed class CoefficientDraws
{
    public const string Name = "coef";

    private const string Prefix = "stored.coef_level_";

    private readonly GraphDraws? graph;
    private readonly double[] means = [],
        shares = [];

    private CoefficientDraws(Inputs stored, string group, string[] names)
    {
        (Kept, Variables) = (Draws.Load(stored, group, Name, names.Length), names);
        if (stored.Numbers($"{group}{Prefix}averages", rank: 2) is not NumberArray averages)
        {
            return;
        }

        graph = GraphDraws.Load(stored, group);
        (int count, int others, int size) = (averages.Shape[0], averages.Shape[1], graph.Names.Length);
        CoefficientTable table = CoefficientTable.Load(stored, group);
        (means, shares) = (Numbers("mean"), Numbers("share"));
        Variables = [.. table.Terms.Zip(table.Outcomes, (term, outcome) => $"{Name}[{term},{outcome}]")];
        Levels =
            stored.Whole($"{group}{Prefix}first", 1, others) is int first
            && (Kept.Width, Variables.Length) == (size * others, size * (others + count - 1))
            && (means.Length, shares.Length) == (size * count, size * count)
                ? new LevelTerms(first, Matrix.Of(count, others, (level, term) => averages[level, term]))
                : throw NamedValues.Damaged("The fit");

        double[] Numbers(string name) => stored.Numbers(group + Prefix + name)?.Items ?? [];
    }

    public Draws Kept { get; }

    public string[] Variables { get; }

    /// <summary>Null if all draws were kept.</summary>
    public LevelTerms? Levels { get; }

    /// <summary>Null if the fit has no coefficients.</summary>
    public static CoefficientDraws? Load(Inputs stored, string group = "") =>
        stored.Texts(group + VectorSummary.StoredNames(Name)) is string[] names ? new(stored, group, names) : null;

    /// <summary>By column and then by level: the average's mean, and its sd as a share of the residuals'.</summary>
    public static void Store(Results results, LevelTerms levels, double[] means, double[] shares)
    {
        results.Add($"{Prefix}first", Value.Whole(levels.First));
        results.Add($"{Prefix}averages", levels.Averages.ToValue());
        results.Add($"{Prefix}mean", Value.Numbers(means));
        results.Add($"{Prefix}share", Value.Numbers(shares));
    }

    /// <summary>For one thread.</summary>
    public DrawReader Reader()
    {
        if (Levels is not LevelTerms levels)
        {
            return Kept.Read;
        }

        int size = graph!.Names.Length;
        Matrix factor = new(size);
        double[] entries = new double[graph.Draws.Width],
            others = new double[Kept.Width],
            noise = new double[size];
        return (draw, values) =>
        {
            graph.Read(draw, factor, entries);
            Cholesky.Factor(factor, size);
            Kept.Read(draw, others);
            for (int k = 0; k < others.Length; k++)
            {
                (int column, int other) = Math.DivRem(k, levels.Others.Length);
                values[(column * levels.Terms) + levels.Others[other]] = others[k];
            }

            // Seeded by the draw itself, so that it keeps its noise when the fit is continued or combined.
            var random = new RandomStream(BitConverter.DoubleToInt64Bits(others[0]));
            for (int level = 1; level < levels.Count; level++)
            {
                random.FillNormal(noise);
                Cholesky.SolveUpper(factor, noise);
                for (int column = 0, at = level; column < size; column++, at += levels.Count)
                {
                    Span<double> terms = values.Slice(column * levels.Terms, levels.Terms);
                    terms[levels.First + level - 1] =
                        means[at] + (shares[at] * noise[column]) - levels.OfOthers(level, terms);
                }
            }
        };
    }
}
