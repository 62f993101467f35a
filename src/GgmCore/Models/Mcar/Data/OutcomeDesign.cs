using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Data;

/// <summary>A term that the others determine, and how.</summary>
internal sealed record Dependence(int Term, string Text);

/// <summary>A design matrix by an outcome's entries, in the user's units. There may be no terms at all.</summary>
/// <param name="Terms">The names of the columns.</param>
/// <param name="Values">Entries x terms. A stand-in has each column's mean, in its region's other periods if it has any.</param>
/// <param name="Intercept">The column that is all ones, or -1.</param>
internal sealed record OutcomeDesign(string[] Terms, Matrix Values, int Intercept)
{
    /// <summary>The share of a term's sum of squares that must lie outside the earlier terms, as in R's lm().</summary>
    private const double Tolerance = 1e-14;

    /// <summary>By the data's rows. It may have terms that this design lacks.</summary>
    public DesignMatrix? Source { get; init; }

    public int[] Slopes => [.. Enumerable.Range(0, Terms.Length).Where(term => term != Intercept)];

    public double[] Column(int term, int[] entries) => Array.ConvertAll(entries, entry => Values[entry, term]);

    public OutcomeDesign Without(int term) =>
        this with
        {
            Terms = [.. Terms[..term], .. Terms[(term + 1)..]],
            Values = Matrix.Of(Values.Rows, Terms.Length - 1, (entry, k) => Values[entry, k < term ? k : k + 1]),
            Intercept = Intercept > term ? Intercept - 1 : Intercept,
        };

    /// <summary>The first term that the others determine in these entries, or null.</summary>
    public Dependence? FindDependence(int[] entries)
    {
        int[] order = Intercept < 0 ? Slopes : [Intercept, .. Slopes];
        var earlier = new LeastSquares();
        foreach (int term in order)
        {
            // Beside an intercept a term's level says nothing, and a large one would hide its variation.
            bool isShifted = Intercept >= 0 && term != Intercept;
            double[] given = Column(term, entries),
                column = Array.ConvertAll(given, value => isShifted ? value - given[0] : value);
            string? fault =
                earlier.Basis.Count == entries.Length
                    ? $"there are {Wording.Count(order.Length, "term")} for {Wording.Count(entries.Length, "row")}, "
                        + $"so '{Terms[term]}' is a combination of the others"
                : column.All(value => value == 0)
                    ? $"'{Terms[term]}' is constant{(given[0] == 0 ? " at zero" : ", like the intercept")}"
                : earlier.TryAdd(column, Tolerance) ? null
                : $"'{Terms[term]}' is a combination of {Wording.List(earlier.Involved(column, 100 * Tolerance).Select(k => Terms[order[k]]))}";
            if (fault is not null)
            {
                return new Dependence(term, fault);
            }
        }

        return null;
    }
}
