using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Priors;

internal static class CoefficientPriorInput
{
    /// <summary>A number, a vector by term or a matrix of terms x outcomes, as each outcome's own vector.</summary>
    public static double[]?[] Read(Inputs inputs, string name, McarData data, bool positive)
    {
        if (inputs.Numbers(name) is not NumberArray given)
        {
            return new double[]?[data.Outcomes.Length];
        }

        var terms = new Variables(data.Terms, AreNamed: true);
        bool isSingle = given.Items.Length == 1 && inputs.Labels(name, 0) is null;
        bool fits =
            given.Shape.SequenceEqual([terms.Count]) || given.Shape.SequenceEqual([terms.Count, data.Outcomes.Length]);
        if (!isSingle && !fits)
        {
            throw GgmException.Invalid(
                $"`{name}` must be one number, a vector with one for each of the {Wording.Count(terms.Count, "term")} "
                    + $"({Wording.List(terms.Names)}), or a matrix of {terms.Count} terms x {data.Outcomes.Length} "
                    + $"outcomes, was {inputs.Find(name)!.DescribeShape()}."
            );
        }

        int[] rows = terms.PositionsIn(inputs.Labels(name, 0), name);
        int[] columns =
            given.Shape.Length == 2 && !isSingle
                ? data.OutcomeNames.PositionsIn(inputs.Labels(name, 1), name)
                : new int[data.Outcomes.Length];
        return [.. data.Outcomes.Select((outcome, k) => Array.ConvertAll(outcome.Design.Terms, term =>
                    {
                        double value = isSingle
                            ? given.Items[0]
                            : given[rows[Array.IndexOf(terms.Names, term)], columns[k]];
                        return Math.Abs(value) < 1e100 && (!positive || value > 1e-100)
                            ? value
                            : throw GgmException.Invalid(
                                $"`{name}` must be finite{(positive ? " and positive" : "")}, but is {value} for the term '{term}' "
                                    + $"of '{outcome.Name}'."
                            );
                    }))];
    }
}
